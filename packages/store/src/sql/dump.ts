import { OrchardError } from "@orchard/api-types";
import type { Kysely } from "kysely";
import { ROWS_PER_STATEMENT } from "./chunks.ts";
import { migrate, type Place, TABLES } from "./migrations.ts";
import type { Schema } from "./schema.ts";

type Row = Readonly<Record<string, string | number | null>>;
/** Whichever tables the dump's own migration left. */
type AnyTables = Kysely<Record<string, Row>>;

/** Plain JSON that any dialect can load. The migration comes first. Secrets stay sealed. */
export type DumpEntry =
  { readonly migration: string } | { readonly table: string; readonly rows: readonly Row[] };

/** An entry is closed once its text is this long. */
const ENTRY_LENGTH = 1024 * 1024;
/** More events than a cluster numbers in a millisecond, and few enough to fit a cursor. */
const SEQUENCES_PER_MS = 100;
/** They mean something only to the replicas that are running. */
const TRANSIENT_TABLES = ["revisions", "replicas"];

/** `snapshot` must be a transaction that sees one moment. */
export async function* dump(
  snapshot: Kysely<Schema>,
  migration: string,
  schema?: string,
): AsyncGenerator<DumpEntry> {
  yield { migration };
  for (const { name: table, schema: tableSchema } of await snapshot.introspection.getTables()) {
    if (tableSchema !== schema || !TABLES.includes(table) || TRANSIENT_TABLES.includes(table))
      continue;
    let [rows, length]: [Row[], number] = [[], 0];
    for await (const row of untyped(snapshot).selectFrom(table).selectAll().stream()) {
      if (row.collection === "holds") continue;
      rows.push(row);
      for (const value of Object.values(row)) length += String(value).length;
      if (rows.length < ROWS_PER_STATEMENT && length < ENTRY_LENGTH) continue;
      yield { table, rows };
      [rows, length] = [[], 0];
    }
    if (rows.length > 0) yield { table, rows };
  }
}

/** Fills an empty database, which then is as the dump's release left it, and brings it up to date. */
export async function load(
  db: Kysely<Schema>,
  entries: AsyncIterable<DumpEntry>,
  place: Place,
): Promise<void> {
  let hasTables = false;
  for await (const entry of entries) {
    if ("migration" in entry) {
      await migrate(db, place, entry.migration);
      await db.deleteFrom("counters").execute();
      hasTables = true;
    } else await untyped(db).insertInto(entry.table).values(entry.rows).execute();
  }
  if (!hasTables) throw new OrchardError("bad_config", `${place.location} holds no database`);
  await migrate(db, place);
  // Followers hold cursors from after the dump, and would skip new events with lower numbers.
  const unused = Date.now() * SEQUENCES_PER_MS;
  await db
    .updateTable("counters")
    .set({ event_sequence: unused })
    .where("event_sequence", "<", unused)
    .execute();
}

function untyped(db: Kysely<Schema>): AnyTables {
  return db as unknown as AnyTables;
}
