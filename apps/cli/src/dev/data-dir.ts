import { existsSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { notice } from "../output/notice.ts";

const MARKER = ".orchard-dev";

/** The folder lies in the user's project by default, and holds keys and the guests' own files. */
export async function markDevData(dataDir: string, isNew: boolean): Promise<void> {
  await writeFile(join(dataDir, MARKER), "orchard cp and orchard run --copy skip this folder.\n");
  if (isNew) await writeFile(join(dataDir, ".gitignore"), "*\n");
}

/** Copied into a `local` guest, which lives inside it, the folder would grow without end. */
export function skipDevData(folder: string): boolean {
  const isDevData = existsSync(join(folder, MARKER));
  if (isDevData) notice(`leaving out ${folder}, which holds the data of orchard dev`);
  return isDevData;
}
