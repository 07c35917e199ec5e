import { checkOneOf, isScheduled, OrchardError, type Vm } from "@orchard/api-types";
import type { Connection } from "../transport/connection.ts";
import { oneLine } from "../transport/errors.ts";
import type { FollowOptions } from "../transport/reconnect.ts";
import { findVm, getVm } from "./read.ts";
import { watchVm } from "./watch.ts";

const WAIT_TARGETS = ["running", "ready", "stopped", "deleted"] as const;

export type WaitTarget = (typeof WAIT_TARGETS)[number];

export interface WaitForOptions extends FollowOptions {
  /** Gets the VM as it is at first, and again after each change. */
  readonly onProgress?: (vm: Vm) => void;
}

/** Follows the VM that has the name now; a later one of the same name does not count. */
export async function waitFor(
  connection: Connection,
  name: string,
  target: WaitTarget,
  options: WaitForOptions,
): Promise<Vm | undefined> {
  checkOneOf("the state to wait for", target, WAIT_TARGETS);
  const first = await (target === "deleted" ? findVm : getVm)(connection, name, options.signal);
  if (!first) return undefined;
  options.onProgress?.(first);
  if (hasReached(first, target)) return first;

  for await (const { type, vm } of watchVm(connection, name, options, first)) {
    if (type === "deleted") break;
    options.onProgress?.(vm);
    if (hasReached(vm, target)) return vm;
  }
  if (target === "deleted") return undefined;
  throw new OrchardError("not_found", `VM "${name}" was deleted before it was ${target}`);
}

/** Throws if it never will. */
function hasReached(vm: Vm, target: WaitTarget): boolean {
  if (target === "deleted") return false;
  if (vm.status === "failed") {
    if (vm.restartPolicy === "OnFailure") return false;
    const reason = oneLine(vm.statusMessage ?? "its worker gave no reason");
    throw new OrchardError("vm_failed", `VM "${vm.name}" failed: ${reason}`);
  }

  const { running, ready } = vm.conditions;
  const hasItsSettings = vm.observedGeneration >= vm.generation;
  if (target === "stopped") {
    return (
      vm.powerState !== "running" && (!isScheduled(vm) || (running === false && hasItsSettings))
    );
  }
  if (vm.powerState !== "running") {
    const message = `VM "${vm.name}" is ${vm.powerState}, so it will not become ${target}`;
    throw new OrchardError("failed_precondition", message);
  }
  if (target === "ready" && running && ready === undefined) {
    const message = `the worker of VM "${vm.name}" does not report "ready": wait for "running"`;
    throw new OrchardError("unsupported", message);
  }
  // Go Orchard's workers report the status first, and the condition one sync later.
  const isUp = vm.status === "running" && running !== false && hasItsSettings;
  return isUp && (target === "running" || ready === true);
}
