import { isScheduled, type Vm } from "@orchard/api-types";
import type { Wakeup } from "@orchard/app-kit";
import { createPlanner, type Explanation, fits, type Placement, placeVm } from "@orchard/scheduler";
import type { Collection, Transaction } from "@orchard/store";
import { onChange } from "../collections.ts";
import type { Surroundings } from "../surroundings.ts";
import { saveTransition } from "../vms/records.ts";
import type { Presence } from "../workers/presence.ts";
import { planPass, trackWorkers } from "./planning.ts";
import { runLoop } from "./run-loop.ts";

export interface PlacementLoop {
  /**
   * Why a pending VM has not been started. Worked out on demand and never stored, so that a
   * change in the fleet rewrites no VM.
   */
  explain(vm: Vm): Explanation | undefined;
  /** Places a VM in the very commit that is about to create it, which saves a wait for the disk. */
  expect(vmName: string): void;
  /** Places waiting VMs after every change that could let one fit, until the signal aborts. */
  lead(leading: Surroundings): void;
}

/** Keeps the planner current. Every replica explains waits, but only a leader places VMs. */
export function trackPlacement(surroundings: Surroundings, presence: Presence): PlacementLoop {
  const { store, clock } = surroundings;
  const planner = createPlanner();
  let term: (Surroundings & { readonly wakeup: Wakeup }) | undefined;

  function indexVm(vms: Collection<Vm>, name: string): void {
    const vm = vms.get(name);
    if (vm) planner.setVm(vm);
    else planner.removeVm(name);
  }

  /** The plan came from the view. Whatever has overtaken it since will ring the loop again. */
  function commit(transaction: Transaction, { vm, worker: workerName }: Placement): void {
    const worker = transaction.workers.get(workerName);
    if (transaction.vms.get(vm.name) !== vm || !worker) return;
    if (!fits(vm, worker, transaction.vms.lookup(workerName))) return;
    saveTransition(transaction, placeVm(vm, worker, clock.now()), clock);
  }

  function lead(leading: Surroundings): void {
    const wakeup = runLoop(leading, "placing VMs", async () => {
      const placements = planPass(planner, store.view);
      if (placements.length === 0) return;
      await leading.store.transact((transaction) => {
        for (const placement of placements) commit(transaction, placement);
      });
      wakeup.ring();
    });
    term = { ...leading, wakeup };
  }

  trackWorkers(surroundings, presence, planner, () => term?.wakeup.ring());
  for (const vm of store.view.vms.values()) planner.setVm(vm);
  onChange(surroundings, "vms", ({ name }) => {
    indexVm(store.view.vms, name);
    term?.wakeup.ring();
  });

  return {
    lead,
    expect(vmName) {
      if (!term || term.signal.aborted) return;
      // The planner runs ahead of the view for these, and goes back if the commit fails.
      const names = [vmName];
      const placed = term.store.transact((transaction) => {
        indexVm(transaction.vms, vmName);
        for (const placement of planPass(planner, transaction)) {
          names.push(placement.vm.name);
          commit(transaction, placement);
          indexVm(transaction.vms, placement.vm.name);
        }
      });
      placed.catch(() => {
        for (const name of names) indexVm(store.view.vms, name);
        term?.wakeup.ring();
      });
    },
    explain(vm) {
      if (vm.status !== "pending") return undefined;
      if (!isScheduled(vm)) return planner.explain(vm.name);
      const worker = store.view.workers.get(vm.worker ?? "");
      if (worker && presence.isAvailable(worker)) return undefined;
      const message = `waiting for its worker ${vm.worker}, which is ${worker ? "offline" : "not registered"}`;
      return { reasons: [{ code: "worker_offline", message }], message };
    },
  };
}
