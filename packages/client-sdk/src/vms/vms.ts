import type { Vm, VmChange, VmInput } from "@orchard/api-types";
import { type LeaseInput, type LeaseOptions, leaseVm, type VmLease } from "../leases/lease.ts";
import type { CallOptions } from "../options.ts";
import type { Connection } from "../transport/connection.ts";
import type { FollowOptions } from "../transport/reconnect.ts";
import { createVm } from "./create.ts";
import { listVms, type VmFilter } from "./read.ts";
import { watchVms } from "./watch.ts";

export interface Vms {
  /** Returns once the VM is stored. To wait for more, see `waitFor`. */
  create(input: VmInput, options?: CallOptions): Promise<Vm>;
  /**
   * Creates a VM or claims one from a pool, and returns once it can be used. It is deleted when the
   * lease is released or getting it fails, and by its TTL if this process dies.
   */
  lease(input: LeaseInput, options?: LeaseOptions): Promise<VmLease>;
  /** Sorted by name. */
  list(options?: VmFilter & CallOptions): Promise<Vm[]>;
  /** `added` for each VM that exists, then every change, across restarts of the controller. */
  watch(options?: VmFilter & FollowOptions): AsyncIterable<VmChange>;
}

export function createVms(connection: Connection): Vms {
  return {
    create: (input, { signal } = {}) => createVm(connection, input, signal),
    lease: (input, options = {}) => leaseVm(connection, input, options),
    list: (options = {}) => listVms(connection, options),
    watch: (options = {}) => watchVms(connection, options),
  };
}
