import { messageOf, type Worker } from "@orchard/api-types";
import { every } from "@orchard/app-kit";
import { onChange } from "../collections.ts";
import type { Surroundings } from "../surroundings.ts";

const SHOWN_TIMES_REMEMBERED = 4;

/** Heartbeats stay in memory, and reach the store in batches. */
export interface HeartbeatLedger {
  note(workerName: string): void;
  /** When the worker was last heard, as far as this controller knows. */
  latestOf(worker: Worker): number;
  /** Remembers a `lastSeen` that clients may have read. */
  noteShown(workerName: string, time: number): void;
  /** Whether `time` is a `lastSeen` that clients have lately been shown for the worker. */
  wasShown(worker: Worker, time: Date): boolean;
  /** Stores the heartbeats that came since the last flush. It never rejects. */
  flush(): Promise<void>;
}

export interface LedgerOptions {
  readonly flushIntervalMs: number;
  /** Decides between the time heard here and the one in the worker's record. */
  latest(heard: number, stored: number): number;
}

export function openLedger(
  surroundings: Surroundings,
  { flushIntervalMs, latest }: LedgerOptions,
): HeartbeatLedger {
  const { store, clock, logger, signal } = surroundings;
  const heardAt = new Map<string, number>();
  /** Latest last. */
  const shown = new Map<string, number[]>();
  const unflushed = new Set<string>();

  function latestOf(worker: Worker): number {
    const heard = heardAt.get(worker.name);
    return heard === undefined ? storedTimeOf(worker) : latest(heard, storedTimeOf(worker));
  }

  async function flush(): Promise<void> {
    const names = [...unflushed];
    unflushed.clear();
    if (names.length === 0) return;
    try {
      await store.transact(({ workers }) => {
        for (const name of names) {
          const worker = workers.get(name);
          if (worker) workers.put(name, { ...worker, lastSeen: new Date(latestOf(worker)) });
        }
      });
    } catch (error) {
      for (const name of names) unflushed.add(name);
      logger.warn({ error: messageOf(error) }, "could not store heartbeats");
    }
  }

  onChange(surroundings, "workers", ({ name, after }) => {
    if (after) return;
    heardAt.delete(name);
    shown.delete(name);
  });
  every(clock, flushIntervalMs, signal, () => void flush());

  return {
    latestOf,
    flush,
    note(name) {
      heardAt.set(name, clock.now());
      unflushed.add(name);
    },
    noteShown(name, time) {
      shown.set(name, [...(shown.get(name) ?? []), time].slice(-SHOWN_TIMES_REMEMBERED));
    },
    wasShown: ({ name, lastSeen }, time) =>
      [lastSeen?.getTime(), ...(shown.get(name) ?? [])].includes(time.getTime()),
  };
}

export function storedTimeOf(worker: Worker | undefined): number {
  return worker?.lastSeen?.getTime() ?? 0;
}
