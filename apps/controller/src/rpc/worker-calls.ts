import type { Duplex } from "node:stream";
import { OrchardError, type Role, type WorkerInstruction } from "@orchard/api-types";
import type { Rendezvous } from "@orchard/tunnel";
import type { Caller } from "../accounts/caller.ts";
import type { Cluster } from "../cluster.ts";
import { passAnswerOn } from "../replicas/pass-on.ts";
import { originOf } from "../tunnels/broker.ts";
import { mayActAs, requireOwner } from "../workers/ownership.ts";

// What a worker's calls mean, whichever protocol brings them.

export const WORKER_ROLES: readonly Role[] = ["compute:write"];

export interface LinkRequest {
  readonly workerName: string;
  readonly caller: Caller;
  readonly signal: AbortSignal;
  /** Must abort `signal`. */
  readonly cutOff: () => void;
}

export function openLink(
  { store, links, presence }: Cluster,
  { workerName, caller, signal, cutOff }: LinkRequest,
): AsyncIterable<WorkerInstruction> {
  const { workers } = store.view;
  requireOwner(caller, workers.get(workerName));
  // A name may be watched while it is free, but not once another account has registered it.
  presence.changes.listen(workerName, signal, () => {
    if (!mayActAs(caller, workers.get(workerName))) cutOff();
  });
  return links.open(workerName, signal);
}

export interface Answer {
  readonly session: string;
  readonly caller: Caller;
  /** Only gRPC calls name their worker. */
  readonly workerName?: string;
  /** Why the worker cannot do what was asked. */
  readonly error?: string;
}

/**
 * Takes a worker's answer to a session. Unless that is an error, returns the way to deliver what
 * was asked for, which must be called at once.
 */
export function takeAnswer<T extends Duplex | string>(
  cluster: Cluster,
  rendezvous: Rendezvous<T>,
  answer: Answer,
): ((value: T) => void) | undefined {
  const { replica, broker } = cluster;
  const origin = originOf(answer.session);
  if (!replica || !origin || origin === replica.id)
    return takeOwnAnswer(cluster, rendezvous, answer);
  const passOn = (value?: Duplex | string): void =>
    void passAnswerOn(cluster, replica, origin, answer, value);
  if (!answer.error) return passOn;
  // A refused address travels as an empty one, so that it reaches the right rendezvous.
  passOn(Object.is(rendezvous, broker.addresses) ? "" : undefined);
  return undefined;
}

/** As `takeAnswer`, for a session that this very controller waits for. */
export function takeOwnAnswer<T>(
  { store, broker }: Cluster,
  rendezvous: Rendezvous<T>,
  { session, caller, workerName = broker.workerOf(session), error }: Answer,
): ((value: T) => void) | undefined {
  requireOwner(caller, store.view.workers.get(workerName ?? ""));
  if (!rendezvous.isExpected(session, workerName)) {
    throw new OrchardError("not_found", "nobody waits for this session any more");
  }
  if (!error) return (value) => void rendezvous.fulfil(session, value, workerName);
  rendezvous.reject(session, new Error(error), workerName);
  return undefined;
}
