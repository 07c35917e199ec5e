import { existsSync } from "node:fs";
import { readdir, realpath, rm } from "node:fs/promises";
import { join } from "node:path";
import { OrchardError } from "@orchard/api-types";
import { type DumpEntry, loadSqliteStore, openSqliteStore, type Store } from "@orchard/store";
import type { PostgresLoadOptions } from "@orchard/store/postgres";
import { makeDataDir, readTextFile, writePrivateFile } from "../data-dir/files.ts";
import { type ByKey, KEY_NAMES, OWN_KEY_FILES, recordKeyFiles } from "../data-dir/key-files.ts";
import type { StoreLocation } from "../data-dir/open-store.ts";
import { markAsOnPostgres } from "../data-dir/postgres-mark.ts";
import { isLeftover, replaceDatabase } from "../data-dir/replace-database.ts";
import { type BackupHeader, readEntries, readHeader } from "./format.ts";

export interface RestoreOptions extends StoreLocation {
  /** Left out, the database is made in `dataDir`. */
  readonly databaseUrl?: string;
  /** Replace the database and the keys that are already there. */
  readonly force: boolean;
  readonly signal: AbortSignal;
}

export interface Restored extends Pick<BackupHeader, "createdAt"> {
  readonly accounts: number;
  readonly workers: number;
  readonly vms: number;
}

/** Nothing is replaced until the whole backup has been checked, loaded and opened. */
export async function restore(file: string, options: RestoreOptions): Promise<Restored> {
  const { dataDir, databaseUrl: url, secretKeyFile, force, signal } = options;
  const { keys, createdAt } = await readHeader(file);
  // Read through once first, so that no statement is ever made from a damaged line.
  for await (const _ of readEntries(file, signal));
  const secretKey = keys.secretKey?.trim() ?? "";
  if (secretKeyFile && (await readTextFile(secretKeyFile, "the secret key")).trim() !== secretKey) {
    const message = `${secretKeyFile} is not this backup's secret key: leave out --secret-key-file`;
    throw new OrchardError("bad_config", message);
  }

  /** Writes the keys: the header's, or else those that replicas shared through the database. */
  async function finish({ view }: Store): Promise<Restored> {
    for (const name of KEY_NAMES) {
      const key =
        name === "secretKey" && secretKeyFile
          ? undefined
          : (keys[name] ?? view.keys.get(name)?.text);
      if (key !== undefined) await writePrivateFile(join(dataDir, OWN_KEY_FILES[name]), key);
    }
    await recordKeyFiles(dataDir, { secretKey: secretKeyFile });
    return {
      createdAt,
      accounts: view.accounts.size,
      workers: view.workers.size,
      vms: view.vms.size,
    };
  }

  const made = await makeDataDir(dataDir);
  const undo = async (error: unknown): Promise<never> => {
    if (made) await rm(dataDir, { recursive: true });
    throw error;
  };
  if (url) {
    await requireNoOtherKey(dataDir, secretKey);
    const entries = readEntries(file, signal);
    const store = await fillPostgres({ url, secretKey, force }, entries, keys).catch(undo);
    await markAsOnPostgres(dataDir);
    return finish(store);
  }
  if (!force) await requireEmpty(dataDir, file);
  return replaceDatabase(dataDir, async (path) => {
    // A controller may have come and gone since.
    if (!force) await requireEmpty(dataDir, file);
    const store = await loadSqliteStore(path, readEntries(file, signal))
      .then(() => openSqliteStore({ path, secretKey }))
      .catch(undo);
    await store.close();
    // Before the database: cut short here, a controller refuses to start instead of starting empty.
    return finish(store);
  });
}

/** The certificate and the host key go in too, for replicas that start with no data directory. */
async function fillPostgres(
  options: PostgresLoadOptions,
  entries: AsyncIterable<DumpEntry>,
  { secretKey: _, ...shared }: ByKey,
): Promise<Store> {
  const { loadPostgresStore, openPostgresStore } = await import("@orchard/store/postgres");
  await loadPostgresStore(options, entries);
  const store = await openPostgresStore(options);
  await store
    .transact(({ keys }) => {
      for (const [name, text] of Object.entries(shared)) keys.put(name, { text });
    })
    .finally(store.close);
  return store;
}

/** The data directory may be the very one that is moving, but not another cluster's. */
async function requireNoOtherKey(dataDir: string, secretKey: string): Promise<void> {
  const keyFile = join(dataDir, OWN_KEY_FILES.secretKey);
  if (!existsSync(keyFile) || (await readTextFile(keyFile, "the secret key")).trim() === secretKey)
    return;
  throw new OrchardError(
    "bad_config",
    `${dataDir} has another cluster's keys: pass another --data-dir`,
  );
}

/** A fresh volume, with the backup copied onto it, is empty enough. */
async function requireEmpty(dataDir: string, backup: string): Promise<void> {
  const [folder, self] = await Promise.all([realpath(dataDir), realpath(backup)]);
  const isHarmless = (name: string): boolean =>
    name === "lost+found" || isLeftover(name) || join(folder, name) === self;
  if ((await readdir(dataDir)).every(isHarmless)) return;
  const message = `${dataDir} is not empty: pass --force to replace its database and keys, or another --data-dir`;
  throw new OrchardError("bad_config", message);
}
