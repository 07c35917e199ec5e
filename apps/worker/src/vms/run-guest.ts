import type { Vm, VmState } from "@orchard/api-types";
import { childScope } from "@orchard/app-kit";
import { isRuntimeError, RuntimeError } from "@orchard/runtimes";
import type { Surroundings } from "../surroundings.ts";
import type { GuestControl } from "./guest-control.ts";
import { shipOutput } from "./ship-output.ts";

export interface RunOptions {
  readonly vm: Vm;
  readonly guest: GuestControl;
  readonly report: (change: Partial<VmState>) => void;
  readonly signal: AbortSignal;
}

/** Gets a guest running with `vm`'s settings and ready. Throws when it fails, or on abort. */
export async function runGuest(surroundings: Surroundings, options: RunOptions): Promise<never> {
  const { vm, guest, report } = options;
  const isReady = await bringUp(surroundings, options);
  const scope = childScope(options.signal);
  const { signal } = scope;
  try {
    const exited = surroundings.runtime.exited(vm, signal).then(({ code, message }): never => {
      throw new RuntimeError(code ?? "not_running", message);
    });
    if (!isReady && guest.boot) {
      await Promise.race([exited, provision(surroundings, { ...options, signal }, exited)]);
      signal.throwIfAborted();
      report({ conditions: { running: true, ready: true } });
    }
    guest.noteReady();
    return await exited;
  } finally {
    scope.abort();
  }
}

/** Returns whether the guest is one that an earlier worker process has already seen ready. */
async function bringUp(
  { logger }: Surroundings,
  { vm, guest, report, signal }: RunOptions,
): Promise<boolean> {
  if (guest.boot && guest.boot.generation !== vm.generation) await guest.pauseForRestart();

  const { status, conditions, generation } = vm;
  const shouldBeUp =
    status === "running" && conditions.running && vm.observedGeneration === generation;
  // If it is not, as after a reboot of the host, `exited` will say what became of it.
  if (shouldBeUp && !guest.boot && !vm.persistent) return false;
  const isReady = Boolean(shouldBeUp && guest.boot && conditions.ready);

  let { imageFqn } = vm;
  if (!guest.boot) {
    const starting = { status, conditions: { ready: false } };
    if (shouldBeUp) report({ ...starting, statusMessage: "booting again from its disk" });
    imageFqn =
      (await guest.start(vm, signal, (statusMessage) => report({ ...starting, statusMessage }))) ??
      imageFqn;
    logger.info({}, "started a VM");
  }
  // Even if the record says so already: the reporter corrects it only to what it was told.
  report({
    status: "running",
    conditions: { running: true, ready: isReady },
    observedGeneration: generation,
    imageFqn,
  });
  return isReady;
}

async function provision(
  surroundings: Surroundings,
  { vm, report, signal }: RunOptions,
  exited: Promise<never>,
): Promise<void> {
  try {
    for await (const step of surroundings.runtime.provision(vm, signal)) {
      if (step.type === "output") await shipOutput(surroundings, vm, step.lines, signal);
      else if (!signal.aborted) report({ statusMessage: step.message });
    }
  } catch (error) {
    // How the guest ended says more than the SSH connection that it took along.
    if (isRuntimeError(error, "not_running")) await exited;
    throw error;
  }
}
