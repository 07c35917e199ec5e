import { resolve } from "node:path";
import { errnoOf } from "../errors.ts";
import { GB, spaceAt } from "../host/disk-space.ts";
import { failed, type HostCheck, passed, warning } from "./check.ts";

/** Far below any image's size, because the worker makes room by itself, from its cache. */
const FULL_BYTES = 0.1 * GB;
const LOW_BYTES = 10 * GB;

/** The worst that can be said of the disks on which the folders are, or will be. */
export async function checkDisk(folder: string, ...others: string[]): Promise<HostCheck> {
  const checks = await Promise.all([checkFolder(folder), ...others.map(checkFolder)]);
  const worst = checks.find(({ status }) => status === "error");
  return worst ?? checks.find(({ status }) => status === "warning") ?? checks[0];
}

async function checkFolder(given: string): Promise<HostCheck> {
  const folder = resolve(given);
  try {
    return judgeSpace(folder, (await spaceAt(folder)).freeBytes);
  } catch (error) {
    const message = `cannot tell the free space for ${folder} (${errnoOf(error)})`;
    return warning("disk", message, "Check that the worker's user can reach that folder.");
  }
}

export function judgeSpace(folder: string, freeBytes: number): HostCheck {
  const fix = "Free some space there: delete VMs and cached images that are no longer needed.";
  if (freeBytes < FULL_BYTES) return failed("disk", `the disk that holds ${folder} is full`, fix);
  if (freeBytes < LOW_BYTES) {
    return warning("disk", `less than ${LOW_BYTES / GB} GB is free for ${folder}`, fix);
  }
  return passed("disk", `${Math.floor(freeBytes / GB)} GB is free for ${folder}`);
}
