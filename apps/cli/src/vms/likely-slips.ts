import { existsSync } from "node:fs";
import type { SpecFlags } from "./spec-flags.ts";

/** Less boots no guest, and is the number of gigabytes that someone meant. */
const LEAST_MEMORY_MIB = 64;

/** Warnings about flags that are valid, as they are in Go Orchard, but hardly what was meant. */
export function findLikelySlips({ memory, startupScript: script }: SpecFlags): string[] {
  const slips: string[] = [];
  if (memory > 0 && memory <= LEAST_MEMORY_MIB) {
    slips.push(`--memory is in MiB: for ${memory} GiB, write ${memory * 1024}`);
  }
  if (script && /^[^\s/]\S*\.\w+$/.test(script) && existsSync(script)) {
    slips.push(
      `--startup-script runs "${script}" in the guest: to send your file, write @${script}`,
    );
  }
  return slips;
}
