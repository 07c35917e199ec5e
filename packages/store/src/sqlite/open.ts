import { unshared } from "../backend.ts";
import { createStore } from "../create-store.ts";
import type { Database } from "../database.ts";
import { databaseError } from "../errors.ts";
import type { Store } from "../store.ts";
import { lockSqliteStore } from "./lock.ts";
import { openDatabaseOnThread } from "./thread.ts";

export interface SqliteStoreOptions {
  /** The database file, made if it is missing, or `:memory:`. */
  readonly path: string;
  /** Encrypts tokens, guest passwords and startup scripts. A database keeps its first key. */
  readonly secretKey: string;
}

/** Opens and migrates a SQLite store. No other store can open the file until it is closed. */
export async function openSqliteStore(options: SqliteStoreOptions): Promise<Store> {
  // The view is only right while nobody else writes.
  const unlock = lockSqliteStore(options.path);
  let database: Database | undefined;
  try {
    database = await openHereOrOnThread(options);
    const { close } = database;
    return await createStore(unshared({ ...database, close: () => close().finally(unlock) }));
  } catch (cause) {
    await database?.close();
    unlock();
    throw databaseError("open", options.path, cause);
  }
}

async function openHereOrOnThread(options: SqliteStoreOptions): Promise<Database> {
  // With no disk to wait for a thread gains nothing, and a simulation could not order its answers.
  if (options.path !== ":memory:") return openDatabaseOnThread(options);
  return (await import("./database.ts")).openDatabase(options);
}
