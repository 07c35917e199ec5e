import { ControllerCapability } from "@orchard/api-types";
import type { Connection } from "../transport/connection.ts";

/** Go Orchard's controller would answer 404, as if only this one pool were missing. */
export function requirePools(connection: Connection, signal?: AbortSignal): Promise<void> {
  const lack = "has no pools: upgrade it, or create each VM when it is needed";
  return connection.require(ControllerCapability.pools, lack, signal);
}
