import type { EventKind, Vm } from "@orchard/api-types";
import { Wakeup } from "@orchard/app-kit";
import type { EventQuery, Store, StoredEvent } from "@orchard/store";
import type { Cluster } from "../cluster.ts";
import type { Position } from "./cursor.ts";

const EVENTS_PER_READ = 500;
const BYTES_PER_READ = 256 * 1024;

/**
 * Reads as it is consumed, so a long log is never in memory whole. `limit` may be infinite. A read
 * in order of time ends at `cut`: `limit` alone would run past it if lines were dropped meanwhile.
 */
export async function* readEvents(
  store: Store,
  query: EventQuery,
  cut?: Position,
): AsyncGenerator<StoredEvent> {
  let { after, limit: left } = query;
  while (left > 0) {
    const limit = Math.min(left, EVENTS_PER_READ);
    const events = await store.readEvents({ ...query, after, limit, maxBytes: BYTES_PER_READ });
    if (events.length === 0) return;
    for (const event of events) {
      if (cut && compareByTime(event, cut) * (query.descending ? -1 : 1) > 0) return;
      yield event;
    }
    after = events.at(-1);
    left -= events.length;
  }
}

function compareByTime(a: Position, b: Position): number {
  return a.timestamp.getTime() - b.timestamp.getTime() || a.sequence - b.sequence;
}

/** The last event that `query` gives, if its limit leaves others out. */
export async function findCut(store: Store, query: EventQuery): Promise<Position | undefined> {
  if (query.limit === Infinity) return undefined;
  const [last, next] = await store.readEvents({ ...query, offset: query.limit - 1, limit: 2 });
  return next && last;
}

export interface FollowOptions {
  readonly kind?: EventKind;
  readonly after?: Position;
  /** Without `after`: how many of the events so far to begin with. Left out, all. */
  readonly tail?: number;
  readonly signal: AbortSignal;
}

/** A VM's events in order of arrival, until it is deleted. */
export async function* followEvents(
  { store, feed }: Cluster,
  vm: Vm,
  { kind, tail, signal, ...options }: FollowOptions,
): AsyncGenerator<StoredEvent> {
  const query = { vmUid: vm.uid, kind, orderBy: "arrival", limit: Infinity } as const;
  const wakeup = new Wakeup();
  feed.events.listen(vm.uid, signal, () => wakeup.ring());

  let { after } = options;
  if (!after && tail !== undefined) {
    [after] = await store.readEvents({ ...query, descending: true, offset: tail, limit: 1 });
  }
  do {
    for await (const event of readEvents(store, { ...query, after })) {
      after = event;
      yield event;
    }
  } while (store.view.vms.get(vm.name)?.uid === vm.uid && (await wakeup.next(signal)));
}
