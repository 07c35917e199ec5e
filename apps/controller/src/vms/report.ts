import { isDeepStrictEqual } from "node:util";
import {
  checkOneOf,
  isScheduled,
  Limit,
  OrchardError,
  VM_STATUSES,
  type Vm,
  type VmState,
  type Worker,
  WorkerCapability,
} from "@orchard/api-types";
import type { Surroundings } from "../surroundings.ts";
import { type Reporter, requireReportedVm, saveTransition } from "./records.ts";

/** Takes a worker's word on a VM. Whether it is scheduled is not the worker's to say. */
export function reportVmState(
  { store, clock }: Surroundings,
  name: string,
  reporter: Reporter,
  state: VmState,
): Promise<Vm> {
  checkOneOf("status", state.status, VM_STATUSES);
  return store.transact((transaction) => {
    const before = requireReportedVm(transaction, name, reporter);
    if (isOvertaken(before, state, transaction.workers.get(before.worker ?? ""))) return before;
    const vm = applyReport(before, state, new Date(clock.now()));
    if (before.status === vm.status && isDeepStrictEqual(before, vm)) return before;
    return saveTransition(transaction, { vm, note: describeStep(before, vm) }, clock);
  });
}

/** Whether the report was held up on its way, and what it says is no longer so. */
function isOvertaken(vm: Vm, state: VmState, worker: Worker | undefined): boolean {
  // Only our own workers say in every report which generation they speak of.
  if (!worker?.capabilities.includes(WorkerCapability.pushSync)) return false;
  if (state.status === "pending" && vm.status === "running") return true;
  // A persistent VM outlives a failure, in its next generation.
  if (state.status === "failed") return vm.persistent && state.observedGeneration < vm.generation;
  return state.observedGeneration < vm.observedGeneration;
}

function applyReport(vm: Vm, state: VmState, now: Date): Vm {
  if (vm.worker === undefined) {
    throw new OrchardError(
      "failed_precondition",
      `worker is not set: ${vm.name} has not been placed`,
    );
  }
  if (vm.status === "failed") {
    if (state.status === "failed") return vm;
    throw new OrchardError(
      "failed_precondition",
      `status cannot leave failed: ${vm.statusMessage}`,
    );
  }
  const observedGeneration = Math.min(state.observedGeneration, vm.generation);
  // Its place has been given up, and a late report must not bring it back to life.
  if (!isScheduled(vm)) {
    return { ...vm, observedGeneration: Math.max(observedGeneration, vm.observedGeneration) };
  }
  const { running, ready } = state.conditions;
  const hasStarted = state.status === "running" && running !== false && vm.powerState === "running";
  return {
    ...vm,
    status: state.status,
    statusMessage: state.statusMessage?.slice(0, Limit.textLength),
    imageFqn: state.imageFqn,
    observedGeneration,
    conditions: { scheduled: true, running, ready: ready && observedGeneration === vm.generation },
    startedAt: vm.startedAt ?? (hasStarted ? now : undefined),
  };
}

function describeStep(before: Vm, after: Vm): string | undefined {
  const [was, is] = [before.conditions, after.conditions];
  if (after.status === "failed")
    return `failed: ${after.statusMessage ?? "its worker gave no reason"}`;
  if (is.ready && !was.ready) return "ready";
  if (after.powerState !== "running") {
    return is.running === false && was.running !== false ? after.powerState : undefined;
  }
  const isNewBoot =
    before.status !== after.status || before.observedGeneration !== after.observedGeneration;
  return isNewBoot && after.status === "running" ? `started on worker ${after.worker}` : undefined;
}
