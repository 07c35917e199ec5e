import { setTimeout as sleep } from "node:timers/promises";
import { linesOf, tidy } from "../hypervisor/failures.ts";
import type { GuestExit } from "../runtime.ts";

export interface Watched {
  /** The end of QEMU's stderr. */
  readLog(): Promise<string>;
  /** The answer to QMP's `query-status`. */
  queryStatus(): Promise<unknown>;
}

const LOOK_EVERY_MS = 1_000;
const KVM_FAILURE = /^(KVM internal error|KVM: (entry failed|unknown exit)|error: kvm run failed)/;
const WAY_OUT =
  "KVM may not work on a host that is itself a VM: fix its nested virtualization, or start the worker with --emulate";

/**
 * Resolves if KVM gives up on the guest, which QEMU survives, paused. The log is read first, to
 * leave the monitor to connections, but it does not decide: a guest outlives some of those errors.
 */
export async function watchForHalt(guest: Watched, signal: AbortSignal): Promise<GuestExit> {
  while (true) {
    const complaint = linesOf(await guest.readLog()).findLast((line) => KVM_FAILURE.test(line));
    if (complaint && (await isPaused(guest))) {
      return {
        code: "host_fault",
        message: `KVM halted the guest: ${tidy(complaint)} (${WAY_OUT})`,
      };
    }
    await sleep(LOOK_EVERY_MS, undefined, { signal });
  }
}

async function isPaused(guest: Watched): Promise<boolean> {
  // The monitor closes as QEMU ends, and then its exit says why.
  const status = await guest.queryStatus().catch(() => undefined);
  return (status as { running: boolean } | undefined)?.running === false;
}
