import { OrchardError } from "@orchard/api-types";
import { type Kysely, sql } from "kysely";
import { databaseError } from "../errors.ts";
import { createSecretBox } from "../secrets.ts";
import { type DumpEntry, dump, load } from "../sql/dump.ts";
import { checkKey } from "../sql/key-check.ts";
import { MIGRATION_TABLES, readMigration, TABLES } from "../sql/migrations.ts";
import type { Schema } from "../sql/schema.ts";
import { connect } from "./connect.ts";
import { countLiveReplicas } from "./membership.ts";
import type { PostgresStoreOptions } from "./open.ts";
import { currentSchema, withSetUpLock } from "./set-up.ts";
import { nameOf } from "./url.ts";

/** As `dumpSqliteStore`. Replicas go on writing meanwhile. */
export async function* dumpPostgresStore({
  url,
  secretKey,
}: PostgresStoreOptions): AsyncGenerator<DumpEntry> {
  const location = nameOf(url);
  const db = connect(url);
  try {
    const snapshot = await db.startTransaction().setIsolationLevel("repeatable read").execute();
    try {
      const migration = await readMigration(snapshot, location);
      await checkKey(snapshot, createSecretBox(secretKey), location);
      yield* dump(snapshot, migration, await currentSchema(snapshot));
    } finally {
      await snapshot.rollback().execute();
    }
  } catch (cause) {
    throw databaseError("read", location, cause);
  } finally {
    await db.destroy();
  }
}

export interface PostgresLoadOptions extends PostgresStoreOptions {
  /** Replace a cluster that is already there. None of its replicas may be running. */
  readonly force?: boolean;
}

/** Fills the database from a dump of any dialect, in one transaction. */
export async function loadPostgresStore(
  { url, secretKey, force }: PostgresLoadOptions,
  entries: AsyncIterable<DumpEntry>,
): Promise<void> {
  const location = nameOf(url);
  await withSetUpLock(url, async (db) => {
    // In plain SQL, as Kysely's migrator does not work inside a Kysely transaction. On a failure
    // the connection is closed, which rolls back.
    await sql`begin`.execute(db);
    if (await hasCluster(db)) await clear(db, location, force);
    const schema = await currentSchema(db);
    await load(db, entries, { location: "the backup", schema, isInTransaction: true });
    await checkKey(db, createSecretBox(secretKey), "the backup");
    await sql`commit`.execute(db);
  }).catch((cause: unknown) => {
    throw databaseError("fill", location, cause);
  });
}

async function hasCluster(db: Kysely<Schema>): Promise<boolean> {
  const found = await sql`select where to_regclass('counters') is not null`.execute(db);
  return found.rows.length > 0;
}

async function clear(db: Kysely<Schema>, location: string, force = false): Promise<void> {
  if (!force) {
    const message = `${location} already holds a cluster: pass --force to replace it, or name another database`;
    throw new OrchardError("bad_config", message);
  }
  // Tables that this release does not know would be left behind.
  await readMigration(db, location);
  if ((await countLiveReplicas(db)) > 0) {
    throw new OrchardError("bad_config", `controllers are running on ${location}: stop them first`);
  }
  for (const table of [...TABLES, ...MIGRATION_TABLES])
    await db.schema.dropTable(table).ifExists().execute();
}
