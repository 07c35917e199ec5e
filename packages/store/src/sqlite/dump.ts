import { databaseError } from "../errors.ts";
import { createSecretBox } from "../secrets.ts";
import { type DumpEntry, dump, load } from "../sql/dump.ts";
import { checkKey } from "../sql/key-check.ts";
import { readMigration } from "../sql/migrations.ts";
import { BUSY_TIMEOUT_MS, connect, queriesOn } from "./connect.ts";
import { type Connection, Sqlite } from "./driver.ts";
import type { SqliteStoreOptions } from "./open.ts";

/**
 * The whole database as it is at the first read. A store, in this process or another, may have it
 * open and goes on writing. Refuses a `secretKey` that would not open the copy.
 */
export async function* dumpSqliteStore(options: SqliteStoreOptions): AsyncGenerator<DumpEntry> {
  const { path, secretKey } = options;
  let connection: Connection | undefined;
  try {
    connection = new Sqlite(path, { readonly: true, timeout: BUSY_TIMEOUT_MS }).exec("begin");
    const snapshot = queriesOn(connection);
    const migration = await readMigration(snapshot, path);
    await checkKey(snapshot, createSecretBox(secretKey), path);
    yield* dump(snapshot, migration);
  } catch (cause) {
    throw databaseError("read", path, cause);
  } finally {
    connection?.close();
  }
}

/** Makes the new file `path` from a dump of any dialect. If this fails, discard the file. */
export async function loadSqliteStore(
  path: string,
  entries: AsyncIterable<DumpEntry>,
): Promise<void> {
  let connection: Connection | undefined;
  try {
    connection = connect(path);
    // Nothing is acknowledged until the checkpoint.
    connection.pragma("synchronous = NORMAL");
    await load(queriesOn(connection), entries, { location: "the backup" });
    // Closing would do this too, but say nothing if the disk were full.
    connection.pragma("wal_checkpoint(TRUNCATE)");
  } catch (cause) {
    throw databaseError("fill", path, cause);
  } finally {
    connection?.close();
  }
}
