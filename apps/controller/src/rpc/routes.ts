import type { Duplex } from "node:stream";
import { isOrchardError, messageOf } from "@orchard/api-types";
import * as z from "zod";
import type { Cluster } from "../cluster.ts";
import { type Route, route } from "../http/route.ts";
import { acceptWebSocket, CloseCode, requireWebSocket } from "../http/websocket.ts";
import { acceptTunnel } from "../tunnels/accept.ts";
import { requireOwner } from "../workers/ownership.ts";
import { acceptLink } from "./websocket-link.ts";
import { takeAnswer, WORKER_ROLES } from "./worker-calls.ts";

const answerQuery = z.object({
  session: z.string(),
  errorMessage: z.string().optional().describe("Why the worker cannot do what was asked."),
});

/** The worker protocol that passes any proxy that can carry a WebSocket. */
export function rpcRoutes(cluster: Cluster): Route[] {
  const { broker, store } = cluster;
  const forWorkers = { roles: WORKER_ROLES, isRoutine: true };
  return [
    route({
      ...forWorkers,
      endpoint: "GET /rpc/watch",
      summary: "Take instructions, as a worker",
      description: "Each binary message is one JSON instruction. The worker sends none.",
      quota: "workerLinksPerAccount",
      query: z.object({ workerName: z.string() }),
      webSocket: true,
      handle({ query: { workerName }, caller, exchange }) {
        requireOwner(caller, store.view.workers.get(workerName));
        return acceptLink(cluster, exchange, workerName, caller);
      },
    }),
    route({
      ...forWorkers,
      endpoint: "GET /rpc/port-forward",
      summary: "Carry the tunnel that a session asked for, as a worker",
      query: answerQuery,
      webSocket: true,
      handle({ query: { session, errorMessage: error }, caller, exchange }) {
        requireWebSocket(exchange);
        const close = (code: number, reason?: string): Response =>
          acceptWebSocket(exchange, { onOpen: (socket) => socket.close(code, reason) });
        let deliver: ((tunnel: Duplex) => void) | undefined;
        try {
          deliver = takeAnswer(cluster, broker.tunnels, { session, caller, error });
        } catch (refusal) {
          if (!isOrchardError(refusal, "not_found")) throw refusal;
          return close(CloseCode.serverError, messageOf(refusal));
        }
        return deliver
          ? acceptTunnel(cluster, exchange, { onOpen: deliver })
          : close(CloseCode.normal);
      },
    }),
    route({
      ...forWorkers,
      endpoint: "POST /rpc/resolve-ip",
      summary: "Give the address that a session asked for, as a worker",
      query: answerQuery.extend({ ip: z.string().default("") }),
      errors: ["not_found"],
      handle({ query: { session, ip, errorMessage: error }, caller }) {
        takeAnswer(cluster, broker.addresses, { session, caller, error })?.(ip);
      },
    }),
  ];
}
