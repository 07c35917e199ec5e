import { RESPONSE_ALREADY_SENT } from "@hono/node-server/utils/response";
import { API_ERROR_STATUS, type ApiErrorCode, isOrchardError } from "@orchard/api-types";
import { type Handler, Hono } from "hono";
import type { Cluster } from "../cluster.ts";
import { measureRequests } from "../metrics/requests.ts";
import { type Route, splitEndpoint } from "./route.ts";
import { type Env, json, serve } from "./serve.ts";

/** Something that is served outside the API's routes, such as its documentation. */
export interface Page {
  /** Below the prefix. */
  readonly path: string;
  readonly handle: Handler<Env>;
}

/** `prefix` is `""`, or a path with a leading slash, that goes before `/v1`. */
export function createApp(
  cluster: Cluster,
  prefix: string,
  routes: readonly Route[],
  pages: readonly Page[],
): Hono<Env> {
  const { logger } = cluster;
  const app = new Hono<Env>({ strict: false });
  const measure = measureRequests(cluster.metrics);
  // Not a middleware, since Hono takes a much shorter way to a path that has only one handler.
  const mount = (method: string, path: string, handle: Handler<Env>): void =>
    void app.on(method, path, (context, next) => {
      measure(context.env, path);
      return handle(context, next);
    });
  for (const route of routes) {
    const { method, path } = splitEndpoint(route);
    // A probe may come through the proxy that needs the prefix, or straight to the port.
    const bases = route.outsideApi ? new Set(["", prefix]) : [`${prefix}/v1`];
    for (const base of bases) {
      mount(method, base + path.replace("{name}", ":name"), (c) => serve(cluster, route, c));
    }
  }
  for (const { path, handle } of pages) mount("get", prefix + path || "/", handle);
  app.notFound(({ req, env }) => {
    measure(env, undefined);
    const message = `there is no route ${req.method} ${req.path}: see ${prefix}/v1/`;
    return errorResponse("not_found", message);
  });
  app.onError((error, { req, env: { outgoing } }) => {
    const isExpected = isOrchardError(error) && error.code in API_ERROR_STATUS;
    if (!isExpected && error.name !== "AbortError") {
      logger.error({ err: error, method: req.method, path: req.path }, "a request failed");
    }
    if (outgoing.headersSent || outgoing.destroyed) {
      outgoing.destroy(error);
      return RESPONSE_ALREADY_SENT;
    }
    return isExpected
      ? errorResponse(error.code as ApiErrorCode, error.message)
      : errorResponse("internal", "the controller has a bug: its log has the details");
  });
  return app;
}

export function errorResponse(code: ApiErrorCode, message: string): Response {
  return json({ message, code }, API_ERROR_STATUS[code]);
}
