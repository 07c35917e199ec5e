import { isScheduled, type Vm, type Worker } from "@orchard/api-types";

/** A VM's next state, and what to say of it in its lifecycle events. */
export interface Transition {
  readonly vm: Vm;
  readonly note: string;
}

/** How the controller finds a VM's worker. */
export type WorkerStanding = "online" | "offline" | "deleted";

const DEFAULT_CPU = 4;
const DEFAULT_MEMORY_MIB = 8192;
const FIRST_BACKOFF_MS = 1_000;
const MAX_BACKOFF_MS = 5 * 60_000;

/** Whether the VM needs a worker and has none. */
export function isWaiting(vm: Vm): boolean {
  return vm.status === "pending" && vm.powerState === "running" && !isScheduled(vm);
}

export function placeVm(vm: Vm, worker: Worker, now: number): Transition {
  return {
    vm: {
      ...vm,
      worker: worker.name,
      scheduledAt: new Date(now),
      assignedCpu: vm.cpu ?? vm.assignedCpu ?? worker.defaultCpu ?? DEFAULT_CPU,
      assignedMemory: vm.memory ?? vm.assignedMemory ?? worker.defaultMemory ?? DEFAULT_MEMORY_MIB,
      conditions: { scheduled: true },
    },
    note: `placed on worker ${worker.name}`,
  };
}

/**
 * When a failed VM is to restart, or `undefined` if never. The first restart is immediate. The
 * delay then doubles, but counts from the last restart, so a VM that ran well for a while is not
 * kept waiting.
 */
export function restartDueAt(vm: Vm): number | undefined {
  if (vm.status !== "failed" || vm.restartPolicy !== "OnFailure") return undefined;
  if (vm.persistent && vm.powerState !== "running") return undefined;
  if (vm.restartedAt === undefined) return 0;
  const restarts = vm.persistent ? vm.generation : vm.restartCount;
  const delay = Math.min(FIRST_BACKOFF_MS * 2 ** (restarts - 1), MAX_BACKOFF_MS);
  return vm.restartedAt.getTime() + delay;
}

/** The next step that the controller must take for a VM, if any. Ask again after taking it. */
export function judgeVm(vm: Vm, worker: WorkerStanding, now: number): Transition | undefined {
  if (now >= (restartDueAt(vm) ?? Infinity)) return restart(vm, now);
  if (!isScheduled(vm)) return undefined;

  const isAtRest = vm.powerState !== "running" && vm.conditions.running === false;
  if (vm.status === "failed" || isAtRest) {
    return { vm: release(vm), note: `gave up its place on worker ${vm.worker}` };
  }
  if (worker === "online") return undefined;
  if (vm.persistent) return vm.status === "pending" ? undefined : awaitWorker(vm);
  const fate = worker === "deleted" ? "was deleted" : "stopped sending heartbeats";
  const statusMessage = `its worker ${vm.worker} ${fate}`;
  return {
    vm: release({ ...vm, status: "failed", statusMessage }),
    note: `failed: ${statusMessage}`,
  };
}

function release(vm: Vm): Vm {
  const ready = vm.conditions.ready === undefined ? undefined : false;
  return { ...vm, conditions: { scheduled: false, running: false, ready } };
}

/** It keeps its place: the guest may well be running, and its disk is there in any case. */
function awaitWorker(vm: Vm): Transition {
  const conditions = { scheduled: true, ready: false };
  return {
    vm: { ...vm, status: "pending", statusMessage: undefined, conditions },
    note: `lost touch with worker ${vm.worker}, and waits for it`,
  };
}

function restart(failed: Vm, now: number): Transition {
  const vm: Vm = { ...requeue(failed), restartedAt: new Date(now) };
  // A restart count is part of the disk's name, so a persistent VM goes on to a new generation.
  if (vm.persistent) {
    return {
      vm: { ...vm, generation: vm.generation + 1 },
      note: "restart from its own disk, as its policy is OnFailure",
    };
  }
  const restartCount = vm.restartCount + 1;
  return {
    vm: { ...unplace(vm), powerState: "running", restartCount },
    note: `restart ${restartCount}, as its policy is OnFailure`,
  };
}

/** The VM back in the queue, for the worker that has its disk, if any. */
export function requeue(vm: Vm): Vm {
  return { ...vm, status: "pending", statusMessage: undefined, conditions: { scheduled: false } };
}

/** The VM with no tie to any worker. */
export function unplace(vm: Vm): Vm {
  return {
    ...vm,
    worker: undefined,
    assignedCpu: undefined,
    assignedMemory: undefined,
    scheduledAt: undefined,
    startedAt: undefined,
  };
}
