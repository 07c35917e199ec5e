// A controller that is started without its database's URL would serve an empty or stale cluster under
// the same certificate, and the workers would delete every VM that it does not know.
import { existsSync } from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { OrchardError } from "@orchard/api-types";
import { writePrivateFile } from "./files.ts";

const MARK_FILE = "on-postgresql";

export async function markAsOnPostgres(dataDir: string): Promise<void> {
  const path = join(dataDir, MARK_FILE);
  if (!existsSync(path)) await writePrivateFile(path, "This cluster's state is in PostgreSQL.\n");
}

export function unmarkAsOnPostgres(dataDir: string): Promise<void> {
  return rm(join(dataDir, MARK_FILE), { force: true });
}

export function refuseIfOnPostgres(dataDir: string): void {
  const path = join(dataDir, MARK_FILE);
  if (!existsSync(path)) return;
  throw new OrchardError(
    "bad_config",
    `the cluster of ${dataDir} is on PostgreSQL: pass --database-url or set ORCHARD_DATABASE_URL. ` +
      `To use SQLite there again, restore a backup, or remove ${path}`,
  );
}
