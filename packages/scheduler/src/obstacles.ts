import {
  isScheduled,
  type Resources,
  type Vm,
  type Worker,
  WorkerCapability,
} from "@orchard/api-types";
import { type Demand, demandOf } from "./demand.ts";

/** What a worker's scheduled VMs take. */
export interface Usage {
  readonly vmCount: number;
  readonly reserved: ReadonlyMap<string, number>;
}

export interface WorkerSnapshot {
  readonly worker: Worker;
  readonly online: boolean;
  readonly usage: Usage;
  /** The keys of the images that it need not pull. */
  readonly images?: readonly string[];
}

export type Obstacle =
  | { readonly kind: "offline" | "paused" }
  | { readonly kind: "unhealthy"; readonly problem: string }
  | { readonly kind: "platform"; readonly platform: string }
  | { readonly kind: "label"; readonly key: string; readonly value: string }
  | { readonly kind: "capability"; readonly capability: string }
  /** `capacity` is short even on an empty worker; `free` only while other VMs are there. */
  | { readonly kind: "capacity" | "free"; readonly resource: string; readonly wanted: number };

export interface Verdict {
  /** Empty means that it fits. */
  readonly obstacles: readonly Obstacle[];
  /** Whether another VM's coming or going can change the obstacles. */
  readonly dependsOnUsage: boolean;
}

export const NO_USAGE: Usage = { vmCount: 0, reserved: new Map() };

/** `usage` with one VM more, or with `sign` -1, one fewer. */
export function addUsage(usage: Usage, resources: Resources, sign: 1 | -1): Usage {
  const reserved = new Map(usage.reserved);
  for (const [name, amount] of Object.entries(resources)) {
    const total = (reserved.get(name) ?? 0) + sign * amount;
    if (total === 0) reserved.delete(name);
    else reserved.set(name, total);
  }
  return { vmCount: usage.vmCount + sign, reserved };
}

/** Lists all that keeps `demand` off a worker, or an operator fixes one only to meet the next. */
export function judgeWorker(demand: Demand, { worker, online, usage }: WorkerSnapshot): Verdict {
  // A silent worker's figures are stale, so quoting them would mislead.
  if (!online) return { obstacles: [{ kind: "offline" }], dependsOnUsage: false };

  const obstacles = findMismatches(demand, worker);
  // How busy a worker is does not matter if it could never take the VM.
  const dependsOnUsage = obstacles.length === 0;
  for (const [resource, wanted] of dependsOnUsage ? demand.resources : []) {
    const free = (own(worker.resources, resource) ?? 0) - (usage.reserved.get(resource) ?? 0);
    if (wanted > free) obstacles.push({ kind: "free", resource, wanted });
  }
  if (worker.schedulingPaused) obstacles.push({ kind: "paused" });
  const problem = worker.problems?.find(({ severity }) => severity === "error");
  if (problem) obstacles.push({ kind: "unhealthy", problem: problem.code });
  return { obstacles, dependsOnUsage };
}

/** Whether `vm` may join `neighbours` on an online worker: the last check before a commit. */
export function fits(vm: Vm, worker: Worker, neighbours: Iterable<Vm>): boolean {
  if (vm.worker !== undefined && vm.worker !== worker.name) return false;
  let usage = NO_USAGE;
  for (const neighbour of neighbours) {
    if (isScheduled(neighbour)) usage = addUsage(usage, neighbour.resources, 1);
  }
  return judgeWorker(demandOf(vm), { worker, online: true, usage }).obstacles.length === 0;
}

function findMismatches(demand: Demand, worker: Worker): Obstacle[] {
  if (worker.arch !== demand.arch || worker.runtime !== demand.runtime) {
    return [{ kind: "platform", platform: `${demand.runtime} on ${demand.arch}` }];
  }
  // QEMU's workers register under Vetu's name, but cannot read its images.
  if (worker.driver === "qemu" && !demand.capabilities.includes(WorkerCapability.qemu)) {
    return [{ kind: "platform", platform: "vetu but qemu, which a VM has to ask for" }];
  }
  const obstacles: Obstacle[] = [];
  for (const [key, value] of demand.labels) {
    if ((own(worker.labels, key) ?? "") !== value) obstacles.push({ kind: "label", key, value });
  }
  for (const capability of demand.capabilities) {
    if (!worker.capabilities.includes(capability))
      obstacles.push({ kind: "capability", capability });
  }
  for (const [resource, wanted] of demand.resources) {
    const capacity = own(worker.resources, resource) ?? 0;
    if (wanted > capacity) obstacles.push({ kind: "capacity", resource, wanted });
  }
  return obstacles;
}

/** Keys are users' text, and `constructor` is a fine name for a label. */
function own<T>(map: Readonly<Record<string, T>>, key: string): T | undefined {
  return Object.hasOwn(map, key) ? map[key] : undefined;
}
