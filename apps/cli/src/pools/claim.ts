import type { Tags } from "@orchard/api-types";
import type { PoolHandle } from "@orchard/client-sdk";
import type { ReadOptions } from "../output/flags.ts";
import { notice } from "../output/notice.ts";
import { checkOutputFlags, detailViews, print } from "../output/print.ts";
import { withProgress } from "../output/progress.ts";
import { vmPresentation } from "../vms/presentation.ts";

export interface ClaimFlags extends ReadOptions {
  readonly ttl: number | undefined;
  readonly tags: Tags;
  readonly wait: number;
  readonly idempotencyKey: string | undefined;
}

export async function claimFromPool(pool: PoolHandle, flags: ClaimFlags): Promise<void> {
  const { ttl, tags, wait, idempotencyKey, output, signal } = flags;
  // Now, as `print` comes only after the VM has been taken.
  checkOutputFlags(flags);
  const vm = await withProgress(`waiting for a VM of pool ${pool.name}`, () =>
    pool.claim({ ttlSeconds: ttl, tags, waitSeconds: wait, idempotencyKey, signal }),
  );
  await print({ output, quiet: !output }, detailViews(vm, vmPresentation));
  if (vm.status === "running" && vm.conditions.ready === undefined) {
    notice(`VM "${vm.name}" is running, but its worker does not report when SSH is ready`);
  }
}
