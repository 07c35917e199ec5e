import { isScheduled, type Vm } from "@orchard/api-types";
import { onChange } from "../collections.ts";
import type { Surroundings } from "../surroundings.ts";
import type { Links } from "./links.ts";

/** Tells a worker to sync whenever a change asks something of it. */
export function pushSyncs(surroundings: Surroundings, links: Links): void {
  onChange(surroundings, "vms", ({ before, after }) => {
    if (before && after && asksTheSame(before, after)) return;
    for (const worker of new Set([before?.worker, after?.worker])) {
      if (worker !== undefined) links.send(worker, { type: "sync" });
    }
  });
}

/** True of a worker's own progress reports, which it need not hear back. */
function asksTheSame(before: Vm, after: Vm): boolean {
  // If it takes back what was said before, the worker may know better.
  const isStepBack =
    (before.conditions.ready && !after.conditions.ready) ||
    (before.status === "running" && after.status === "pending");
  return (
    !isStepBack &&
    before.worker === after.worker &&
    before.generation === after.generation &&
    isScheduled(before) === isScheduled(after)
  );
}
