import { isScheduled, type Vm } from "@orchard/api-types";
import type { OrchardClient, VmHandle } from "@orchard/client-sdk";
import { withDeadline } from "../deadline.ts";
import { withProgress } from "../output/progress.ts";
import { abridge } from "../output/text.ts";

const NAMES_SHOWN = 5;

export interface PauseOptions {
  readonly name: string;
  /** Seconds. */
  readonly wait: number | undefined;
  readonly signal: AbortSignal;
}

export async function pauseWorker(
  orchard: OrchardClient,
  { name, wait, signal }: PauseOptions,
): Promise<void> {
  await orchard.worker(name).pause({ signal });
  if (!wait) return;

  await withProgress(`worker "${name}" is paused`, ({ report, latest }) =>
    withDeadline({ timeoutMs: wait * 1000, signal, explain: latest }, async (signal) => {
      for (;;) {
        const vms = await orchard.vms.list({ worker: name, signal });
        const active = vms.filter((vm) => isActiveOn(name, vm)).map((vm) => vm.name);
        if (active[0] === undefined) return;
        report(`worker "${name}" is paused, but still runs ${abridge(active, NAMES_SHOWN)}`);
        await waitUntilOff(name, orchard.vm(active[0]), signal);
      }
    }),
  );
}

async function waitUntilOff(worker: string, vm: VmHandle, signal: AbortSignal): Promise<void> {
  const left = new AbortController();
  try {
    await vm.waitFor("deleted", {
      signal: AbortSignal.any([signal, left.signal]),
      onProgress(current: Vm): void {
        if (!isActiveOn(worker, current)) left.abort();
      },
    });
  } catch (error) {
    if (!left.signal.aborted) throw error;
  }
}

/** A VM that has stopped or failed keeps its worker's name, but runs nothing there. */
function isActiveOn(worker: string, vm: Vm): boolean {
  return vm.worker === worker && vm.status !== "failed" && isScheduled(vm);
}
