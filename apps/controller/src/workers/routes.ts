import {
  decodeWorker,
  encodeAssignment,
  encodeWorker,
  type WireWorker,
  type Worker,
} from "@orchard/api-types";
import { assignmentSchema, workerSchema } from "@orchard/api-types/schemas";
import * as z from "zod";
import type { Cluster } from "../cluster.ts";
import { sortedByName } from "../collections.ts";
import { named } from "../http/input.ts";
import { flag } from "../http/query.ts";
import { type Route, route } from "../http/route.ts";
import { jsonList } from "../http/streams.ts";
import { assignmentOf } from "./assignment.ts";
import {
  deleteWorker,
  registerWorker,
  requireWorker,
  takeHeartbeat,
  updateWorker,
} from "./registry.ts";

export function workerRoutes(cluster: Cluster): Route[] {
  const { workers } = cluster.store.view;
  const present = (worker: Worker): WireWorker => encodeWorker(cluster.presence.describe(worker));
  return [
    route({
      endpoint: "GET /workers",
      summary: "List workers",
      roles: ["compute:read"],
      response: z.array(workerSchema),
      handle: ({ exchange }) => jsonList(exchange, sortedByName(workers.values()), present),
    }),
    route({
      endpoint: "POST /workers",
      summary: "Register a worker",
      roles: ["compute:write"],
      body: workerSchema,
      response: workerSchema,
      errors: ["conflict", "invalid_argument"],
      handle: async ({ body, caller }) =>
        present(await registerWorker(cluster, caller, decodeWorker(body))),
    }),
    route({
      endpoint: "GET /workers/{name}",
      summary: "Get a worker",
      roles: ["compute:read"],
      response: workerSchema,
      errors: ["not_found"],
      handle: ({ name }) => present(requireWorker(workers, name)),
    }),
    route({
      endpoint: "PUT /workers/{name}",
      summary: "Pause or resume a worker, or send its heartbeat",
      description:
        "A new `last_seen` makes it a heartbeat, which never changes the pause. " +
        "Without one, or with the value that was read, it sets `scheduling_paused`.",
      roles: ["compute:write"],
      body: workerSchema,
      response: workerSchema,
      errors: ["not_found", "invalid_argument"],
      isRoutine: true,
      query: z.object({ heartbeat: flag.describe("It is a heartbeat, whatever its `last_seen`.") }),
      async handle({ name, query, body, caller }) {
        const update = query.heartbeat ? takeHeartbeat : updateWorker;
        return present(await update(cluster, caller, decodeWorker(named(name, body))));
      },
    }),
    route({
      endpoint: "GET /workers/{name}/assignment",
      summary: "Get a worker's VMs, and the images that it is to keep",
      roles: ["compute:write"],
      response: assignmentSchema,
      isRoutine: true,
      handle: ({ name, caller }) => encodeAssignment(assignmentOf(cluster, caller, name)),
    }),
    route({
      endpoint: "DELETE /workers/{name}",
      summary: "Delete a worker, and so fail its VMs",
      description: "Succeeds also if there is none. A live worker registers again.",
      roles: ["compute:write"],
      handle: ({ name }) => deleteWorker(cluster, name),
    }),
  ];
}
