import { type Command, type CommandResult, runCommand } from "../host/command.ts";
import { openScope } from "../host/signals.ts";

/** A program that waits for a click on the screen would never end. */
const PATIENCE_MS = 10_000;

/** Runs a program for a check. `undefined` if it could not be run, or did not end. */
export async function probe(
  command: Command,
  signal: AbortSignal,
): Promise<CommandResult | undefined> {
  const scope = openScope(signal);
  scope.limit(PATIENCE_MS);
  try {
    return await runCommand(command, { signal: scope.signal });
  } catch {
    signal.throwIfAborted();
    return undefined;
  } finally {
    scope.close();
  }
}
