import { type Worker, WorkerCapability } from "@orchard/api-types";
import { every } from "@orchard/app-kit";
import type { WorkerStanding } from "@orchard/scheduler";
import { onChange } from "../collections.ts";
import type { Surroundings } from "../surroundings.ts";
import { Topics } from "../topics.ts";
import type { Heartbeats } from "./heartbeats.ts";
import type { Links } from "./links.ts";

const MAX_SWEEP_INTERVAL_MS = 1_000;
/** This many sweeps missed in a row mean that the controller itself was frozen or asleep. */
const SWEEPS_MISSED_IN_A_STALL = 5;

/** Which workers are alive, by the controller's clock alone. */
export interface Presence {
  heard(workerName: string): void;
  /** The worker with its live `lastSeen`, `online` and `connected`. */
  describe(worker: Worker): Worker;
  /** Whether a VM placed on the worker now would be started. */
  isAvailable(worker: Worker): boolean;
  /** Whether a tunnel to its guests could be opened now. */
  isReachable(workerName: string): boolean;
  /** `offline` only once the controller has itself been listening for a whole timeout. */
  standing(workerName: string): WorkerStanding;
  /** Publishes a worker's name when its record, or any of these answers, may have changed. */
  readonly changes: Topics<string>;
}

/** A `suspect` is past its timeout, but the controller was not listening for all of it. */
type Silence = "suspect" | "offline";

export function trackPresence(
  surroundings: Surroundings,
  links: Links,
  heartbeats: Heartbeats,
  timeoutMs: number,
): Presence {
  const { store, clock, logger, signal } = surroundings;
  const silent = new Map<string, Silence>();
  const changes = new Topics<string>();
  const sweepIntervalMs = Math.min(MAX_SWEEP_INTERVAL_MS, timeoutMs / 10);
  let listeningSince = clock.now();
  let sweptAt = listeningSince;

  const isInTime = (worker: Worker, now: number): boolean =>
    now - heartbeats.latestOf(worker) <= timeoutMs;

  function sweep(): void {
    const now = clock.now();
    const hasStalled = Math.abs(now - sweptAt) > sweepIntervalMs * SWEEPS_MISSED_IN_A_STALL;
    if (hasStalled || heartbeats.areRefused()) listeningSince = now;
    sweptAt = now;
    const verdict: Silence = now - listeningSince > timeoutMs ? "offline" : "suspect";
    for (const worker of store.view.workers.values()) {
      if (isInTime(worker, now)) continue;
      const { name } = worker;
      const known = silent.get(name);
      if (known === "offline" || known === verdict) continue;
      silent.set(name, verdict);
      if (verdict === "offline") logger.warn({ worker: name }, "worker is offline");
      changes.publish(name, name);
    }
  }

  onChange(surroundings, "workers", ({ name, before, after }) => {
    // It may be another replica that heard it.
    const wasHeard = before?.lastSeen?.getTime() !== after?.lastSeen?.getTime();
    if (!after || (wasHeard && isInTime(after, clock.now()))) silent.delete(name);
    changes.publish(name, name);
  });
  links.changes.listen(undefined, signal, (name) => changes.publish(name, name));
  sweep();
  every(clock, sweepIntervalMs, signal, sweep);

  return {
    changes,
    heard(name) {
      heartbeats.note(name);
      if (!silent.delete(name)) return;
      changes.publish(name, name);
      heartbeats.announce();
    },
    describe: (worker) => ({
      ...worker,
      lastSeen: new Date(heartbeats.shownOf(worker)),
      online: !silent.has(worker.name),
      connected: links.isConnected(worker.name),
    }),
    isAvailable: ({ name, capabilities }) =>
      !silent.has(name) &&
      (links.isConnected(name) || !capabilities.includes(WorkerCapability.pushSync)),
    isReachable: (name) => !silent.has(name) && links.isConnected(name),
    standing(name) {
      if (!store.view.workers.get(name)) return "deleted";
      return silent.get(name) === "offline" ? "offline" : "online";
    },
  };
}
