import { every, onAbort } from "@orchard/app-kit";
import type { Transaction } from "@orchard/store";
import { onChange } from "../collections.ts";
import { runLoop } from "../scheduling/run-loop.ts";
import type { Surroundings } from "../surroundings.ts";
import type { Members } from "./members.ts";

const PURGE_INTERVAL_MS = 30_000;

/** Tells the other replicas, through the store, what lives in this one's memory. */
export interface Holds {
  /** Records this replica as the holder until `signal` aborts. It does not wait for the store. */
  keep(name: string, signal: AbortSignal, worker?: string): void;
  /**
   * As `keep`, but stored when it resolves. If another replica is the holder and `yieldsTo` is true
   * of it, nothing changes, and its id is the result.
   */
  claim(
    name: string,
    signal: AbortSignal,
    yieldsTo: (replica: string) => boolean,
  ): Promise<string | undefined>;
}

export function createHolds(surroundings: Surroundings, replica: string): Holds {
  const { store } = surroundings;
  const wanted = new Map<string, { count: number; readonly worker?: string }>();
  let due = new Set<string>();

  function settle({ holds }: Transaction, name: string): void {
    const [want, stored] = [wanted.get(name), holds.get(name)];
    if (stored && stored.replica !== replica) return;
    if (!want) {
      holds.delete(name);
      return;
    }
    const rivals = want.worker === undefined ? [] : [...holds.lookup(want.worker)];
    const rank = Math.max(0, ...rivals.map((rival) => rival.rank)) + 1;
    if (!stored || want.worker !== undefined)
      holds.put(name, { name, replica, worker: want.worker, rank });
  }

  const wakeup = runLoop(
    surroundings,
    "telling the other replicas what this one holds",
    async () => {
      const names = due;
      due = new Set();
      if (names.size === 0) return;
      try {
        await store.transact((transaction) => {
          for (const name of names) settle(transaction, name);
        });
      } catch (error) {
        for (const name of names) due.add(name);
        throw error;
      }
    },
  );

  function note(name: string): void {
    due.add(name);
    wakeup.ring();
  }

  function keep(name: string, until: AbortSignal, worker?: string): void {
    const want = wanted.get(name) ?? { count: 0, worker };
    want.count++;
    wanted.set(name, want);
    note(name);
    onAbort(until, () => {
      if (--want.count > 0) return;
      wanted.delete(name);
      note(name);
    });
  }

  // A replica that was frozen for long finds its holds purged.
  onChange(surroundings, "holds", ({ name, after }) => {
    if (!after && wanted.has(name)) note(name);
  });

  return {
    keep,
    claim: (name, until, yieldsTo) =>
      store.transact(({ holds }) => {
        const holder = holds.get(name)?.replica ?? replica;
        if (holder !== replica && yieldsTo(holder)) return holder;
        holds.put(name, { name, replica, rank: 0 });
        keep(name, until);
        return undefined;
      }),
  };
}

/** Deletes what departed replicas held. They count for nothing meanwhile, so there is no hurry. */
export function purgeHolds({ store, clock, signal }: Surroundings, members: Members): void {
  let suspects = new Set<string>();
  every(clock, PURGE_INTERVAL_MS, signal, () => {
    const holders = new Set(Array.from(store.view.holds.values(), (hold) => hold.replica));
    const unknown = [...holders].filter((id) => !members.standing.replicas.has(id));
    // One that is unknown only once may have just joined.
    const departed = unknown.filter((id) => suspects.has(id));
    suspects = new Set(unknown);
    if (departed.length === 0) return;
    const purge = ({ holds }: Transaction): void => {
      for (const id of departed)
        for (const { name } of [...holds.lookup(id, "replica")]) holds.delete(name);
    };
    // The next round tries again.
    store.transact(purge).catch(() => {});
  });
}
