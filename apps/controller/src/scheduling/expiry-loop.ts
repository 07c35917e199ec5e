import type { Vm } from "@orchard/api-types";
import { onChange } from "../collections.ts";
import type { Surroundings } from "../surroundings.ts";
import { runDeadlineLoop } from "./deadline-loop.ts";

/**
 * After the controller was away, a client that keeps extending a TTL gets this long to do so again,
 * or its TTL if that is shorter. An outage must not end the jobs that ran through it.
 */
const GRACE_MS = 30_000;

/** Deletes each VM when its TTL runs out. */
export function startExpiryLoop(surroundings: Surroundings): void {
  const { store, clock, logger } = surroundings;
  const startedAt = clock.now();

  function deadlineOf(vm: Vm | undefined): number | undefined {
    if (!vm?.expiresAt) return undefined;
    const graceEnd = startedAt + Math.min(GRACE_MS, (vm.ttlSeconds ?? 0) * 1000);
    return Math.max(vm.expiresAt.getTime(), graceEnd);
  }

  const isExpired = (vm: Vm | undefined): boolean => (deadlineOf(vm) ?? Infinity) <= clock.now();

  const consider = runDeadlineLoop(surroundings, "deleting expired VMs", {
    dueAt: (name) => deadlineOf(store.view.vms.get(name)),
    async act(names) {
      const deleted = await store.transact(({ vms }) => {
        const expired = names.filter((name) => isExpired(vms.get(name)));
        for (const name of expired) vms.delete(name);
        return expired;
      });
      for (const name of deleted) logger.info({ name }, "deleted a VM whose TTL ran out");
    },
  });

  onChange(surroundings, "vms", ({ name }) => consider(name));
  for (const { name } of store.view.vms.values()) consider(name);
}
