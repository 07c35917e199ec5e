import { type ApiErrorCode, messageOf, OrchardError, type Vm } from "@orchard/api-types";
import { childScope, Wakeup } from "@orchard/app-kit";
import type { Cluster } from "../cluster.ts";
import { withReasons } from "../vms/present.ts";
import { requireVm } from "../vms/records.ts";
import { requireWorker } from "../workers/registry.ts";
import type { Target } from "./broker.ts";

/** With no time to wait, the worker is still asked once, and has this long to answer. */
const SINGLE_TRY_MS = 10_000;
/** Nothing announces that a guest's port has opened, so a refused one is tried at these pauses. */
const FIRST_RETRY_MS = 25;
const MAX_RETRY_MS = 500;

/** What `reachVm` can fail with. */
export const REACH_ERRORS: readonly ApiErrorCode[] = [
  "not_found",
  "timeout",
  "failed_precondition",
  "vm_failed",
  "unavailable",
];

export interface ReachOptions {
  /** How long to wait, in all, for the target to run and for its worker to deliver. */
  readonly waitSeconds: number;
  readonly signal: AbortSignal;
}

type Attempt<T> = (target: Target, signal: AbortSignal) => Promise<T>;

/** Tries `attempt` on a VM, as soon as it runs, until it succeeds or the time is up. */
export function reachVm<T>(
  cluster: Cluster,
  name: string,
  options: ReachOptions,
  attempt: Attempt<T>,
): Promise<T> {
  const { vms } = cluster.store.view;
  const { uid } = requireVm(vms, name);
  const locate = (): Target | OrchardError => {
    const vm = requireVm(vms, name);
    if (vm.uid !== uid) throw new OrchardError("not_found", `VM ${name} was deleted`);
    return locateVm(withReasons(cluster, vm));
  };
  return reach(cluster, { locate, vmName: name }, options, attempt);
}

/** The same for a worker's own host. */
export function reachWorker<T>(
  cluster: Cluster,
  name: string,
  options: ReachOptions,
  attempt: Attempt<T>,
): Promise<T> {
  const locate = (): Target => ({ worker: requireWorker(cluster.store.view.workers, name).name });
  return reach(cluster, { locate }, options, attempt);
}

/** Returns the error that waiting may cure, and throws the one that it cannot. */
function locateVm({
  name,
  uid,
  worker,
  status,
  statusMessage,
  powerState,
}: Vm): Target | OrchardError {
  const because = statusMessage ? `: ${statusMessage}` : "";
  if (status === "failed") throw new OrchardError("vm_failed", `VM ${name} has failed${because}`);
  if (powerState !== "running") {
    throw new OrchardError("failed_precondition", `VM ${name} is ${powerState}: start it first`);
  }
  if (status === "running" && worker !== undefined) return { worker, vmUid: uid };
  return new OrchardError("timeout", `VM ${name} is not running yet${because}`);
}

async function reach<T>(
  { clock, feed }: Cluster,
  { locate, vmName }: { locate: () => Target | OrchardError; vmName?: string },
  { waitSeconds, signal }: ReachOptions,
  attempt: Attempt<T>,
): Promise<T> {
  const scope = childScope(signal);
  const wakeup = new Wakeup();
  const cancelDeadline = clock.after(waitSeconds * 1000 || SINGLE_TRY_MS, () => scope.abort());
  let cancelRetry: (() => void) | undefined;
  let retryMs = FIRST_RETRY_MS;
  let failure: OrchardError | undefined;
  if (vmName !== undefined) feed.vms.listen(vmName, scope.signal, () => wakeup.ring());
  try {
    do {
      const target = locate();
      if (target instanceof OrchardError) continue;
      try {
        return await attempt(target, scope.signal);
      } catch (cause) {
        // What the worker last said explains more than the deadline does.
        if (!scope.signal.aborted) failure = new OrchardError("unavailable", messageOf(cause));
        failure ??= new OrchardError(
          "unavailable",
          `worker ${target.worker} did not answer in time`,
        );
      }
      cancelRetry?.();
      cancelRetry = clock.after(retryMs, () => wakeup.ring());
      retryMs = Math.min(retryMs * 2, MAX_RETRY_MS);
    } while (waitSeconds > 0 && (await wakeup.next(scope.signal)));
    const target = locate();
    throw target instanceof OrchardError
      ? target
      : (failure ?? new OrchardError("timeout", "the time to wait ran out"));
  } finally {
    cancelDeadline();
    cancelRetry?.();
    scope.abort();
  }
}
