import { mkdir, open, readFile, rename, rm, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { decodeText, isOrchardError, messageOf, OrchardError } from "@orchard/api-types";

/** Returns the topmost folder that it had to make. */
export function makeDataDir(dataDir: string): Promise<string | undefined> {
  return mkdir(dataDir, { recursive: true, mode: 0o700 }).catch((cause: unknown) => {
    const message = `cannot make the data directory (${messageOf(cause)}): pass another --data-dir`;
    throw new OrchardError("bad_config", message, { cause });
  });
}

/** Reads a file as people save it. `what` names it in the error. */
export async function readTextFile(path: string, what: string): Promise<string> {
  const bytes = await readFile(path).catch((cause: unknown) => {
    throw new OrchardError("bad_config", `cannot read ${what}: ${messageOf(cause)}`, { cause });
  });
  return decodeText(bytes, path).replaceAll("\r\n", "\n");
}

/** A certificate or a key, which may have been pasted with spaces around its lines. */
export async function readPemFile(path: string, what: string): Promise<string> {
  const lines = (await readTextFile(path, what)).split(/[\r\n]/);
  return lines.map((line) => line.trim()).join("\n");
}

/** For its owner alone, and whole or not at all, even across a power cut. */
export async function writePrivateFile(
  path: string,
  content: string | AsyncIterable<Uint8Array>,
  advice = "pass a --data-dir that this user can write",
): Promise<void> {
  const draft = `${path}.${process.pid}.new`;
  try {
    // Made anew, as one that lies there may be open to others, or a link.
    await rm(draft, { force: true });
    const file = await open(draft, "wx", 0o600);
    await writeFile(file, content)
      .then(() => file.sync())
      .finally(() => file.close());
    await renameDurably(draft, path);
  } catch (cause) {
    await rm(draft, { force: true }).catch(() => {});
    if (isOrchardError(cause) || (cause as Error).name === "AbortError") throw cause;
    const message = `cannot write ${path} (${messageOf(cause)}): ${advice}`;
    throw new OrchardError("bad_config", message, { cause });
  }
}

export async function renameDurably(from: string, to: string): Promise<void> {
  await rename(from, to);
  const folder = await open(dirname(to));
  await folder.sync().finally(() => folder.close());
}
