import { isDeepStrictEqual } from "node:util";
import {
  checkVmSpec,
  isUnclaimed,
  OrchardError,
  type Pool,
  type PoolSpec,
  type VmTemplate,
} from "@orchard/api-types";
import type { Collection, Transaction } from "@orchard/store";
import { requireRecord } from "../collections.ts";
import { checkHostDirs } from "../settings/host-dirs.ts";
import { settingsOf } from "../settings/settings.ts";
import type { Surroundings } from "../surroundings.ts";
import { withoutClaimFields } from "./members.ts";

export function requirePool(pools: Collection<Pool>, name: string): Pool {
  return requireRecord(pools, "pool", name);
}

export function createPool({ store, clock }: Surroundings, spec: PoolSpec): Promise<Pool> {
  return store.transact((transaction) => {
    checkPool(transaction, spec);
    if (transaction.pools.get(spec.name)) {
      const message = `a pool named ${spec.name} already exists: change it with "orchard set pool", or pick another name`;
      throw new OrchardError("already_exists", message);
    }
    const createdAt = new Date(clock.now());
    return transaction.pools.put(spec.name, { ...spec, createdAt, generation: 1 });
  });
}

/** Members that a new template does not describe are spent from this commit on. */
export function changePool(
  { store }: Surroundings,
  name: string,
  change: (pool: Pool) => PoolSpec,
): Promise<Pool> {
  return store.transact((transaction) => {
    const before = requirePool(transaction.pools, name);
    const { size, template } = change(before);
    const pool = { ...before, size, template };
    // A pool whose folders are no longer allowed can still be resized.
    if (!isDeepStrictEqual(before.template, template)) checkPool(transaction, pool);
    if (makesTheSameMembers(before.template, template)) return transaction.pools.put(name, pool);
    const generation = before.generation + 1;
    return transaction.pools.put(name, { ...pool, generation, failure: undefined });
  });
}

/** Claimed VMs are their owners', and stay. */
export function deletePool({ store }: Surroundings, name: string): Promise<void> {
  return store.transact(({ pools, vms }) => {
    pools.delete(requirePool(pools, name).name);
    for (const member of [...vms.lookup(name, "pool")].filter(isUnclaimed)) vms.delete(member.name);
  });
}

function checkPool(transaction: Transaction, { name, template }: PoolSpec): void {
  checkVmSpec({ ...template, name });
  checkHostDirs(template.hostDirs, settingsOf(transaction).hostDirPolicies);
}

function makesTheSameMembers(a: VmTemplate, b: VmTemplate): boolean {
  return isDeepStrictEqual(withoutClaimFields(a), withoutClaimFields(b));
}
