import { isDeepStrictEqual } from "node:util";
import { checkName, OrchardError, type Worker, WorkerCapability } from "@orchard/api-types";
import type { Collection } from "@orchard/store";
import type { Caller } from "../accounts/caller.ts";
import type { Cluster } from "../cluster.ts";
import { requireRecord } from "../collections.ts";
import { requireOwner } from "./ownership.ts";

export function requireWorker(workers: Collection<Worker>, name: string): Worker {
  return requireRecord(workers, "worker", name);
}

/** Adds a worker, or updates what a returning one offers. Its pause is the operator's to change. */
export async function registerWorker(
  cluster: Cluster,
  caller: Caller,
  sent: Worker,
): Promise<Worker> {
  checkName(sent.name);
  const stored = await cluster.store.transact(({ workers }) => {
    const known = workers.get(sent.name);
    requireOwner(caller, known);
    // Go Orchard's Linux workers send the newline that ends /etc/machine-id.
    if (known && known.machineId?.trim() !== sent.machineId?.trim()) {
      throw new OrchardError(
        "conflict",
        `the name ${sent.name} belongs to a worker with another machine_id: ` +
          `pass another --name, or run "orchard delete worker ${sent.name}"`,
      );
    }
    // Even if this cannot be stored: a full disk here must not fail the VMs there.
    if (known) cluster.presence.heard(sent.name);
    const now = new Date(cluster.clock.now());
    // The last report on its cache stays only if it is a worker that will send new ones.
    const report = sent.capabilities.includes(WorkerCapability.images) ? known : undefined;
    return workers.put(sent.name, {
      ...sent,
      images: report?.images,
      freeDiskBytes: report?.freeDiskBytes,
      createdAt: known?.createdAt ?? now,
      schedulingPaused: (known ?? sent).schedulingPaused,
      serviceAccount: caller.name,
      lastSeen: now,
      online: undefined,
      connected: undefined,
    });
  });
  cluster.presence.heard(stored.name);
  return stored;
}

/**
 * Go Orchard sends a heartbeat and a resume alike, as the whole worker without a pause. They differ
 * only in `lastSeen`: a heartbeat brings a new one, and a pause or resume echoes what it read.
 */
export function updateWorker(cluster: Cluster, caller: Caller, sent: Worker): Promise<Worker> {
  const worker = requireWorker(cluster.store.view.workers, sent.name);
  const isHeartbeat = sent.lastSeen && !cluster.heartbeats.wasShown(worker, sent.lastSeen);
  return (isHeartbeat ? takeHeartbeat : setPause)(cluster, caller, sent);
}

export async function takeHeartbeat(
  { store, presence }: Cluster,
  caller: Caller,
  { name, problems }: Pick<Worker, "name" | "problems">,
): Promise<Worker> {
  const worker = requireWorker(store.view.workers, name);
  requireOwner(caller, worker);
  presence.heard(name);
  if (isDeepStrictEqual(worker.problems, problems)) return worker;
  return store.transact(({ workers }) =>
    workers.put(name, { ...requireWorker(workers, name), problems }),
  );
}

export async function setPause(
  { store, logger }: Cluster,
  caller: Caller,
  { name, schedulingPaused }: Pick<Worker, "name" | "schedulingPaused">,
): Promise<Worker> {
  const stored = await store.transact(({ workers }) =>
    workers.put(name, { ...requireWorker(workers, name), schedulingPaused }),
  );
  logger.info(
    { account: caller.name, name },
    schedulingPaused ? "Pause a worker" : "Resume a worker",
  );
  return stored;
}

export function deleteWorker({ store }: Cluster, name: string): Promise<void> {
  return store.transact(({ workers }) => workers.delete(name));
}
