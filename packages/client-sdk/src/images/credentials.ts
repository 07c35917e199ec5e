import {
  decodeRegistryCredential,
  type RegistryCredential,
  type RegistryLogin,
} from "@orchard/api-types";
import type { CallOptions } from "../options.ts";
import type { Connection, Request } from "../transport/connection.ts";
import { Reply } from "../transport/replies.ts";
import { ifSupported } from "./support.ts";

/** No result has a password. */
export interface RegistryCredentials {
  /** Replaces the one that the host has, from the next pull on. */
  create(login: RegistryLogin, options?: CallOptions): Promise<RegistryCredential>;
  /** Sorted by host. */
  list(options?: CallOptions): Promise<RegistryCredential[]>;
}

/** A credential by its host. Making a handle sends no request. */
export interface RegistryCredentialHandle {
  readonly host: string;
  get(options?: CallOptions): Promise<RegistryCredential>;
  delete(options?: CallOptions): Promise<void>;
}

const COLLECTION = "registry-credentials";

export function createCredentials(connection: Connection): RegistryCredentials {
  const path = [COLLECTION];
  return {
    create: ({ host, username, password }, { signal } = {}) =>
      request(connection, { method: "POST", path, body: { host, username, password }, signal }),
    async list({ signal } = {}) {
      const call = await ifSupported(connection, { path, signal });
      return (await connection.json(Reply.credentials, call)).map(decodeRegistryCredential);
    },
  };
}

export function createCredentialHandle(
  connection: Connection,
  host: string,
): RegistryCredentialHandle {
  const path = [COLLECTION, host];
  return {
    host,
    get: ({ signal } = {}) => request(connection, { path, signal }),
    delete: async ({ signal } = {}) =>
      connection.send(await ifSupported(connection, { method: "DELETE", path, signal })),
  };
}

async function request(connection: Connection, call: Request): Promise<RegistryCredential> {
  const wire = await connection.json(Reply.credential, await ifSupported(connection, call));
  return decodeRegistryCredential(wire);
}
