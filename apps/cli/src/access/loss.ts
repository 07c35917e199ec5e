import { isOrchardError, OrchardError } from "@orchard/api-types";
import type { VmHandle } from "@orchard/client-sdk";
import { GuestError } from "@orchard/guest";

const ASK_TIMEOUT_MS = 5_000;
const CONTROLLER_IS_AWAY = "the controller has stopped or is out of reach";
const UNKNOWN_CAUSE = "the controller, the worker or the guest restarted, or the network failed";

/** Throws `error`, or for a lost SSH connection one that says why: SSH sees only its end. */
export async function explainLoss(vm: VmHandle, error: unknown): Promise<never> {
  const cause = isOrchardError(error) ? error.cause : error;
  if (!(cause instanceof GuestError) || cause.code !== "connection_lost") throw error;
  const message = `the connection to VM "${vm.name}" broke, and cannot be resumed: ${await findCause(vm)}`;
  throw new OrchardError("ssh_failed", message, { cause });
}

async function findCause(vm: VmHandle): Promise<string> {
  const signal = AbortSignal.timeout(ASK_TIMEOUT_MS);
  try {
    const { status, statusMessage = "no reason given", powerState } = await vm.get({ signal });
    if (status === "failed") return `the VM failed (${statusMessage})`;
    return powerState === "running" ? UNKNOWN_CAUSE : `the VM was ${powerState}`;
  } catch (error) {
    if (isOrchardError(error, "not_found")) return "the VM was deleted";
    const isAway = signal.aborted || isOrchardError(error, "unreachable", "unavailable");
    return isAway ? CONTROLLER_IS_AWAY : UNKNOWN_CAUSE;
  }
}
