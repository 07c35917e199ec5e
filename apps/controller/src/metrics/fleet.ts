import { isScheduled, VM_STATUSES, type Worker } from "@orchard/api-types";
import type { Metrics, Reading } from "@orchard/app-kit/telemetry";
import type { View } from "@orchard/store";
import { onChange } from "../collections.ts";
import type { Surroundings } from "../surroundings.ts";
import type { Presence } from "../workers/presence.ts";

const PREFIX = "org.cirruslabs.orchard.controller";

/** Go Orchard's buckets, so that queries on them still work, and finer ones below five seconds. */
const SCHEDULING_BOUNDARIES = [
  0, 0.01, 0.05, 0.25, 1, 5, 10, 25, 50, 75, 100, 250, 500, 750, 1000, 2500, 5000, 7500, 10_000,
];

/** Go Orchard's metrics of VMs and workers, under its names. */
export function measureFleet(
  metrics: Metrics,
  surroundings: Surroundings,
  presence: Presence,
): void {
  const { view } = surroundings.store;
  const statusOf = (worker: Worker): string =>
    presence.describe(worker).online ? "online" : "offline";
  const gauge = (name: string, description: string, read: () => Iterable<Reading>): void =>
    metrics.gauge({ name: `${PREFIX}.${name}`, description, read });

  gauge("vm_status", "VMs by worker and status", () => vmsByWorker(view));
  gauge("worker_resource", "Each worker's resources", () => resourcesByWorker(view));
  gauge("worker_status", "Workers by status", () =>
    [...countBy(view.workers.values(), statusOf)].map(([status, count]) => [count, { status }]),
  );
  gauge("scheduler.vm_status", "VMs by status", () => {
    const counts = countBy(view.vms.values(), (vm) => vm.status);
    return VM_STATUSES.map((status) => [counts.get(status) ?? 0, { status }]);
  });
  gauge("scheduler.worker_status", "1 for each worker's status, 0 for the other", function* () {
    for (const worker of view.workers.values()) {
      const current = statusOf(worker);
      for (const status of ["online", "offline"]) {
        yield [Number(status === current), { worker: worker.name, status }];
      }
    }
  });

  const schedulingTime = metrics.histogram({
    name: `${PREFIX}.scheduling_time`,
    description: "Seconds from a VM's creation to each placement",
    boundaries: SCHEDULING_BOUNDARIES,
  });
  onChange(surroundings, "vms", ({ before, after }) => {
    if (!before || !after?.scheduledAt || isScheduled(before) || !isScheduled(after)) return;
    const waitedMs = after.scheduledAt.getTime() - after.createdAt.getTime();
    schedulingTime.of().record(Math.max(0, waitedMs) / 1000);
  });
}

function* vmsByWorker({ vms }: View): Iterable<Reading> {
  // Not the list of workers: a VM may outlast its own.
  for (const worker of new Set(Array.from(vms.values(), (vm) => vm.worker ?? ""))) {
    for (const [status, count] of countBy(vms.lookup(worker), (vm) => vm.status)) {
      yield [count, { worker, status }];
    }
  }
}

function* resourcesByWorker({ vms, workers }: View): Iterable<Reading> {
  for (const { name: worker, resources } of workers.values()) {
    const holders = [...vms.lookup(worker)].filter(isScheduled);
    for (const [resource, capacity] of Object.entries(resources)) {
      const used = holders.reduce((sum, vm) => sum + (vm.resources[resource] ?? 0), 0);
      yield [used, { worker, resource, type: "used" }];
      yield [Math.max(0, capacity - used), { worker, resource, type: "available" }];
    }
  }
}

function countBy<T>(items: Iterable<T>, keyOf: (item: T) => string): Map<string, number> {
  const counts = new Map<string, number>();
  for (const item of items) {
    const key = keyOf(item);
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return counts;
}
