import { isScheduled, type SchedulerProfile, type Vm, type Worker } from "@orchard/api-types";
import { imagesOn } from "./candidates.ts";
import type { Explanation } from "./explain.ts";
import { isWaiting } from "./lifecycle.ts";
import { addUsage, NO_USAGE, type Usage, type WorkerSnapshot } from "./obstacles.ts";
import { compareWaiting, type Queue, Queues } from "./queues.ts";

export interface Placement {
  readonly vm: Vm;
  readonly worker: string;
}

export interface PlanOptions {
  readonly profile?: SchedulerProfile;
  /** The most placements to return. */
  readonly limit?: number;
}

/**
 * An index of workers and VMs that answers "what goes where?" and "why does this wait?". It is
 * told of each change, and the cost of one depends neither on the size of the fleet nor on the
 * length of the queue.
 */
export interface Planner {
  setWorker(worker: Worker, online: boolean): void;
  removeWorker(name: string): void;
  setVm(vm: Vm): void;
  removeVm(name: string): void;
  /** Places waiting VMs by priority, then age. Only a proposal: the index changes when `setVm` says so. */
  plan(options?: PlanOptions): Placement[];
  /** Why no worker takes the VM. `undefined` if one would, or if the VM is not waiting. */
  explain(vmName: string): Explanation | undefined;
}

/** The fields of a worker that have no bearing on whether a VM fits it. */
const IGNORED_FIELDS = new Set<keyof Worker>(["lastSeen", "images", "freeDiskBytes"]);

export function createPlanner(): Planner {
  const fleet = new Map<string, WorkerSnapshot>();
  // Apart from the fleet, because VMs can be on a worker that is not registered right now.
  const usages = new Map<string, Usage>();
  const vms = new Map<string, Vm>();
  const queues = new Queues(fleet);

  function replaceWorker(name: string, after: WorkerSnapshot | undefined): void {
    const before = fleet.get(name);
    if (after) fleet.set(name, after);
    else fleet.delete(name);
    queues.workerChanged(before, after);
  }

  function reserve({ vm, worker }: Placement, sign: 1 | -1): void {
    const usage = addUsage(usages.get(worker) ?? NO_USAGE, vm.resources, sign);
    if (usage.vmCount > 0) usages.set(worker, usage);
    else usages.delete(worker);
    const snapshot = fleet.get(worker);
    if (snapshot) replaceWorker(worker, { ...snapshot, usage });
  }

  function replaceVm(name: string, after: Vm | undefined): void {
    const before = vms.get(name);
    if (after) vms.set(name, after);
    else vms.delete(name);
    if (before) queues.remove(before);
    if (after && isWaiting(after)) queues.add(after);

    const [released, taken] = [placementOf(before), placementOf(after)];
    if (released?.worker === taken?.worker && before?.resources === after?.resources) return;
    if (released) reserve(released, -1);
    if (taken) reserve(taken, 1);
  }

  function plan({
    profile = "optimize-utilization",
    limit = Infinity,
  }: PlanOptions = {}): Placement[] {
    const placements: Placement[] = [];
    const served = new Map<Queue, number>();
    while (placements.length < limit) {
      let next: (Placement & { queue: Queue }) | undefined;
      for (const queue of queues.hopeful) {
        const vm = queue.vms[served.get(queue) ?? 0];
        if (!vm || (next && compareWaiting(next.vm, vm) < 0)) continue;
        const worker = queue.census.choose(profile, vm.image);
        if (worker !== undefined) next = { vm, worker, queue };
      }
      if (!next) break;
      served.set(next.queue, (served.get(next.queue) ?? 0) + 1);
      placements.push({ vm: next.vm, worker: next.worker });
      reserve(next, 1);
    }
    for (const placement of placements) reserve(placement, -1);
    return placements;
  }

  return {
    setWorker(worker, online) {
      const known = fleet.get(worker.name);
      const images = imagesOn(worker);
      if (known?.online !== online || !offersTheSame(known.worker, worker)) {
        const usage = usages.get(worker.name) ?? NO_USAGE;
        replaceWorker(worker.name, { worker, online, usage, images });
      } else if (known.images?.join("\0") !== images.join("\0")) {
        replaceWorker(worker.name, { ...known, images });
      }
    },
    removeWorker: (name) => replaceWorker(name, undefined),
    setVm: (vm) => replaceVm(vm.name, vm),
    removeVm: (name) => replaceVm(name, undefined),
    plan,
    explain: (vmName) => queues.queueOf(vmName)?.census.explain(),
  };
}

function placementOf(vm: Vm | undefined): Placement | undefined {
  return vm?.worker !== undefined && isScheduled(vm) ? { vm, worker: vm.worker } : undefined;
}

/**
 * Most writes to a worker only store its heartbeat or a pull's progress, and need no recount. One
 * that another replica made has been decoded anew, and shares no object with the last.
 */
function offersTheSame(a: Worker, b: Worker): boolean {
  return (Object.keys({ ...a, ...b }) as (keyof Worker)[]).every(
    (field) =>
      IGNORED_FIELDS.has(field) ||
      a[field] === b[field] ||
      JSON.stringify(a[field]) === JSON.stringify(b[field]),
  );
}
