import { randomUUID } from "node:crypto";
import { checkOneOf, OrchardError, ROLES, type Role } from "@orchard/api-types";
import type { OrchardClient } from "@orchard/client-sdk";

interface AccountOptions {
  readonly name: string;
  readonly roles: readonly string[];
  readonly token: string | undefined;
  readonly signal: AbortSignal;
}

export async function createAccount(
  orchard: OrchardClient,
  { name, roles, token, signal }: AccountOptions,
): Promise<void> {
  await orchard.serviceAccounts.create({ name, token, roles: readRoles(roles) }, { signal });
}

export async function setAccount(
  orchard: OrchardClient,
  { name, roles, token, rotateToken, signal }: AccountOptions & { readonly rotateToken: boolean },
): Promise<void> {
  if (rotateToken && token !== undefined) {
    throw new OrchardError("bad_request", "give either --token or --rotate-token, not both");
  }
  if (!rotateToken && token === undefined && roles.length === 0) {
    throw new OrchardError(
      "bad_request",
      "nothing to change: give --roles, --token or --rotate-token",
    );
  }
  const changes = {
    token: rotateToken ? randomUUID() : token,
    roles: roles.length > 0 ? readRoles(roles) : undefined,
  };
  await orchard.serviceAccount(name).update(changes, { signal });
  // Whoever has rotated their own token could not ask for it afterwards.
  if (rotateToken) process.stdout.write(`${changes.token}\n`);
}

function readRoles(texts: readonly string[]): Role[] {
  const roles = [...new Set(texts.flatMap((text) => text.match(/[^\s,]+/g) ?? []))];
  for (const role of roles) checkOneOf("each --roles", role, ROLES);
  return roles as Role[];
}
