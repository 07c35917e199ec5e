import {
  decodePool,
  encodePoolPatch,
  encodePoolSpec,
  type Pool,
  type PoolInput,
  type PoolPatch,
  type Vm,
} from "@orchard/api-types";
import type { CallOptions } from "../options.ts";
import type { Connection, Request } from "../transport/connection.ts";
import { Reply } from "../transport/replies.ts";
import { type ClaimOptions, claimVm } from "./claim.ts";
import { requirePools } from "./support.ts";

export interface Pools {
  /** Returns once the pool is stored. A claim waits for its first member by itself. */
  create(input: PoolInput, options?: CallOptions): Promise<Pool>;
  /** Sorted by name. */
  list(options?: CallOptions): Promise<Pool[]>;
}

/** A pool by its name. Making a handle sends no request. */
export interface PoolHandle {
  readonly name: string;
  get(options?: CallOptions): Promise<Pool>;
  /** A new template replaces the unclaimed VMs, and every later claim gets a VM made from it. */
  update(patch: PoolPatch, options?: CallOptions): Promise<Pool>;
  /** Deletes its unclaimed VMs too. Claimed ones are their owners', and stay. */
  delete(options?: CallOptions): Promise<void>;
  /** Takes a ready VM, which is then yours to delete. Fails with `timeout` if none is in time. */
  claim(options?: ClaimOptions): Promise<Vm>;
}

export function createPools(connection: Connection): Pools {
  const path = ["pools"];
  return {
    create: async (input, { signal } = {}) =>
      askForPool(connection, { method: "POST", path, body: encodePoolSpec(input), signal }),
    async list({ signal } = {}) {
      await requirePools(connection, signal);
      return (await connection.json(Reply.pools, { path, signal })).map(decodePool);
    },
  };
}

export function createPoolHandle(connection: Connection, name: string): PoolHandle {
  const path = ["pools", name];
  return {
    name,
    get: ({ signal } = {}) => askForPool(connection, { path, signal }),
    update: async (patch, { signal } = {}) =>
      askForPool(connection, { method: "PATCH", path, body: encodePoolPatch(patch), signal }),
    async delete({ signal } = {}) {
      await requirePools(connection, signal);
      await connection.send({ method: "DELETE", path, signal });
    },
    claim: (options) => claimVm(connection, name, options),
  };
}

async function askForPool(connection: Connection, request: Request): Promise<Pool> {
  await requirePools(connection, request.signal);
  return decodePool(await connection.json(Reply.pool, request));
}
