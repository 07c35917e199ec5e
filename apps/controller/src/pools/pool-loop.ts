import type { Pool, Vm } from "@orchard/api-types";
import { onAbort } from "@orchard/app-kit";
import { type PoolPlan, planPool, Roster, type Swap } from "@orchard/scheduler";
import { onChange } from "../collections.ts";
import type { PlacementLoop } from "../scheduling/placement-loop.ts";
import { runLoop } from "../scheduling/run-loop.ts";
import type { Surroundings } from "../surroundings.ts";
import type { Presence } from "../workers/presence.ts";
import { commitPlan, fitsInstead } from "./commit.ts";
import { makeWayWhilePoolsExist } from "./give-way-loop.ts";

/** Keeps every pool at its size. It looks only at those that a change or a deadline names. */
export function startPoolLoop(
  surroundings: Surroundings,
  presence: Presence,
  placement: PlacementLoop,
): void {
  const { store, clock, logger, signal } = surroundings;
  const { pools, vms, workers } = store.view;
  const rosters = new Map<string, Roster>();
  const timers = new Map<string, () => void>();
  const due = new Set<string>();
  /** Pools with a successor that may come to need a swap, through any change in the fleet. */
  const rolling = new Set<string>();

  function consider(name: string): void {
    due.add(name);
    wakeup.ring();
  }

  function enrol(vm: Vm): void {
    const pool = pools.get(vm.pool ?? "");
    if (!pool) return;
    const isLost = presence.standing(vm.worker ?? "") !== "online";
    rosters.get(pool.name)?.set(vm, pool, isLost ? undefined : workers.get(vm.worker ?? ""));
    consider(pool.name);
  }

  function enrolAll(name: string): void {
    if (pools.get(name)) rosters.set(name, new Roster());
    else rosters.delete(name);
    for (const vm of vms.lookup(name, "pool")) enrol(vm);
    consider(name);
  }

  function needsSwap(swap: Swap): boolean {
    const worker = workers.get(swap.outdated.worker ?? "");
    if (!worker || !presence.isAvailable(worker)) return false;
    return placement.explain(swap.successor) !== undefined && fitsInstead(store.view, swap);
  }

  /** The pool with its plan, or an empty list if there is nothing to commit. */
  function plan(name: string): [Pool, PoolPlan][] {
    timers.get(name)?.();
    timers.delete(name);
    rolling.delete(name);
    const [pool, roster, now] = [pools.get(name), rosters.get(name), clock.now()];
    if (!pool || !roster) return [];
    const next = planPool(pool, roster, { now, needsSwap });
    const wake = (): void => consider(name);
    if (next.dueAt !== undefined) timers.set(name, clock.after(next.dueAt - now, wake));
    if (roster.members.outdated.size > 0 && roster.members.waiting.size > 0) rolling.add(name);
    const steps = next.create + next.remove.length + next.swaps.length;
    return steps > 0 || next.failure !== pool.failure ? [[pool, next]] : [];
  }

  const wakeup = runLoop(surroundings, "filling pools", async () => {
    const plans = [...due].flatMap(plan);
    due.clear();
    if (plans.length === 0) return;
    try {
      await store.transact((transaction) => {
        for (const [pool, next] of plans) commitPlan(transaction, pool, next, clock);
      });
    } finally {
      for (const [{ name }] of plans) consider(name);
    }
    for (const [{ name, failure: before }] of plans) {
      const { count = 0, message } = pools.get(name)?.failure ?? {};
      if (count > (before?.count ?? 0))
        logger.warn({ name, error: message }, "a pool's member failed");
    }
  });

  onChange(surroundings, "pools", ({ name, before, after }) => {
    if (before?.generation === after?.generation) consider(name);
    else enrolAll(name);
  });
  onChange(surroundings, "vms", ({ name, before, after }) => {
    if (before?.pool !== undefined) {
      rosters.get(before.pool)?.delete(name);
      consider(before.pool);
    }
    if (after) enrol(after);
    for (const pool of rolling) consider(pool);
  });
  presence.changes.listen(undefined, signal, (workerName) => {
    for (const vm of vms.lookup(workerName)) enrol(vm);
    for (const name of rolling) consider(name);
  });
  for (const { name } of pools.values()) enrolAll(name);
  makeWayWhilePoolsExist(surroundings, presence, placement);
  onAbort(signal, () => {
    for (const cancel of timers.values()) cancel();
  });
}
