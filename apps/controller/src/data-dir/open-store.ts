import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { OrchardError } from "@orchard/api-types";
import { lockSqliteStore, openSqliteStore, type Store } from "@orchard/store";
import type { SharedStore } from "@orchard/store/postgres";
import { makeDataDir, readTextFile, writePrivateFile } from "./files.ts";
import { OWN_KEY_FILES } from "./key-files.ts";
import { markAsOnPostgres } from "./postgres-mark.ts";

export const DATABASE_FILE = "orchard.db";
const MIN_SECRET_KEY_LENGTH = 32;
const MAKE_A_KEY = 'make a key with "openssl rand -hex 32"';

export interface StoreLocation {
  /** Made if it is missing. */
  readonly dataDir: string;
  /** The key that encrypts secrets in the database. Left out, one is kept in `dataDir`. */
  readonly secretKeyFile?: string;
}

export async function openStore(
  location: StoreLocation,
  path: string = join(location.dataDir, DATABASE_FILE),
): Promise<Store> {
  const { dataDir, secretKeyFile } = location;
  await makeDataDir(dataDir);
  const keyFile = join(dataDir, OWN_KEY_FILES.secretKey);
  if (secretKeyFile === undefined && !existsSync(keyFile)) await makeSecretKey(keyFile, path);
  return openSqliteStore({ path, secretKey: await readSecretKey(secretKeyFile ?? keyFile) });
}

/** No key is made up here: each replica would make another. */
export async function openSharedStore(
  { dataDir, secretKeyFile }: StoreLocation,
  url: string,
): Promise<{ store: SharedStore; secretKey: string }> {
  await makeDataDir(dataDir);
  const keyFile = secretKeyFile ?? join(dataDir, OWN_KEY_FILES.secretKey);
  if (secretKeyFile === undefined && !existsSync(keyFile)) {
    const message = `controllers on PostgreSQL share one secret key: pass it to each with --secret-key-file. For a new cluster, ${MAKE_A_KEY}`;
    throw new OrchardError("bad_config", message);
  }
  const secretKey = await readSecretKey(keyFile);
  const { openPostgresStore } = await import("@orchard/store/postgres");
  const store = await openPostgresStore({ url, secretKey });
  await markAsOnPostgres(dataDir).catch((error: unknown) =>
    store.close().then(() => Promise.reject(error)),
  );
  return { store, secretKey };
}

async function readSecretKey(keyFile: string): Promise<string> {
  const secretKey = (await readTextFile(keyFile, "the secret key")).trim();
  if (secretKey.length >= MIN_SECRET_KEY_LENGTH) return secretKey;
  const message = `${keyFile} must hold at least ${MIN_SECRET_KEY_LENGTH} characters: ${MAKE_A_KEY}`;
  throw new OrchardError("bad_config", message);
}

/** Under the lock, or of two first starts at once the loser could replace the winner's key. */
async function makeSecretKey(keyFile: string, database: string): Promise<void> {
  const unlock = lockSqliteStore(database);
  try {
    if (existsSync(keyFile)) return;
    if (existsSync(database)) {
      const message = `${keyFile} is missing, and ${DATABASE_FILE} is encrypted with it: restore it, or pass --secret-key-file`;
      throw new OrchardError("bad_config", message);
    }
    await writePrivateFile(keyFile, `${randomBytes(32).toString("hex")}\n`);
  } finally {
    unlock();
  }
}
