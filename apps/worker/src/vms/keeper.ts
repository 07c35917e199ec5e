import { messageOf, type Vm, type VmIdentity, type VmState } from "@orchard/api-types";
import { childScope, Wakeup } from "@orchard/app-kit";
import { isRuntimeError } from "@orchard/runtimes";
import { ignoreIfAborted, ignoreIfOutdated } from "../ignore.ts";
import { retry } from "../retry.ts";
import type { Surroundings } from "../surroundings.ts";
import { GuestControl, type Origin } from "./guest-control.ts";
import { type Intent, intentOf, isSameIntent } from "./intent.ts";
import { Reporter } from "./reporter.ts";
import { runGuest } from "./run-guest.ts";
import type { Slots } from "./slots.ts";

const DOWN = { running: false, ready: false };

/** Looks after one life of one VM, so that no VM's work ever waits for another's. */
export interface Keeper {
  readonly identity: VmIdentity;
  /** Aborts when the guest goes down. `undefined` while it is not up. */
  readonly bootSignal: AbortSignal | undefined;
  /** Settles once the guest has been removed, or the worker has stopped. */
  readonly done: Promise<void>;
  /** Gives it the VM's record as it now is, or `undefined` if there is none. */
  want(vm: Vm | undefined): void;
}

export function startKeeper(worker: Surroundings, slots: Slots, origin: Origin): Keeper {
  const { identity } = origin;
  const { client, health } = worker;
  const lifetime = childScope(worker.signal);
  const logger = worker.logger.child({ vm: identity.name });
  const surroundings = { ...worker, logger, signal: lifetime.signal };
  const guest = new GuestControl(surroundings, slots, origin);
  const reporter = new Reporter({ ...worker, logger }, lifetime.signal);
  const report = (change: Partial<VmState>): void => reporter.report(change);
  const wakeup = new Wakeup();
  let intent = intentOf(origin.vm);
  let step: AbortController | undefined;
  let failure: { readonly message: string; readonly generation: number } | undefined;

  async function pursue(vm: Vm, signal: AbortSignal): Promise<void> {
    // A failure is final for this life, even before the controller has heard of it.
    if (failure && !(vm.persistent && vm.generation > failure.generation)) {
      return reportFailure(vm, failure.message);
    }
    if (vm.powerState === "running") return runGuest(surroundings, { vm, guest, report, signal });
    await (vm.powerState === "suspended" ? guest.suspend() : guest.stop());
    report({ status: "running", conditions: DOWN, observedGeneration: vm.generation });
  }

  async function fail(vm: Vm, error: unknown, signal: AbortSignal): Promise<void> {
    const message = messageOf(error);
    if (vm.powerState === "running" && !guest.boot?.isReady) health.noteFailedStart(error);
    // First, because the controller gives its place away as soon as it hears of this.
    await guest.halt();
    if (isRuntimeError(error, "vm_limit") && (await decline(vm, message, signal))) return;
    logger.warn({ error: message }, "a VM failed");
    failure = { message, generation: vm.generation };
    reportFailure(vm, message);
  }

  /** Hands the VM back for another worker to take. `false` if the controller is Go Orchard's. */
  async function decline(vm: Vm, reason: string, signal: AbortSignal): Promise<boolean> {
    reporter.retract();
    const attempt = async (): Promise<unknown> => {
      // Or the controller would choose this worker again.
      await client.heartbeat(health.problems, signal);
      return client
        .decline(vm, { reason, keepsDisk: guest.hasUsedDisk }, signal)
        .catch(ignoreIfOutdated);
    };
    const options = { doing: "hand a VM back", signal };
    const wasHeard = await retry(surroundings, options, attempt).catch(ignoreIfAborted(signal));
    return wasHeard !== false;
  }

  function reportFailure({ generation }: Vm, statusMessage: string): void {
    report({ status: "failed", statusMessage, conditions: DOWN, observedGeneration: generation });
  }

  async function follow(
    current: Exclude<Intent, { action: "remove" }>,
    signal: AbortSignal,
  ): Promise<void> {
    if (current.action === "halt") return guest.halt();
    try {
      await pursue(current.vm, signal);
    } catch (error) {
      if (!signal.aborted) await fail(current.vm, error, signal);
    }
  }

  async function keep(): Promise<void> {
    wakeup.ring();
    while (await wakeup.next(lifetime.signal)) {
      if (intent.action === "remove") {
        await guest.remove();
        return logger.info({}, "removed a VM");
      }
      step = childScope(lifetime.signal);
      await follow(intent, step.signal);
      step.abort();
    }
  }

  if (origin.vm) reporter.compare(origin.vm);
  return {
    identity,
    get bootSignal(): AbortSignal | undefined {
      return guest.boot?.scope.signal;
    },
    done: keep()
      .catch(ignoreIfAborted(lifetime.signal))
      .finally(() => lifetime.abort()),
    want(vm) {
      if (vm) reporter.compare(vm);
      const next = intentOf(vm);
      if (isSameIntent(intent, next)) return;
      intent = next;
      step?.abort();
      wakeup.ring();
    },
  };
}
