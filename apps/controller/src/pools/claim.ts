import { hash } from "node:crypto";
import {
  type ClaimTerms,
  checkVmSpec,
  Limit,
  OrchardError,
  type Pool,
  type Vm,
} from "@orchard/api-types";
import type { Clock } from "@orchard/app-kit";
import { chooseMember } from "@orchard/scheduler";
import type { Collection, Transaction } from "@orchard/store";
import type { Caller } from "../accounts/caller.ts";
import type { Surroundings } from "../surroundings.ts";
import { saveTransition } from "../vms/records.ts";
import type { Presence } from "../workers/presence.ts";
import { asClaimed } from "./members.ts";
import { requirePool } from "./pools.ts";

export interface PoolClaim extends ClaimTerms {
  readonly pool: string;
  readonly caller: Caller;
  /** From `claimIdOf`, if the caller gave a key. */
  readonly claimId?: string;
}

/** Keys are each account's own, and a VM's readers do not learn them. */
export function claimIdOf({ name = "" }: Caller, idempotencyKey: string): string {
  return hash("sha256", `${name}\n${idempotencyKey}`, "hex");
}

/** The whole of a claim. `undefined` if no member is ready and can be reached. */
export function takeMember(
  transaction: Transaction,
  claim: PoolClaim,
  { isReachable }: Presence,
  clock: Clock,
): Vm | undefined {
  const { pools, vms, workers } = transaction;
  // Before all else, so that a retry succeeds even if the pool has gone since.
  const earlier = findClaimed(vms, claim);
  if (earlier) return earlier;

  const pool = requirePool(pools, claim.pool);
  checkTerms(pool, claim);
  const member = chooseMember(pool, vms.lookup(pool.name, "pool"), ({ worker = "" }) =>
    isReachable(worker) ? workers.get(worker) : undefined,
  );
  if (!member) return undefined;
  const vm = asClaimed(member, pool.template, claim, clock.now());
  const note = claim.caller.name ? `claimed by ${claim.caller.name}` : "claimed";
  return saveTransition(transaction, { vm, note }, clock);
}

/** Deletes the VM that a claim got, if it got one. */
export function abandonClaim({ store }: Surroundings, claim: PoolClaim): Promise<void> {
  return store.transact(({ vms }) => {
    const vm = findClaimed(vms, claim);
    if (vm) vms.delete(vm.name);
  });
}

function findClaimed(vms: Collection<Vm>, { pool, claimId }: PoolClaim): Vm | undefined {
  if (claimId === undefined) return undefined;
  for (const vm of vms.lookup(claimId, "claimId")) if (vm.pool === pool) return vm;
  return undefined;
}

function checkTerms({ name, template }: Pool, claim: PoolClaim): void {
  const tags = { ...template.tags, ...claim.tags };
  checkVmSpec({ ...template, name, tags });
  if (Object.keys(tags).length <= Limit.entries) return;
  const message = `tags may have at most ${Limit.entries} entries, together with the template's`;
  throw new OrchardError("invalid_argument", message);
}
