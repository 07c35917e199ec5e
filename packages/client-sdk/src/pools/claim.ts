import { type ClaimTerms, decodeVm, Limit, type Vm, type WireClaim } from "@orchard/api-types";
import pRetry from "p-retry";
import { type CallOptions, checkInteger, DEFAULT_WAIT_SECONDS } from "../options.ts";
import type { Connection } from "../transport/connection.ts";
import { isTransient } from "../transport/errors.ts";
import { Reply } from "../transport/replies.ts";
import { requirePools } from "./support.ts";

export interface ClaimOptions extends ClaimTerms, CallOptions {
  /** How long to wait for a member to be ready. 60 unless given. */
  readonly waitSeconds?: number;
  /** Claims with the same key get the same VM, for as long as it exists. Made up if left out. */
  readonly idempotencyKey?: string;
}

/** However short the wait, a controller that went away has this long to come back. */
const MIN_RETRY_MS = 30_000;
const BACKOFF = { retries: Infinity, minTimeout: 50, maxTimeout: 1000, randomize: true };
const ABANDON_TIMEOUT_MS = 2_000;

/** Takes a ready VM out of a pool, also across a restart of the controller. */
export async function claimVm(
  connection: Connection,
  poolName: string,
  options: ClaimOptions = {},
): Promise<Vm> {
  const { ttlSeconds, tags, waitSeconds = DEFAULT_WAIT_SECONDS } = options;
  const { idempotencyKey = crypto.randomUUID() } = options;
  checkInteger("waitSeconds", waitSeconds, 0, Limit.waitSeconds);
  if (ttlSeconds !== undefined) checkInteger("ttlSeconds", ttlSeconds, 0, Limit.ttlSeconds);
  // This is not retried, so that a wrong address fails at once.
  await requirePools(connection, options.signal);

  const { signal, release } = connection.openScope(options.signal);
  const body: WireClaim = { ttlSeconds, tags, idempotencyKey };
  const deadline = performance.now() + waitSeconds * 1000;
  let mayHaveClaimed = false;

  async function ask(): Promise<Vm> {
    const wait = Math.max(0, Math.round((deadline - performance.now()) / 1000));
    const route = { path: ["pools", poolName, "claim"], query: { wait } };
    return decodeVm(await connection.json(Reply.vm, { method: "POST", ...route, body, signal }));
  }

  try {
    return await pRetry(ask, {
      ...BACKOFF,
      maxRetryTime: Math.max(waitSeconds * 1000, MIN_RETRY_MS),
      signal,
      shouldRetry: ({ error }) => isTransient(error),
      onFailedAttempt({ error }) {
        mayHaveClaimed ||= isTransient(error);
      },
    });
  } catch (error) {
    // A caller who chose the key can come back for the VM. Nobody can with one that was made up.
    if (options.idempotencyKey === undefined && (mayHaveClaimed || signal.aborted)) {
      await abandon(connection, poolName, idempotencyKey);
    }
    throw signal.aborted ? signal.reason : error;
  } finally {
    release();
  }
}

/** Has the VM deleted, if one was claimed and only the answer was lost. */
async function abandon(
  connection: Connection,
  poolName: string,
  idempotencyKey: string,
): Promise<void> {
  const path = ["pools", poolName, "abandon"];
  const signal = AbortSignal.timeout(ABANDON_TIMEOUT_MS);
  // Why the claim failed matters more than why this did.
  await connection.send({ method: "POST", path, body: { idempotencyKey }, signal }).catch(() => {});
}
