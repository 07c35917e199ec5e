import {
  decodeServiceAccount,
  encodeServiceAccount,
  OrchardError,
  type ServiceAccount,
  type ServiceAccountInput,
} from "@orchard/api-types";
import type { CallOptions } from "../options.ts";
import type { Connection, Request } from "../transport/connection.ts";
import { Reply } from "../transport/replies.ts";

export interface ServiceAccounts {
  /** Without a token, the controller makes one. The result has it. */
  create(account: ServiceAccountInput, options?: CallOptions): Promise<ServiceAccount>;
  /** Sorted by name. */
  list(options?: CallOptions): Promise<ServiceAccount[]>;
}

export type ServiceAccountChanges = Partial<Pick<ServiceAccount, "token" | "roles">>;

/** A service account by its name. Making a handle sends no request. */
export interface ServiceAccountHandle {
  readonly name: string;
  get(options?: CallOptions): Promise<ServiceAccount>;
  /** Changes what is given and keeps the rest. A new token ends the account's open streams. */
  update(changes: ServiceAccountChanges, options?: CallOptions): Promise<ServiceAccount>;
  /** Succeeds also if there is none. */
  delete(options?: CallOptions): Promise<void>;
  /** For `worker run` and `context create`. It has a certificate exactly if this client pins one. */
  bootstrapToken(options?: CallOptions): Promise<string>;
}

const COLLECTION = "service-accounts";

export function createServiceAccounts(connection: Connection): ServiceAccounts {
  const path = [COLLECTION];
  return {
    create: (account, { signal } = {}) =>
      request(connection, { method: "POST", path, body: encodeServiceAccount(account), signal }),
    list: async ({ signal } = {}) =>
      (await connection.json(Reply.accounts, { path, signal })).map(decodeServiceAccount),
  };
}

export function createServiceAccountHandle(
  connection: Connection,
  name: string,
): ServiceAccountHandle {
  const path = [COLLECTION, name];
  const get = ({ signal }: CallOptions = {}): Promise<ServiceAccount> =>
    request(connection, { path, signal });

  return {
    name,
    get,
    async update({ token, roles }, { signal } = {}) {
      // Reading takes a role of its own, so it is done only when needed.
      const kept = token !== undefined && roles ? undefined : await get({ signal });
      const body = encodeServiceAccount({
        name,
        token: token ?? kept?.token,
        roles: roles ?? kept?.roles ?? [],
      });
      return request(connection, { method: "PUT", path, body, signal });
    },
    delete: ({ signal } = {}) => connection.send({ method: "DELETE", path, signal }),
    async bootstrapToken(options) {
      const { token } = await get(options);
      if (token === undefined) {
        const message = `the controller withheld the token of "${name}": reading it takes the role admin:write`;
        throw new OrchardError("permission_denied", message);
      }
      const { createBootstrapToken } = await import("@orchard/tls-trust");
      return createBootstrapToken({ name, token, certificate: connection.endpoint.certificate });
    },
  };
}

async function request(connection: Connection, call: Request): Promise<ServiceAccount> {
  return decodeServiceAccount(await connection.json(Reply.account, call));
}
