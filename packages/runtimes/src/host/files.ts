import { open, rename } from "node:fs/promises";
import { errnoOf } from "../errors.ts";

/** Readers see the old content or the new, even after a power cut. Only the user may read it. */
export async function writeAtomically(path: string, content: string): Promise<void> {
  const draft = `${path}.${process.pid}.tmp`;
  const file = await open(draft, "w", 0o600);
  try {
    await file.writeFile(content);
    await file.datasync();
  } finally {
    await file.close();
  }
  await rename(draft, path);
}

/** The last `bytes` of a file. */
export async function readTail(path: string, bytes: number): Promise<string> {
  const file = await open(path).catch(ignoreMissing);
  if (file === undefined) return "";
  try {
    const position = Math.max(0, (await file.stat()).size - bytes);
    const { buffer, bytesRead } = await file.read(Buffer.alloc(bytes), 0, bytes, position);
    return buffer.toString("utf8", 0, bytesRead);
  } finally {
    await file.close();
  }
}

/** For `catch`: a file that is not there gives `undefined`. */
export function ignoreMissing(error: unknown): undefined {
  if (errnoOf(error) === "ENOENT" || errnoOf(error) === "ENOTDIR") return undefined;
  throw error;
}
