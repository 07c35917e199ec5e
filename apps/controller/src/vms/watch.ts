import type { Vm, VmChange } from "@orchard/api-types";
import { Wakeup } from "@orchard/app-kit";
import type { Cluster } from "../cluster.ts";
import { sortedByName } from "../collections.ts";
import { Backlog } from "./backlog.ts";
import type { Selection } from "./filter.ts";
import { withReasons } from "./present.ts";

export interface WatchOptions {
  readonly signal: AbortSignal;
  /** Must abort `signal`. */
  readonly cutOff: () => void;
}

/** Each selected VM as `added`, then every change. A VM that leaves the selection is `deleted`. */
export async function* watchVms(
  cluster: Cluster,
  selection: Selection,
  { signal, cutOff }: WatchOptions,
): AsyncGenerator<VmChange> {
  const unsent = new Backlog();
  /** What the watcher was last told of each pending VM. */
  const pending = new Map<string, { vm: Vm; reason: string | undefined }>();
  const wakeup = new Wakeup();
  let hasFleetChanged = false;

  function tell({ type, vm }: VmChange): VmChange {
    if (type !== "deleted" && vm.status === "pending") {
      pending.set(vm.name, { vm, reason: cluster.placement.explain(vm)?.message });
    } else pending.delete(vm.name);
    return { type, vm: type === "deleted" ? vm : withReasons(cluster, vm) };
  }

  cluster.feed.vms.listen(selection.name, signal, ({ before, after }) => {
    const wasSelected = before !== undefined && selection.matches(before);
    if (after && selection.matches(after)) {
      unsent.add({ type: wasSelected ? "modified" : "added", vm: after });
    } else if (wasSelected) unsent.add({ type: "deleted", vm: before });
    else return;
    // A watcher that is cut off reconnects, and starts afresh from the present state.
    if (unsent.isOverLimit) cutOff();
    wakeup.ring();
  });
  cluster.feed.fleet.listen(undefined, signal, () => {
    hasFleetChanged = pending.size > 0;
    if (hasFleetChanged) wakeup.ring();
  });

  for (const vm of sortedByName(selection.from(cluster.store.view.vms))) {
    yield tell({ type: "added", vm });
  }
  while (await wakeup.next(signal)) {
    for (const change of unsent.take()) yield tell(change);
    if (!hasFleetChanged) continue;
    hasFleetChanged = false;
    for (const { vm, reason } of pending.values()) {
      const isCurrent = cluster.store.view.vms.get(vm.name) === vm;
      if (isCurrent && cluster.placement.explain(vm)?.message !== reason) {
        yield tell({ type: "modified", vm });
      }
    }
  }
}
