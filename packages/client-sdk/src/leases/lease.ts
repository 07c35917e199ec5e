import { Limit, type OrchardError, type Tags, type VmInput } from "@orchard/api-types";
import { type CallOptions, checkInteger } from "../options.ts";
import type { Connection } from "../transport/connection.ts";
import { createVmHandle, type VmHandle } from "../vms/vm-handle.ts";
import { claimFrom, createFresh } from "./acquire.ts";
import { keepAlive } from "./keep-alive.ts";
import { removeVm } from "./remove.ts";
import { waitUntilUsable } from "./usable.ts";

const DEFAULT_TTL_SECONDS = 120;

/**
 * A spec with no name, or a pool. `ttlSeconds` is how long the VM outlives a process that dies
 * holding it: two minutes unless given, and 0 for ever.
 */
export type LeaseInput = (Omit<VmInput, "name"> & { readonly pool?: undefined }) | PoolLeaseInput;

export interface PoolLeaseInput {
  readonly pool: string;
  readonly ttlSeconds?: number;
  readonly tags?: Tags;
}

/** The signal bounds only the wait for the VM, which otherwise takes as long as it takes. */
export interface LeaseOptions extends CallOptions {
  /** Gets a sentence on what is being waited for, and another whenever that changes. */
  readonly onWaiting?: (reason: string) => void;
  /** The TTL can no longer be extended: the VM was deleted, or the account's rights revoked. */
  readonly onLost?: (error: OrchardError) => void;
}

export interface VmLease extends VmHandle, AsyncDisposable {
  /** False on Go Orchard's workers, which say only that a VM runs. It may still be booting. */
  readonly isReady: boolean;
  /** Deletes the VM, as the end of an `await using` does. It may be called twice. */
  release(): Promise<void>;
}

export async function leaseVm(
  connection: Connection,
  input: LeaseInput,
  options: LeaseOptions,
): Promise<VmLease> {
  const { ttlSeconds = DEFAULT_TTL_SECONDS } = input;
  checkInteger("ttlSeconds", ttlSeconds, 0, Limit.ttlSeconds);
  const acquired = await (input.pool === undefined
    ? createFresh(connection, { ...input, ttlSeconds }, options)
    : claimFrom(connection, { ...input, ttlSeconds }, options));

  const { name } = acquired;
  const stopExtending = keepAlive(connection, name, ttlSeconds, options.onLost);
  const release = (): Promise<void> => {
    stopExtending();
    return removeVm(connection, name);
  };
  try {
    const { conditions } = await waitUntilUsable(connection, acquired, options);
    return {
      ...createVmHandle(connection, name),
      isReady: conditions.ready === true,
      delete: release,
      release,
      [Symbol.asyncDispose]: release,
    };
  } catch (error) {
    // Why there is no VM matters more than a failure to delete it, which the TTL makes up for.
    await release().catch(() => {});
    throw error;
  }
}
