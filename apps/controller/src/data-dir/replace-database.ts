import { rm } from "node:fs/promises";
import { join } from "node:path";
import { lockSqliteStore } from "@orchard/store";
import { makeDataDir, renameDurably } from "./files.ts";
import { DATABASE_FILE } from "./open-store.ts";
import { unmarkAsOnPostgres } from "./postgres-mark.ts";

const STAGING_FILE = `${DATABASE_FILE}.new`;

/** Whether a file in the data directory is only what a replacement that failed leaves behind. */
export function isLeftover(file: string): boolean {
  return file === `${DATABASE_FILE}-lock` || file.startsWith(STAGING_FILE);
}

/**
 * Has `fill` make a database at a path that it is given, and then puts that in the old one's place.
 * Fails if a controller is using the directory, and keeps one from starting meanwhile.
 */
export async function replaceDatabase<T>(
  dataDir: string,
  fill: (path: string) => Promise<T>,
): Promise<T> {
  const [target, staging] = [join(dataDir, DATABASE_FILE), join(dataDir, STAGING_FILE)];
  const discardStaging = (): Promise<unknown> => remove(staging, ["", "-wal", "-shm", "-lock"]);
  await makeDataDir(dataDir);
  const unlock = lockSqliteStore(target);
  try {
    await discardStaging();
    const result = await fill(staging);
    // SQLite would replay the old database's log into the new one.
    await remove(target, ["-wal", "-shm"]);
    await renameDurably(staging, target);
    await unmarkAsOnPostgres(dataDir);
    return result;
  } finally {
    await discardStaging().finally(unlock);
  }
}

function remove(path: string, suffixes: readonly string[]): Promise<unknown> {
  return Promise.all(suffixes.map((suffix) => rm(path + suffix, { force: true })));
}
