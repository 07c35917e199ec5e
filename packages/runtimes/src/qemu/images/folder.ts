import { readdir, readFile, stat } from "node:fs/promises";
import { basename, join } from "node:path";
import { ignoreMissing, writeAtomically } from "../../host/files.ts";
import type { StoredImage } from "../../images/store.ts";

export const IMAGE_SUFFIX = ".qcow2";
/** Holds the ways in which VMs and images have spelt the source, one a line. */
export const NAMES_FILE = "names";

export async function findCached(
  folder: string,
): Promise<{ digest: string; version?: string } | undefined> {
  const files = await readdir(folder).catch(ignoreMissing);
  const file = files?.find((name) => name.endsWith(IMAGE_SUFFIX));
  if (file === undefined) return undefined;
  const digest = file.slice(0, -IMAGE_SUFFIX.length);
  const version = await readFile(join(folder, `${digest}.version`), "utf8").catch(ignoreMissing);
  return { digest, version };
}

export async function noteName(folder: string, name: string): Promise<void> {
  const names = await readNames(folder);
  if (names.includes(name)) return;
  await writeAtomically(join(folder, NAMES_FILE), [...names, name].join("\n"));
}

/** `undefined` while the folder has no whole image. An image with no names takes the folder's. */
export async function describeFolder(folder: string): Promise<StoredImage | undefined> {
  const { digest } = (await findCached(folder)) ?? {};
  const stats = digest && (await stat(join(folder, digest + IMAGE_SUFFIX)).catch(ignoreMissing));
  if (!stats) return undefined;
  const names = await readNames(folder);
  return {
    names: names.length > 0 ? names : [basename(folder)],
    digest: `sha256:${digest}`,
    sizeBytes: stats.size,
  };
}

async function readNames(folder: string): Promise<string[]> {
  const text = await readFile(join(folder, NAMES_FILE), "utf8").catch(ignoreMissing);
  return text ? text.split("\n") : [];
}
