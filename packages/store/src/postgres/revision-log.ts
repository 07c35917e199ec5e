import { type Kysely, sql } from "kysely";
import type { Missed } from "../backend.ts";
import type { Commit } from "../database.ts";
import type { SecretBox } from "../secrets.ts";
import { fromRow } from "../sql/records.ts";
import type { Schema } from "../sql/schema.ts";
import { NOW } from "./now.ts";

export const CHANNEL = "orchard";
/** A replica that is further behind reads all records again. */
const KEPT_MS = 10 * 60_000;

interface Entry {
  readonly written: Schema["records"][];
  readonly deleted: Missed["records"];
  readonly eventUids: string[];
}

/** Notes a commit that follows the revision `base`. The others hear of it once it is on disk. */
export async function appendToLog(
  db: Kysely<Schema>,
  base: number,
  { revision, records, events }: Commit,
  written: Entry["written"],
): Promise<void> {
  const deleted = records.filter(({ body }) => body === undefined);
  const eventUids = [...new Set(events.map(({ vmUid }) => vmUid))];
  const entry = JSON.stringify({ written, deleted, eventUids } satisfies Entry);
  await sql`insert into revisions values (${revision}, ${base}, ${NOW}, ${entry})
    returning pg_notify(${CHANNEL}, revision::text)`.execute(db);
}

/**
 * By age and not by count, since a large fleet's heartbeats make few entries but big ones. The
 * newest always stays, so that a replica that is far behind finds the gap.
 */
export async function pruneRevisions(db: Kysely<Schema>): Promise<void> {
  await sql`delete from revisions
    where written_at < ${NOW} - ${KEPT_MS} and revision < (select revision from counters)`.execute(
    db,
  );
}

/** The commits after `since`, or `undefined` if the log does not go on from there. */
export async function readLog(
  db: Kysely<Schema>,
  box: SecretBox,
  since: number,
): Promise<Missed[] | undefined> {
  const { rows } = await sql<Schema["revisions"]>`
    select * from revisions where revision > ${since} order by revision`.execute(db);
  if (rows[0] && rows[0].base !== since) return undefined;
  return rows.map(({ revision, entry }) => {
    const { written, deleted, eventUids } = JSON.parse(entry) as Entry;
    const records = [...written.map((row) => fromRow(box, row)), ...deleted];
    // In the order of their transactions, so that a slot is seen freed before it is seen taken.
    return { revision, eventUids, records: records.sort((a, b) => a.revision - b.revision) };
  });
}
