import { statfs } from "node:fs/promises";
import { dirname } from "node:path";
import type { DiskSpace } from "../images/store.ts";
import { ignoreMissing } from "./files.ts";

/** As Tart and Vetu count it. */
export const GB = 1e9;

/** Of the disk on which `folder` is, or will be. */
export async function spaceAt(folder: string): Promise<DiskSpace> {
  const stats = await statfs(folder).catch(ignoreMissing);
  if (stats === undefined) return spaceAt(dirname(folder));
  return { freeBytes: stats.bavail * stats.bsize, totalBytes: stats.blocks * stats.bsize };
}
