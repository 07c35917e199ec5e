import {
  applyPoolPatch,
  decodePoolSpec,
  decodeVm,
  encodePool,
  OrchardError,
  type Pool,
  type PoolSpec,
  type WirePool,
} from "@orchard/api-types";
import { poolSchema, poolSpecSchema } from "@orchard/api-types/schemas";
import * as z from "zod";
import type { Caller } from "../accounts/caller.ts";
import type { Cluster } from "../cluster.ts";
import { sortedByName } from "../collections.ts";
import { named } from "../http/input.ts";
import { type Route, route } from "../http/route.ts";
import { jsonList } from "../http/streams.ts";
import { visibleTo } from "../vms/present.ts";
import { changePool, createPool, deletePool, requirePool } from "./pools.ts";
import { statusOf } from "./present.ts";

const BLANK_VM = decodeVm({});
const REPLACES =
  "A new template replaces the unclaimed VMs, and every later claim gets a VM made from it.";

export function poolRoutes(cluster: Cluster): Route[] {
  const { pools } = cluster.store.view;

  function present(caller: Caller, pool: Pool): WirePool {
    // Only a spec's fields are encoded.
    const template = visibleTo(caller, { ...BLANK_VM, ...pool.template });
    return encodePool({ ...pool, template, status: statusOf(cluster, pool) });
  }

  return [
    route({
      endpoint: "GET /pools",
      summary: "List pools",
      roles: ["compute:read"],
      response: z.array(poolSchema),
      handle: ({ exchange, caller }) =>
        jsonList(exchange, sortedByName(pools.values()), (pool) => present(caller, pool)),
    }),
    route({
      endpoint: "POST /pools",
      summary: "Create a pool",
      roles: ["compute:write"],
      body: poolSpecSchema,
      example: {
        name: "sonoma",
        size: 2,
        template: { image: "ghcr.io/cirruslabs/macos-sonoma-base:latest", ttlSeconds: 7200 },
      },
      response: poolSchema,
      errors: ["already_exists", "invalid_argument"],
      handle: async ({ body, caller }) => present(caller, await createPool(cluster, specOf(body))),
    }),
    route({
      endpoint: "GET /pools/{name}",
      summary: "Get a pool",
      roles: ["compute:read"],
      response: poolSchema,
      errors: ["not_found"],
      handle: ({ name, caller }) => present(caller, requirePool(pools, name)),
    }),
    route({
      endpoint: "PUT /pools/{name}",
      summary: "Replace a pool's size and template",
      description: REPLACES,
      roles: ["compute:write"],
      body: poolSpecSchema,
      response: poolSchema,
      errors: ["not_found", "invalid_argument"],
      handle: async ({ name, body, caller }) =>
        present(caller, await changePool(cluster, name, () => specOf(named(name, body)))),
    }),
    route({
      endpoint: "PATCH /pools/{name}",
      summary: "Change a pool's size, or fields of its template",
      description: `What is left out stays as it is. ${REPLACES}`,
      roles: ["compute:write"],
      body: poolSpecSchema,
      example: { size: 4 },
      response: poolSchema,
      errors: ["not_found", "invalid_argument"],
      async handle({ name, body, caller }) {
        const change = (pool: Pool): PoolSpec => applyPoolPatch(pool, named(name, body));
        return present(caller, await changePool(cluster, name, change));
      },
    }),
    route({
      endpoint: "DELETE /pools/{name}",
      summary: "Delete a pool and its unclaimed VMs",
      description: "Claimed VMs stay.",
      roles: ["compute:write"],
      errors: ["not_found"],
      handle: ({ name }) => deletePool(cluster, name),
    }),
  ];
}

function specOf(body: WirePool): PoolSpec {
  if (body.size !== undefined) return decodePoolSpec(body);
  throw new OrchardError("invalid_argument", "size is required: how many VMs to keep ready");
}
