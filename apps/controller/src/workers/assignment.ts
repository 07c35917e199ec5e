import type { Assignment } from "@orchard/api-types";
import type { Caller } from "../accounts/caller.ts";
import type { Cluster } from "../cluster.ts";
import { sortedByName } from "../collections.ts";
import { ordersFor } from "../images/orders.ts";
import { withReasons } from "../vms/present.ts";
import { requireOwner } from "./ownership.ts";

/** A worker that was deleted is still told of its VMs, so that it can end them. */
export function assignmentOf(cluster: Cluster, caller: Caller, name: string): Assignment {
  const { view } = cluster.store;
  const worker = view.workers.get(name);
  requireOwner(caller, worker);
  return {
    vms: sortedByName(view.vms.lookup(name)).map((vm) => withReasons(cluster, vm)),
    images: worker && ordersFor(view, worker),
  };
}
