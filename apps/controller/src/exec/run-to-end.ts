import { Limit, messageOf, OrchardError } from "@orchard/api-types";
import { childScope, onAbort } from "@orchard/app-kit";
import type { ExecResult } from "@orchard/guest";
import type { Cluster } from "../cluster.ts";
import { exitCodeOf, terminate } from "./endings.ts";
import type { CommandSpec, Slot } from "./slots.ts";

/** What `timeout(1)` exits with. */
const TIMED_OUT = 124;

export interface RunOptions {
  readonly stdin: string | undefined;
  /** 0 or left out, there is no limit. */
  readonly timeoutSeconds: number | undefined;
  /** Ends the command. */
  readonly signal: AbortSignal;
}

/** Runs a command and gathers its output. One that runs out of time still gives what it has. */
export async function runToEnd(
  { clock }: Cluster,
  slot: Slot,
  spec: CommandSpec,
  { stdin, timeoutSeconds, signal }: RunOptions,
): Promise<ExecResult & { readonly timedOut?: true }> {
  const { collect } = await import("@orchard/guest");
  const stop = childScope(signal);
  let cancelTimeout: (() => void) | undefined;
  let isRunning = true;
  try {
    const process = await slot.start(spec);
    onAbort(stop.signal, () => isRunning && terminate(clock, process));
    if (timeoutSeconds) cancelTimeout = clock.after(timeoutSeconds * 1000, () => stop.abort());
    const exited = exitCodeOf(process).catch((error: unknown) =>
      stop.signal.aborted ? TIMED_OUT : Promise.reject(error),
    );
    const result = await collect(
      { ...process, exited },
      { stdin, maxOutputBytes: Limit.execOutputBytes },
    );
    return stop.signal.aborted ? { ...result, exitCode: TIMED_OUT, timedOut: true } : result;
  } catch (cause) {
    const message = `the command in VM ${slot.vm.name} gave no result: ${messageOf(cause)}`;
    throw new OrchardError("unavailable", message, { cause });
  } finally {
    isRunning = false;
    cancelTimeout?.();
    stop.abort();
  }
}
