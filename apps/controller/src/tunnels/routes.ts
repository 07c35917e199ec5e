import { Limit } from "@orchard/api-types";
import * as z from "zod";
import { GUEST_ROLES } from "../accounts/caller.ts";
import type { Cluster } from "../cluster.ts";
import type { Exchange } from "../http/exchange.ts";
import { integer } from "../http/query.ts";
import { type Route, route } from "../http/route.ts";
import { requireWebSocket } from "../http/websocket.ts";
import { requireVm } from "../vms/records.ts";
import { requireWorker } from "../workers/registry.ts";
import { acceptTunnel } from "./accept.ts";
import { REACH_ERRORS, reachVm, reachWorker } from "./reach.ts";
import { relay } from "./relay.ts";

const wait = integer(0, Limit.waitSeconds).describe(
  "Seconds to wait for the VM to run and its worker to deliver. With 0 the worker is asked once.",
);
const forwardQuery = z.object({ port: integer(1, 65_535), wait: wait.default(10) });
const FORWARD_DESCRIPTION =
  "Binary messages carry the bytes. The upgrade comes only once the port is reached, so a " +
  "failure is an HTTP status. With `X-Orchard-Half-Close: 1`, an empty message ends one direction.";

export function tunnelRoutes(cluster: Cluster): Route[] {
  const { broker, store, logger } = cluster;

  async function forward(
    exchange: Exchange,
    reach: typeof reachVm,
    name: string,
    { port, wait: waitSeconds }: z.output<typeof forwardQuery>,
  ): Promise<Response> {
    requireWebSocket(exchange);
    const options = { waitSeconds, signal: exchange.signal };
    const far = await reach(cluster, name, options, (target, signal) =>
      broker.connect(target, port, signal),
    );
    return acceptTunnel(cluster, exchange, {
      // Go Orchard sends text frames to a client that does not name itself.
      text: !exchange.header("user-agent"),
      onFailure: () => far.destroy(),
      onOpen: (near) => void relay(near, far, logger, cluster.signal),
    });
  }

  return [
    route({
      endpoint: "GET /vms/{name}/ip",
      summary: "Get a VM's address, as its worker sees it",
      roles: GUEST_ROLES,
      query: z.object({ wait: wait.default(0) }),
      response: z.object({ ip: z.string() }),
      errors: REACH_ERRORS,
      async handle({ name, query, exchange: { signal } }) {
        const options = { waitSeconds: query.wait, signal };
        return { ip: await reachVm(cluster, name, options, broker.resolveIp) };
      },
    }),
    route({
      endpoint: "GET /vms/{name}/port-forward",
      summary: "Open a WebSocket to a port of a VM",
      description: FORWARD_DESCRIPTION,
      roles: GUEST_ROLES,
      quota: "tunnelsPerAccount",
      query: forwardQuery,
      webSocket: true,
      errors: REACH_ERRORS,
      handle: ({ name, query, exchange }) =>
        forward(exchange, reachVm, requireVm(store.view.vms, name).name, query),
    }),
    route({
      endpoint: "GET /workers/{name}/port-forward",
      summary: "Open a WebSocket to a port on a worker's loopback interface",
      description: FORWARD_DESCRIPTION,
      roles: ["admin:write"],
      quota: "tunnelsPerAccount",
      query: forwardQuery,
      webSocket: true,
      errors: ["not_found", "unavailable"],
      handle: ({ name, query, exchange }) =>
        forward(exchange, reachWorker, requireWorker(store.view.workers, name).name, query),
    }),
  ];
}
