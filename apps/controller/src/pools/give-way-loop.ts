import { isUnclaimed } from "@orchard/api-types";
import { type Clock, childScope } from "@orchard/app-kit";
import { createPlanner, type Placement, placeVm, whoGivesWay } from "@orchard/scheduler";
import type { Transaction } from "@orchard/store";
import { onChange } from "../collections.ts";
import type { PlacementLoop } from "../scheduling/placement-loop.ts";
import { planPass, trackWorkers } from "../scheduling/planning.ts";
import { runLoop } from "../scheduling/run-loop.ts";
import type { Surroundings } from "../surroundings.ts";
import { saveTransition } from "../vms/records.ts";
import type { Presence } from "../workers/presence.ts";
import { isCurrent } from "./commit.ts";

/** A cluster without pools does not pay for a second index of its fleet. */
export function makeWayWhilePoolsExist(
  surroundings: Surroundings,
  presence: Presence,
  placement: PlacementLoop,
): void {
  const { store, signal } = surroundings;
  let scope: AbortController | undefined;

  function adjust(): void {
    if (store.view.pools.size === 0) {
      scope?.abort();
      scope = undefined;
    } else if (!scope) {
      scope = childScope(signal);
      startGiveWayLoop({ ...surroundings, signal: scope.signal }, presence, placement);
    }
  }

  onChange(surroundings, "pools", adjust);
  adjust();
}

/**
 * Gives members' places to waiting VMs. Its planner is told of no member, so it proposes, in the
 * queue's order, where each VM would go if there were none.
 */
function startGiveWayLoop(
  surroundings: Surroundings,
  presence: Presence,
  placement: PlacementLoop,
): void {
  const { store, clock, logger } = surroundings;
  const planner = createPlanner();

  function indexVm(name: string): void {
    const vm = store.view.vms.get(name);
    if (vm && !isUnclaimed(vm)) planner.setVm(vm);
    else planner.removeVm(name);
    wakeup.ring();
  }

  const wakeup = runLoop(surroundings, "making way for waiting VMs", async () => {
    // A VM that fits somewhere as things are is left to the placement loop.
    const placements = planPass(planner, store.view).filter(
      ({ vm }) => placement.explain(vm) !== undefined,
    );
    if (placements.length === 0) return;
    const gone = await store.transact((transaction) =>
      placements.flatMap((each) => makeWay(transaction, each, clock)),
    );
    for (const name of gone) logger.info({ name }, "a pool's member gave way to a waiting VM");
  });

  trackWorkers(surroundings, presence, planner, () => wakeup.ring());
  for (const { name } of store.view.vms.values()) indexVm(name);
  onChange(surroundings, "vms", ({ name }) => indexVm(name));
}

/** Deletes and places in one step, so that nobody else gets the room. Returns who went. */
function makeWay(transaction: Transaction, proposal: Placement, clock: Clock): string[] {
  const { vm } = proposal;
  const worker = transaction.workers.get(proposal.worker);
  if (!worker || !isCurrent(transaction, vm)) return [];
  const members = whoGivesWay(vm, worker, transaction.vms.lookup(worker.name));
  if (!members) return [];
  for (const { name } of members) transaction.vms.delete(name);
  saveTransition(transaction, placeVm(vm, worker, clock.now()), clock);
  return members.map(({ name }) => name);
}
