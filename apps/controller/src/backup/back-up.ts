import { existsSync } from "node:fs";
import { realpath, stat } from "node:fs/promises";
import { join } from "node:path";
import { messageOf, OrchardError } from "@orchard/api-types";
import { dumpSqliteStore } from "@orchard/store";
import { readTextFile, writePrivateFile } from "../data-dir/files.ts";
import {
  type ByKey,
  KEY_NAMES,
  type KeyName,
  OWN_KEY_FILES,
  readRecordedKeyFiles,
} from "../data-dir/key-files.ts";
import { DATABASE_FILE } from "../data-dir/open-store.ts";
import { refuseIfOnPostgres } from "../data-dir/postgres-mark.ts";
import { encodeBackup, readHeader } from "./format.ts";

const FLAGS: Readonly<Record<KeyName, string>> = {
  secretKey: "--secret-key-file",
  certificate: "--controller-cert",
  certificateKey: "--controller-key",
  sshHostKey: "--ssh-host-key",
};

export interface BackupOptions {
  readonly dataDir: string;
  /** Left out, the database is the one in `dataDir`. */
  readonly databaseUrl?: string;
  /** In place of those that the controller was last started with. */
  readonly keyFiles: ByKey;
  readonly signal: AbortSignal;
}

/**
 * Reads the data directory itself, so the controller may be running or not, and takes no part.
 * Returns the file that each of the keys was taken from.
 */
export async function backUp(file: string, options: BackupOptions): Promise<ByKey> {
  const { dataDir, databaseUrl: url, signal } = options;
  if (!url) refuseIfOnPostgres(dataDir);
  const path = join(dataDir, DATABASE_FILE);
  await stat(path).catch((cause: unknown) => {
    if (url) return;
    const message = `there is no database to back up (${messageOf(cause)}): act as the controller's user, or pass its --data-dir or --database-url`;
    throw new OrchardError("bad_config", message, { cause });
  });
  const target = await checkTarget(file);
  const keyFiles = await findKeyFiles(options);
  const keys: { [Name in KeyName]?: string } = {};
  for (const name of KEY_NAMES) {
    const source = keyFiles[name];
    if (source === undefined) continue;
    keys[name] = await readTextFile(source, "a key").catch((cause: unknown) => {
      const message = `${messageOf(cause)}: say where it is with ${FLAGS[name]}`;
      throw new OrchardError("bad_config", message, { cause });
    });
  }
  const secretKey = keys.secretKey?.trim() ?? "";
  const entries = url
    ? (await import("@orchard/store/postgres")).dumpPostgresStore({ url, secretKey })
    : dumpSqliteStore({ path, secretKey });
  await writePrivateFile(target, encodeBackup(keys, entries, signal), "choose another place");
  return keyFiles;
}

async function findKeyFiles({ dataDir, keyFiles }: BackupOptions): Promise<ByKey> {
  const recorded = await readRecordedKeyFiles(dataDir);
  const find = (name: KeyName): string | undefined => {
    const own = join(dataDir, OWN_KEY_FILES[name]);
    const isExpected = name === "secretKey" || existsSync(own);
    return keyFiles[name] ?? recorded[name] ?? (isExpected ? own : undefined);
  };
  return Object.fromEntries(KEY_NAMES.map((name) => [name, find(name)]));
}

/** A slip of the hand must not replace the database, a key or a device. A link is followed. */
async function checkTarget(file: string): Promise<string> {
  const stats = await stat(file).catch(() => undefined);
  if (!stats) return file;
  const isBackup = (): Promise<boolean> => readHeader(file).then(Boolean, () => false);
  if (stats.isFile() && (stats.size === 0 || (await isBackup()))) return realpath(file);
  throw new OrchardError("bad_config", `${file} exists and is not a backup: name another file`);
}
