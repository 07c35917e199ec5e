import type { Vm } from "@orchard/api-types";
import { judgeVm, restartDueAt, type Transition } from "@orchard/scheduler";
import { onChange } from "../collections.ts";
import type { Surroundings } from "../surroundings.ts";
import { saveTransition } from "../vms/records.ts";
import type { Presence } from "../workers/presence.ts";
import { runDeadlineLoop } from "./deadline-loop.ts";

/** Fails, releases and restarts VMs. It looks only at those that a change or a deadline names. */
export function startHealthLoop(surroundings: Surroundings, presence: Presence): void {
  const { store, clock, signal } = surroundings;

  const judge = (vm: Vm): Transition | undefined =>
    judgeVm(vm, presence.standing(vm.worker ?? ""), clock.now());

  const consider = runDeadlineLoop(surroundings, "checking VMs' health", {
    dueAt(name) {
      const vm = store.view.vms.get(name);
      return vm && (judge(vm) ? clock.now() : restartDueAt(vm));
    },
    act: (names) =>
      store.transact((transaction) => {
        for (const name of names) {
          const vm = transaction.vms.get(name);
          const transition = vm && judge(vm);
          if (transition) saveTransition(transaction, transition, clock);
        }
      }),
  });

  onChange(surroundings, "vms", ({ name }) => consider(name));
  presence.changes.listen(undefined, signal, (workerName) => {
    if (presence.standing(workerName) === "online") return;
    for (const { name } of store.view.vms.lookup(workerName)) consider(name);
  });
  for (const { name } of store.view.vms.values()) consider(name);
}
