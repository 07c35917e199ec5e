import { type EventKind, Limit } from "@orchard/api-types";
import type { Kysely } from "kysely";
import { ROWS_PER_STATEMENT } from "./chunks.ts";
import { DroppedIds } from "./dropped-ids.ts";
import type { Schema } from "./schema.ts";

/** A log is cut to this share of its limit, so that not every line that follows costs a cut. */
const KEPT_SHARE = 31 / 32;

/**
 * Drops the oldest events of a log that is over its limit. A mark takes the place of the last of
 * them, so a reader meets the mark exactly if it has missed some.
 */
export async function trimLog(db: Kysely<Schema>, log: Schema["logs"]): Promise<void> {
  const { vm_uid, kind } = log;
  const limit = kind === "log_line" ? Limit.logBytesPerVm : Limit.lifecycleBytesPerVm;
  if (log.size <= limit) return;

  const events = db.selectFrom("events").where((eb) => eb.and({ vm_uid, kind }));
  const ids = new DroppedIds(log.dropped_ids);
  let { size, dropped, mark_sequence: sequence } = log;
  for (let hasMore = true; hasMore && size > limit * KEPT_SHARE; ) {
    const oldest = await events
      .select(["sequence", "size", "sender_id"])
      .where("sequence", ">", sequence)
      .orderBy("sequence")
      .limit(ROWS_PER_STATEMENT)
      .execute();
    hasMore = oldest.length > 0;
    for (const event of oldest) {
      if (size <= limit * KEPT_SHARE) break;
      size -= event.size;
      dropped++;
      sequence = event.sequence;
      if (event.sender_id !== null) ids.add(event.sender_id);
    }
  }

  await db
    .deleteFrom("events")
    .where((eb) => eb.and({ vm_uid, kind }).and("sequence", "<", sequence))
    .execute();
  // Senders choose their timestamps, and the mark must come first in order of time too.
  const { timestamp } = await events
    .select("timestamp")
    .orderBy("timestamp")
    .limit(1)
    .executeTakeFirstOrThrow();
  await db
    .updateTable("events")
    .set({
      timestamp,
      sender_id: null,
      size: 0,
      payload: JSON.stringify(markOf(kind, dropped, limit)),
    })
    .where((eb) => eb.and({ vm_uid, sequence }))
    .execute();
  await db
    .updateTable("logs")
    .set({ size, dropped, mark_sequence: sequence, dropped_ids: ids.toString() })
    .where((eb) => eb.and({ vm_uid, kind }))
    .execute();
}

function markOf(kind: EventKind, dropped: number, limit: number): string {
  const noun = kind === "log_line" ? "lines" : "events";
  return `[orchard] older ${noun} dropped: ${dropped} so far, as a VM keeps the latest ${limit / 2 ** 20} MiB`;
}
