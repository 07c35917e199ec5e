import type { Worker } from "@orchard/api-types";
import { onChange } from "../collections.ts";
import type { Members } from "../replicas/members.ts";
import type { Surroundings } from "../surroundings.ts";
import { type HeartbeatLedger, openLedger, storedTimeOf } from "./heartbeat-ledger.ts";

const FLUSH_INTERVAL_MS = 30_000;
/** The leader knows of a heartbeat that landed on another replica only once it is stored. */
const SHARED_FLUSHES_PER_TIMEOUT = 6;

/** When each worker was last heard, by a controller on its own or by any of its replicas. */
export interface Heartbeats extends Omit<HeartbeatLedger, "noteShown"> {
  /** The `lastSeen` that clients are shown. */
  shownOf(worker: Worker): number;
  /** Lets any other replicas know of the latest ones at once. */
  announce(): void;
  /** Whether none can get through just now, so that silence is no worker's fault. */
  areRefused(): boolean;
}

/** For a controller on its own, which hears every heartbeat itself. */
export function createHeartbeats(surroundings: Surroundings): Heartbeats {
  const { clock } = surroundings;
  const ledger = openLedger(surroundings, {
    flushIntervalMs: FLUSH_INTERVAL_MS,
    latest: (heard) => heard,
  });
  return {
    ...ledger,
    note(name) {
      ledger.note(name);
      ledger.noteShown(name, clock.now());
    },
    shownOf: ledger.latestOf,
    announce() {},
    areRefused: () => false,
  };
}

/** For a replica, which learns through the store of the heartbeats that the others heard. */
export function shareHeartbeats(
  surroundings: Surroundings,
  members: Members,
  timeoutMs: number,
): Heartbeats {
  const ledger = openLedger(surroundings, {
    flushIntervalMs: Math.min(FLUSH_INTERVAL_MS, timeoutMs / SHARED_FLUSHES_PER_TIMEOUT),
    latest: Math.max,
  });
  onChange(surroundings, "workers", ({ name, before, after }) => {
    const previous = storedTimeOf(before);
    if (after && storedTimeOf(after) !== previous) ledger.noteShown(name, previous);
  });
  return {
    ...ledger,
    // Only what is stored, so that each replica knows what any of them has shown.
    shownOf: storedTimeOf,
    announce: () => void ledger.flush(),
    // While the database is away, every request is.
    areRefused: () => Boolean(members.standing.error),
  };
}
