import { randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import {
  ControllerCapability,
  Limit,
  OrchardError,
  type Pool,
  type Vm,
  type VmInput,
} from "@orchard/api-types";
import { claimVm } from "../pools/claim.ts";
import { createPoolHandle } from "../pools/pools.ts";
import type { Connection } from "../transport/connection.ts";
import { isTransient, oneLine } from "../transport/errors.ts";
import { createVm } from "../vms/create.ts";
import type { LeaseOptions, PoolLeaseInput } from "./lease.ts";
import { removeVm } from "./remove.ts";

/** A warm pool answers sooner, and is then never asked why it is slow. */
const FIRST_LOOK_MS = 250;
const NEXT_LOOK_MS = 3000;

export async function createFresh(
  connection: Connection,
  spec: Omit<VmInput, "name">,
  { signal }: LeaseOptions,
): Promise<Vm> {
  const knowsTtls = await connection.supports(ControllerCapability.vmTerms, signal);
  if (spec.ttlSeconds && !knowsTtls) {
    const message =
      "this controller knows no TTLs, so the VM would outlive a crash: upgrade it, or give a TTL of 0";
    throw new OrchardError("unsupported", message);
  }
  signal?.throwIfAborted();
  // Never used again, so that a lease cannot extend or delete somebody else's VM.
  const name = `lease-${randomBytes(6).toString("hex")}`;
  try {
    // Without the signal: a deletion could overtake a request that was abandoned on its way.
    return await createVm(connection, { ...spec, name });
  } catch (error) {
    // It may be only the answer that was lost.
    if (isTransient(error)) await removeVm(connection, name).catch(() => {});
    throw error;
  }
}

export async function claimFrom(
  connection: Connection,
  { pool, ttlSeconds, tags, ...spec }: PoolLeaseInput,
  { signal, onWaiting }: LeaseOptions,
): Promise<Vm> {
  const [ignored] = Object.entries(spec).find(([, value]) => value !== undefined) ?? [];
  if (ignored !== undefined) {
    const message = `${ignored} cannot go with pool, whose VMs are already made: drop one`;
    throw new OrchardError("invalid_argument", message);
  }
  const waiting = connection.openScope(signal);
  // It rejects at the abort below, or sooner for an account that may claim but not read.
  if (onWaiting) explainPool(connection, pool, onWaiting, waiting.signal).catch(() => {});
  try {
    const waitSeconds = Limit.waitSeconds;
    return await claimVm(connection, pool, { ttlSeconds, tags, waitSeconds, signal });
  } finally {
    waiting.abort();
  }
}

/** Pools cannot be watched, so this asks. The claim itself waits for no timer. */
async function explainPool(
  connection: Connection,
  name: string,
  tell: (reason: string) => void,
  signal: AbortSignal,
): Promise<never> {
  const pool = createPoolHandle(connection, name);
  let told: string | undefined;
  for (let delayMs = FIRST_LOOK_MS; ; delayMs = NEXT_LOOK_MS) {
    await sleep(delayMs, undefined, { signal });
    const reason = await pool
      .get({ signal })
      .then(shortageOf, (error: unknown) =>
        isTransient(error) ? error.message : Promise.reject(error),
      );
    if (reason !== told) tell(reason);
    told = reason;
  }
}

function shortageOf({ name, size, status }: Pool): string {
  const filling = size === 0 ? "its size is 0" : `${status?.starting ?? 0} of ${size} are starting`;
  return `pool "${name}" has no VM ready: ${oneLine(status?.message ?? filling)}`;
}
