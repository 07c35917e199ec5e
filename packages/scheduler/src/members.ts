import { isScheduled, isUnclaimed, type Pool, type Vm, type Worker } from "@orchard/api-types";

/**
 * How an unclaimed VM stands with its pool. An `outdated` one is ready, but its image has a newer
 * digest. A `spent` one is of no use any more, through no fault of the template.
 */
export type MemberState = "waiting" | "starting" | "ready" | "outdated" | "failed" | "spent";

/** `worker` is the VM's own, or `undefined` if it has none or has lost it. */
export function stateOfMember(vm: Vm, pool: Pool, worker: Worker | undefined): MemberState {
  // A generation of its own means that someone has stopped it, or changed its settings.
  if (vm.poolGeneration !== pool.generation || vm.generation > 0) return "spent";
  if (vm.worker === undefined) return "waiting";
  if (!worker || worker.schedulingPaused) return "spent";
  if (vm.status === "failed") return "failed";
  // It was handed back and waits for that one worker, where a new member could go to any.
  if (!isScheduled(vm)) return "spent";
  if (!isUp(vm)) return "starting";
  return hasOldDigest(vm, worker) ? "outdated" : "ready";
}

/** Go Orchard's workers never report `ready`, so on them it is enough that the VM runs. */
export function isUp({ status, conditions }: Vm): boolean {
  return status === "running" && conditions.running !== false && conditions.ready !== false;
}

function hasOldDigest({ image, imageFqn }: Vm, { images }: Worker): boolean {
  const digest = images?.find((cached) => cached.image === image)?.digest;
  return digest !== undefined && imageFqn?.includes("@") === true && !imageFqn.endsWith(digest);
}

/**
 * The member that a claim gets. Best is one that is known to be ready, then one with the newest
 * digest. `reachableWorkerOf` gives a VM's worker, or `undefined` if that cannot be reached now.
 */
export function chooseMember(
  pool: Pool,
  vms: Iterable<Vm>,
  reachableWorkerOf: (vm: Vm) => Worker | undefined,
): Vm | undefined {
  let best: { vm: Vm; flaws: number } | undefined;
  for (const vm of vms) {
    const worker = isUnclaimed(vm) ? reachableWorkerOf(vm) : undefined;
    if (!worker) continue;
    const state = stateOfMember(vm, pool, worker);
    if (state !== "ready" && state !== "outdated") continue;
    const flaws = (vm.conditions.ready ? 0 : 2) + (state === "ready" ? 0 : 1);
    if (flaws === 0) return vm;
    if (!best || flaws < best.flaws) best = { vm, flaws };
  }
  return best?.vm;
}
