import { stat } from "node:fs/promises";
import { basename, resolve } from "node:path";
import { OrchardError } from "@orchard/api-types";
import type { GuestSession } from "@orchard/guest";
import { cannotRead, describeCopy } from "../access/cp.ts";
import { skipDevData } from "../dev/data-dir.ts";
import { withLoggedProgress } from "../output/progress.ts";

export async function checkFolder(path: string): Promise<void> {
  const found = await stat(path).catch((cause) => cannotRead(path, cause));
  if (found.isDirectory()) return;
  throw new OrchardError(
    "bad_request",
    `--copy takes a folder, and ${JSON.stringify(path)} is not one`,
  );
}

/** Resolves to the copy's path from the guest's home folder, where it has the folder's own name. */
export async function copyFolder(
  session: GuestSession,
  path: string,
  signal: AbortSignal,
): Promise<string> {
  const source = resolve(path);
  const destination = `./${basename(source)}`;
  await withLoggedProgress(`copying ${path}`, ({ report }) =>
    session.upload(`${source}/.`, destination, {
      signal,
      skipFolder: skipDevData,
      onProgress: (now) => report(describeCopy(now)),
    }),
  );
  return destination;
}
