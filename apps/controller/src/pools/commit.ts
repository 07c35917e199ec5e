import { isOrchardError, type Pool, type Vm } from "@orchard/api-types";
import type { Clock } from "@orchard/app-kit";
import { countFailure, fits, type PoolPlan, placeVm, type Swap } from "@orchard/scheduler";
import type { Transaction, View } from "@orchard/store";
import { checkHostDirs } from "../settings/host-dirs.ts";
import { settingsOf } from "../settings/settings.ts";
import { saveTransition } from "../vms/records.ts";
import { newMember } from "./members.ts";

/** The plan came from the view. Whatever has overtaken it since will bring on another. */
export function commitPlan(
  transaction: Transaction,
  pool: Pool,
  plan: PoolPlan,
  clock: Clock,
): void {
  const { pools, vms } = transaction;
  if (pools.get(pool.name) !== pool) return;
  // Above all, a member that has been claimed meanwhile stays.
  const removed = plan.remove.filter((vm) => isCurrent(transaction, vm));
  for (const { name } of removed) vms.delete(name);
  for (const swap of plan.swaps) commitSwap(transaction, swap, clock);

  const now = clock.now();
  const message = plan.create > 0 ? findRefusal(transaction, pool) : undefined;
  const failure = message ? countFailure(plan.failure, { message }, now) : plan.failure;
  if (failure !== pool.failure) pools.put(pool.name, { ...pool, failure });
  // A member that could not be removed may count towards the size again, so the count is stale.
  if (message || removed.length < plan.remove.length) return;
  for (let made = 0; made < plan.create; made++) {
    const note = `created for pool ${pool.name}`;
    saveTransition(transaction, { vm: newMember(pool, vms, now), note }, clock);
  }
}

export function isCurrent({ vms }: View, { name, version }: Vm): boolean {
  return vms.get(name)?.version === version;
}

export function fitsInstead({ vms, workers }: View, { outdated, successor }: Swap): boolean {
  const worker = workers.get(outdated.worker ?? "");
  if (!worker) return false;
  const others = [...vms.lookup(worker.name)].filter(({ name }) => name !== outdated.name);
  return fits(successor, worker, others);
}

function commitSwap(transaction: Transaction, swap: Swap, clock: Clock): void {
  const { outdated, successor } = swap;
  const worker = transaction.workers.get(outdated.worker ?? "");
  const holds = isCurrent(transaction, outdated) && isCurrent(transaction, successor);
  if (!worker || !holds || !fitsInstead(transaction, swap)) return;
  transaction.vms.delete(outdated.name);
  saveTransition(transaction, placeVm(successor, worker, clock.now()), clock);
}

/** The policy that once allowed the template's folders may have been withdrawn. */
function findRefusal(view: View, { template }: Pool): string | undefined {
  try {
    checkHostDirs(template.hostDirs, settingsOf(view).hostDirPolicies);
    return undefined;
  } catch (error) {
    if (isOrchardError(error)) return error.message;
    throw error;
  }
}
