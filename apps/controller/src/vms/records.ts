import { OrchardError, type Vm } from "@orchard/api-types";
import type { Clock } from "@orchard/app-kit";
import type { Collection, Transaction } from "@orchard/store";
import type { Caller } from "../accounts/caller.ts";
import { requireRecord } from "../collections.ts";
import { requireOwner } from "../workers/ownership.ts";

export function requireVm(vms: Collection<Vm>, name: string): Vm {
  return requireRecord(vms, "VM", name);
}

/** Stores a VM, and `note` among its lifecycle events. */
export function saveTransition(
  transaction: Transaction,
  { vm, note }: { readonly vm: Vm; readonly note?: string },
  clock: Clock,
): Vm {
  if (note !== undefined) {
    const timestamp = new Date(clock.now());
    transaction.appendEvents(vm.uid, [{ kind: "lifecycle", timestamp, payload: note }]);
  }
  return transaction.vms.put(vm.name, vm);
}

/** Who reports on a VM, and on which life of it. What is left out is not checked. */
export interface Reporter {
  readonly caller: Caller;
  readonly uid?: string;
  readonly restartCount?: number;
  readonly worker?: string;
  /** A VM that was handed back may be placed on the same worker again. */
  readonly scheduledAt?: Date;
}

/** As `requireVm`. A late word on an earlier life gets 404, the one failure Go's workers shrug off. */
export function requireReportedVm(
  { vms, workers }: Transaction,
  name: string,
  reporter: Reporter,
): Vm {
  const vm = requireVm(vms, name);
  for (const field of ["uid", "restartCount", "worker", "scheduledAt"] as const) {
    const said = reporter[field];
    if (said === undefined || said.valueOf() === vm[field]?.valueOf()) continue;
    const message = `VM ${name} no longer has the ${field} ${JSON.stringify(said)}`;
    throw new OrchardError("not_found", message);
  }
  requireOwner(reporter.caller, workers.get(vm.worker ?? ""));
  return vm;
}
