import { OrchardError, ROLES, type Role, type ServiceAccount } from "@orchard/api-types";

/** Who is asking. Only a controller without authentication has a caller with no name. */
export type Caller = Partial<Pick<ServiceAccount, "name" | "token">> &
  Pick<ServiceAccount, "roles"> & {
    /** Set if it came with a cookie. */
    readonly sessionEndsAt?: number;
  };

export const ANYONE: Caller = { roles: ROLES };
/** Someone who gave no credentials, on a route that needs none. */
export const NOBODY: Caller = { roles: [] };

/** Either lets an account into guests: by tunnel, exec or the jump host. */
export const GUEST_ROLES: readonly Role[] = ["compute:write", "compute:connect"];

/** Any one of `roles` will do, and with none, any caller. */
export function hasRole(caller: Caller, roles: readonly Role[]): boolean {
  return roles.length === 0 || roles.some((role) => caller.roles.includes(role));
}

export function requireRole(caller: Caller, roles: readonly Role[]): void {
  if (hasRole(caller, roles)) return;
  const message = `this needs the role ${roles.join(" or ")}, which the account ${caller.name} lacks`;
  throw new OrchardError("permission_denied", message);
}
