import type { Vm } from "@orchard/api-types";
import type { VmHandle, WaitForOptions, WaitTarget } from "@orchard/client-sdk";
import { withDeadline } from "../deadline.ts";
import { type Report, withProgress } from "../output/progress.ts";
import { oneLine } from "../output/text.ts";

export interface WaitOptions {
  readonly state: WaitTarget;
  readonly timeoutMs?: number;
  readonly signal: AbortSignal;
}

export async function waitForVm(
  vm: VmHandle,
  { state, timeoutMs, signal }: WaitOptions,
): Promise<void> {
  await withProgress(`waiting for VM "${vm.name}"`, ({ report, latest }) =>
    withDeadline({ timeoutMs, signal, explain: latest }, (signal) =>
      vm.waitFor(state, { signal, ...reportingTo(report) }),
    ),
  );
}

/** The options that make a wait say how it stands. */
export function reportingTo(report: Report): WaitForOptions {
  return {
    onProgress: (vm) => report(`VM "${vm.name}" is ${standingOf(vm)}`),
    onDisconnect: ({ message }) => report(message),
  };
}

function standingOf({ status, statusMessage, conditions }: Vm): string {
  const state = status === "running" && conditions.ready === false ? "running, not ready" : status;
  return statusMessage ? `${state}: ${oneLine(statusMessage)}` : state;
}
