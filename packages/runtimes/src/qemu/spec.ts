import type { Vm } from "@orchard/api-types";
import { RuntimeError } from "../errors.ts";
import { usesSoftnet } from "../hypervisor/flags.ts";

export function unsupported(feature: string): RuntimeError {
  return new RuntimeError("bad_spec", `${feature} is not supported by the qemu runtime`);
}

/** Throws `bad_spec` for a VM that could not be run as asked. */
export function checkSpec(vm: Vm): void {
  // Only Go Orchard's controller, which takes this worker for Vetu's, sends such a VM.
  if (vm.driver !== "qemu") throw unsupported("a VM that asks for Vetu");
  if (usesSoftnet(vm)) throw unsupported("Softnet");
  if (vm.netBridged) throw unsupported("a bridged network");
  if (vm.hostDirs.length > 0) throw unsupported("a host directory");
  if (vm.suspendable) throw unsupported("suspending");
}
