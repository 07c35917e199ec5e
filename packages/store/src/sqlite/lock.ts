import { OrchardError } from "@orchard/api-types";
import { databaseError } from "../errors.ts";
import { type Connection, Sqlite } from "./driver.ts";
import { createPrivately } from "./files.ts";

/** Without it, two processes that ask at the same moment could both be refused. */
const PATIENCE_MS = 200;

/**
 * Keeps every store out of the file until the result is called, or this process ends. The lock is
 * on a file of its own, so that a dump can read the database meanwhile.
 */
export function lockSqliteStore(path: string): () => void {
  if (path === ":memory:") return () => {};
  let lock: Connection | undefined;
  try {
    createPrivately(`${path}-lock`);
    // SQLite is the one way that Node has to a lock which the kernel frees after a crash.
    lock = new Sqlite(`${path}-lock`, { timeout: PATIENCE_MS });
    lock.exec("pragma journal_mode = MEMORY; begin exclusive");
    return () => void lock?.close();
  } catch (cause) {
    lock?.close();
    if (!(cause instanceof Sqlite.SqliteError && cause.code === "SQLITE_BUSY")) {
      throw databaseError("open", path, cause);
    }
    const message = `${path} is in use by another controller: stop it, or pass another --data-dir`;
    throw new OrchardError("bad_config", message, { cause });
  }
}
