import { ControllerCapability, Limit, type VmTerms } from "@orchard/api-types";
import { checkInteger } from "../options.ts";
import type { Connection } from "../transport/connection.ts";

/** Refuses what the controller would silently drop. Naming none costs no request. */
export async function requireTerms(
  connection: Connection,
  { ttlSeconds, priority, tags = {}, pool }: Partial<VmTerms> & { readonly pool?: string },
  signal: AbortSignal | undefined,
): Promise<void> {
  // NaN would be sent as null, which asks for nothing.
  checkInteger("ttlSeconds", ttlSeconds ?? 0, 0, Limit.ttlSeconds);
  checkInteger("priority", priority ?? 0, -(2 ** 31), 2 ** 31 - 1);
  const uses = {
    TTLs: ttlSeconds,
    priorities: priority,
    tags: Object.keys(tags).length,
    pools: pool !== undefined,
  };
  const used = Object.entries(uses).flatMap(([feature, value]) => (value ? [feature] : []));
  if (used.length === 0) return;
  const lack = `knows no ${used.join(" and no ")}: upgrade it, or do without`;
  await connection.require(ControllerCapability.vmTerms, lack, signal);
}
