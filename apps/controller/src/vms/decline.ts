import { isScheduled, Limit, OrchardError, type Vm } from "@orchard/api-types";
import { requeue, unplace } from "@orchard/scheduler";
import type { Surroundings } from "../surroundings.ts";
import { type Reporter, requireReportedVm, saveTransition } from "./records.ts";

export interface Declination extends Reporter {
  readonly reason?: string;
  /** The disk has been used, so the VM waits for this worker instead of going to another. */
  readonly keepsDisk: boolean;
}

/** Puts a VM that its worker has no room for back in the queue. That is no failure, and no restart. */
export function declineVm(
  { store, clock }: Surroundings,
  name: string,
  declination: Declination,
): Promise<Vm> {
  const { reason = "no reason given", keepsDisk } = declination;
  return store.transact((transaction) => {
    const before = requireReportedVm(transaction, name, declination);
    if (!isScheduled(before) || before.status === "failed" || before.powerState !== "running") {
      throw new OrchardError(
        "failed_precondition",
        `VM ${name} is not meant to run on any worker, so it cannot be handed back`,
      );
    }
    // This may be the late word of a worker process whose successor has since booted the disk.
    const isPinned = keepsDisk || before.persistent;
    const vm = isPinned ? requeue(before) : unplace(requeue(before));
    const note = `handed back by worker ${before.worker}: ${reason.slice(0, Limit.textLength)}`;
    return saveTransition(transaction, { vm, note }, clock);
  });
}
