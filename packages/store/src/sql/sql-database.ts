import { randomBytes } from "node:crypto";
import type { Kysely } from "kysely";
import type { Commit, Database, Snapshot } from "../database.ts";
import type { SecretBox } from "../secrets.ts";
import { appendEvents, deleteEvents } from "./append-events.ts";
import { bulk } from "./bulk.ts";
import { readEvents } from "./read-events.ts";
import { fromRow, writeRecords } from "./records.ts";
import type { Schema } from "./schema.ts";

/** More than most commits, which may still fit the room that a failed one has left behind. */
const TRIAL_BYTES = 256 * 1024;

const advanceCounters = bulk((db, [step]: { revision: number; eventCount: number }[]) =>
  db
    .updateTable("counters")
    .set((eb) => ({
      revision: step?.revision,
      event_sequence: eb("event_sequence", "+", step?.eventCount ?? 0),
    }))
    .returning("event_sequence"),
);

/** A `Database` in any SQL dialect. `db` must be migrated. */
export function createSqlDatabase(db: Kysely<Schema>, box: SecretBox): Database {
  return {
    load: () => db.transaction().execute((transaction) => readSnapshot(transaction, box)),
    async commit(commit) {
      await db.transaction().execute((transaction) => writeCommit(transaction, box, commit));
    },
    async tryWriting() {
      const filler = randomBytes(TRIAL_BYTES / 2).toString("hex");
      await db.insertInto("trial").values({ filler }).execute();
      await db.deleteFrom("trial").execute();
    },
    readEvents: (query) => readEvents(db, query),
    close: () => db.destroy(),
  };
}

export async function readSnapshot(db: Kysely<Schema>, box: SecretBox): Promise<Snapshot> {
  const { revision } = await db.selectFrom("counters").selectAll().executeTakeFirstOrThrow();
  const rows = await db.selectFrom("records").selectAll().execute();
  return { revision, records: rows.map((row) => fromRow(box, row)) };
}

/** Returns the records' rows, with their secrets sealed. */
export async function writeCommit(
  db: Kysely<Schema>,
  box: SecretBox,
  commit: Commit,
): Promise<Schema["records"][]> {
  const { revision, records, events, goneUids } = commit;
  const [counters] = await advanceCounters(db, [{ revision, eventCount: events.length }]);
  const rows = await writeRecords(db, box, records);
  await appendEvents(db, events, (counters?.event_sequence ?? 0) - events.length + 1);
  await deleteEvents(db, goneUids);
  return rows;
}
