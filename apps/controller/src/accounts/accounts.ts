import { randomUUID } from "node:crypto";
import {
  checkName,
  checkOneOf,
  OrchardError,
  ROLES,
  type ServiceAccount,
  type ServiceAccountInput,
} from "@orchard/api-types";
import type { Collection } from "@orchard/store";
import { requireRecord } from "../collections.ts";
import type { Surroundings } from "../surroundings.ts";

export function requireAccount(accounts: Collection<ServiceAccount>, name: string): ServiceAccount {
  return requireRecord(accounts, "service account", name);
}

export function createAccount(
  { store, clock }: Surroundings,
  input: ServiceAccountInput,
): Promise<ServiceAccount> {
  const account = {
    ...input,
    token: input.token ?? randomUUID(),
    createdAt: new Date(clock.now()),
  };
  checkAccount(account);
  return store.transact(({ accounts }) => {
    if (!accounts.get(account.name)) return accounts.put(account.name, account);
    const message = `a service account named ${account.name} already exists: delete it, or pick another name`;
    throw new OrchardError("already_exists", message);
  });
}

/** Replaces the token and the roles. */
export function updateAccount(
  { store }: Surroundings,
  { name, token, roles }: ServiceAccountInput,
): Promise<ServiceAccount> {
  checkAccount({ name, token, roles });
  return store.transact(({ accounts }) =>
    accounts.put(name, { ...requireAccount(accounts, name), token, roles }),
  );
}

export function deleteAccount({ store }: Surroundings, name: string): Promise<void> {
  return store.transact(({ accounts }) => accounts.delete(name));
}

export function checkAccount({ name, token, roles }: ServiceAccountInput): void {
  checkName(name);
  for (const role of roles) checkOneOf("roles", role, ROLES);
  if (!token) throw new OrchardError("invalid_argument", "token is required");
  // gRPC carries it as a header, which loses outer spaces and holds nothing but ASCII.
  if (!/^[!-~]([ -~]*[!-~])?$/.test(token)) {
    const message = "token may hold only printable ASCII characters, with no space at either end";
    throw new OrchardError("invalid_argument", message);
  }
}
