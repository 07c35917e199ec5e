import { getRequestListener } from "@hono/node-server";
import { API_ERROR_STATUS } from "@orchard/api-types";
import type { Hono } from "hono";
import { accountRoutes } from "./accounts/routes.ts";
import type { Cluster } from "./cluster.ts";
import { docsPages } from "./docs/pages.ts";
import { eventRoutes } from "./events/routes.ts";
import { execRoutes } from "./exec/routes.ts";
import { healthRoutes } from "./health/routes.ts";
import { createApp, errorResponse } from "./http/app.ts";
import { findForeignSender } from "./http/loopback.ts";
import type { RequestHandler } from "./http/protocols.ts";
import type { Route } from "./http/route.ts";
import type { Env } from "./http/serve.ts";
import { JSON_TYPE } from "./http/streams.ts";
import { imageRoutes } from "./images/routes.ts";
import { infoRoutes } from "./info/routes.ts";
import { metricsRoutes } from "./metrics/routes.ts";
import { claimRoutes } from "./pools/claim-routes.ts";
import { poolRoutes } from "./pools/routes.ts";
import { peerRoutes } from "./replicas/peer-routes.ts";
import { isPeerPath } from "./replicas/peers.ts";
import { withGrpc } from "./rpc/grpc.ts";
import { rpcRoutes } from "./rpc/routes.ts";
import { sessionRoutes } from "./sessions/routes.ts";
import { settingsRoutes } from "./settings/routes.ts";
import { tunnelRoutes } from "./tunnels/routes.ts";
import { DASHBOARD_PAGES } from "./ui/pages.ts";
import { vmRoutes } from "./vms/routes.ts";
import { workerRoutes } from "./workers/routes.ts";

export function allRoutes(cluster: Cluster): Route[] {
  return [
    ...vmRoutes(cluster),
    ...eventRoutes(cluster),
    ...tunnelRoutes(cluster),
    ...execRoutes(cluster),
    ...poolRoutes(cluster),
    ...claimRoutes(cluster),
    ...workerRoutes(cluster),
    ...imageRoutes(cluster),
    ...settingsRoutes(cluster),
    ...accountRoutes(cluster),
    ...sessionRoutes(cluster),
    ...rpcRoutes(cluster),
    ...infoRoutes(cluster),
    ...healthRoutes(cluster),
    ...metricsRoutes(cluster),
  ];
}

/** Every path that is served over HTTP. */
export function createHttpApp(cluster: Cluster, prefix: string): Hono<Env> {
  const routes = allRoutes(cluster);
  return createApp(cluster, prefix, routes, [...docsPages(cluster, routes), ...DASHBOARD_PAGES]);
}

/** Everything that a controller serves: REST, WebSocket, gRPC, its documentation and the dashboard. */
export function createApi(cluster: Cluster, prefix: string): RequestHandler {
  const serve = withPeerRoutes(
    cluster,
    withGrpc(cluster, handlerOf(createHttpApp(cluster, prefix))),
  );

  if (!cluster.isOpen) return serve;
  return (request, response) => {
    const message = findForeignSender(request);
    if (message === undefined) return serve(request, response);
    response.writeHead(API_ERROR_STATUS.forbidden_origin, { "content-type": JSON_TYPE });
    response.end(JSON.stringify({ message, code: "forbidden_origin" }));
  };
}

function withPeerRoutes(cluster: Cluster, serveApi: RequestHandler): RequestHandler {
  const { replica } = cluster;
  if (!replica) return serveApi;
  const servePeer = handlerOf(createApp(cluster, "", peerRoutes(cluster, replica), []));
  return (request, response) => {
    const isPeerCall = replica.isFromPeer(request) && isPeerPath(request.url);
    (isPeerCall ? servePeer : serveApi)(request, response);
  };
}

function handlerOf(app: Hono<Env>): RequestHandler {
  return getRequestListener((request, env) => app.fetch(request, env), {
    errorHandler: () => errorResponse("bad_request", "the request's URL or Host is malformed"),
  });
}
