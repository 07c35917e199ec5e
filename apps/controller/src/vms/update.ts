import { isDeepStrictEqual } from "node:util";
import {
  checkTags,
  checkVmSpec,
  isScheduled,
  mergeVmSettings,
  OrchardError,
  type Vm,
  type VmPatch,
  type VmSettings,
  type VmSpec,
  type VmTerms,
  type Worker,
  WorkerCapability,
} from "@orchard/api-types";
import { requeue } from "@orchard/scheduler";
import type { Surroundings } from "../surroundings.ts";
import { requireVm, saveTransition } from "./records.ts";
import { withTerms } from "./terms.ts";

/** The fixed fields must be repeated, so that a body meant for a merge is not taken as a whole. */
export interface VmReplacement extends Partial<Pick<VmSpec, "os" | "arch" | "runtime">> {
  readonly settings: VmSettings;
}

export function replaceVmSettings(
  surroundings: Surroundings,
  name: string,
  sent: VmReplacement,
): Promise<Vm> {
  return updateVm(surroundings, name, (vm) => {
    for (const field of ["os", "arch", "runtime"] as const) {
      if (sent[field] !== vm[field])
        refuse(`${field} cannot change, and must be sent as ${vm[field]}`);
    }
    return sent.settings;
  });
}

export function patchVm(surroundings: Surroundings, name: string, patch: VmPatch): Promise<Vm> {
  const { ttlSeconds, priority, tags, ...settings } = patch;
  const namesSettings = Object.values(settings).some((value) => value !== undefined);
  const change = (vm: Vm): VmSettings => mergeVmSettings(vm, settings);
  return updateVm(surroundings, name, namesSettings ? change : undefined, patch);
}

/** If its settings change, its worker then restarts, stops or suspends the guest. */
function updateVm(
  { store, clock }: Surroundings,
  name: string,
  change: ((vm: Vm) => VmSettings) | undefined,
  terms: Partial<VmTerms> = {},
): Promise<Vm> {
  return store.transact((transaction) => {
    const stored = requireVm(transaction.vms, name);
    const before = withTerms(stored, terms, clock.now());
    const wanted = { ...before, ...change?.(before) };
    // A VM imported from Go Orchard may break our rules, and must still be able to get a TTL.
    if (change) checkVmSpec(wanted);
    else checkTags(wanted.tags);
    const hasFailed = before.status === "failed";
    if (!change || (!hasFailed && isDeepStrictEqual(before, wanted))) {
      return isDeepStrictEqual(stored, before) ? stored : transaction.vms.put(name, before);
    }
    checkUpdate(before, wanted, transaction.workers.get(before.worker ?? ""));

    const next = { ...wanted, generation: before.generation + 1 };
    // A failed guest is down, and holds no place, even if that has not been noted yet.
    const vm = advance(hasFailed ? requeue(next) : next);
    const isPowerChange = hasFailed || before.powerState !== vm.powerState;
    const note = `${isPowerChange ? `asked to be ${vm.powerState}` : "settings changed"} (generation ${vm.generation})`;
    return saveTransition(transaction, { vm, note }, clock);
  });
}

function advance(vm: Vm): Vm {
  if (isScheduled(vm)) {
    // The guest is about to go down, and nobody may take its last boot's word for the next.
    return vm.conditions.ready ? { ...vm, conditions: { ...vm.conditions, ready: false } } : vm;
  }
  if (vm.powerState === "running") return requeue(vm);
  // No guest runs, so there is nothing to wait for: it is like any other stopped VM.
  return {
    ...vm,
    status: "running",
    observedGeneration: vm.generation,
    conditions: { ...vm.conditions, running: false },
  };
}

function checkUpdate(vm: Vm, wanted: VmSettings, worker: Worker | undefined): void {
  const { suspendable, netSoftnet, powerState } = wanted;
  if (vm.status === "failed" && !vm.persistent) {
    refuse(
      `status is failed, so ${vm.name} cannot be changed or started: delete it, and create it anew`,
    );
  }
  if (vm.suspendable && !suspendable) refuse("suspendable cannot be switched off");
  if (vm.suspendable && netSoftnet !== vm.netSoftnet) {
    refuse("netSoftnet cannot be switched on or off for a suspendable VM");
  }
  if (powerState === "suspended" && !vm.suspendable) {
    refuse(
      "powerState cannot be suspended unless the VM was already suspendable: stop it, or create it with --suspendable",
    );
  }
  if (powerState === "suspended" && vm.powerState === "stopped") {
    refuse("powerState cannot go from stopped to suspended: start the VM first");
  }
  const isOneWay = worker && !worker.capabilities.includes(WorkerCapability.startStopped);
  if (isOneWay && vm.powerState !== "running") {
    refuse(
      `powerState is ${vm.powerState} for good, as worker ${worker.name} runs Go Orchard: ` +
        "create a new VM with this one's localName as its image",
    );
  }
}

function refuse(message: string): never {
  throw new OrchardError("failed_precondition", message);
}
