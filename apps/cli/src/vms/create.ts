import { isOrchardError } from "@orchard/api-types";
import type { OrchardClient, VmHandle } from "@orchard/client-sdk";
import { notice } from "../output/notice.ts";
import { platformOf } from "./platform.ts";
import { checkVmInput, specFromFlags } from "./spec.ts";
import type { SpecFlags } from "./spec-flags.ts";
import { waitForVm } from "./wait.ts";

const HOST_NAME = /^[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?$/;

export interface CreateOptions extends SpecFlags {
  readonly wait: boolean;
  readonly signal: AbortSignal;
}

export async function createVm(
  orchard: OrchardClient,
  name: string,
  { wait, signal, ...flags }: CreateOptions,
): Promise<void> {
  const input = await specFromFlags(name, flags, await platformOf(orchard, flags, signal));
  checkVmInput(input);
  await orchard.vms.create(input, { signal });
  if (!HOST_NAME.test(name)) {
    notice(
      `WARNING: "${name}" cannot be a host name: prefer up to 63 of a-z, 0-9 and inner dashes`,
    );
  }
  if (wait) await waitUntilUsable(orchard.vm(name), signal);
}

async function waitUntilUsable(vm: VmHandle, signal: AbortSignal): Promise<void> {
  try {
    await waitForVm(vm, { state: "ready", signal });
  } catch (error) {
    if (!isOrchardError(error, "unsupported")) throw error;
    await waitForVm(vm, { state: "running", signal });
    notice(`VM "${vm.name}" is running, but its worker does not report when SSH is ready`);
  }
}
