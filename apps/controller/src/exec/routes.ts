import { OrchardError } from "@orchard/api-types";
import { execRequestSchema, execResultSchema } from "@orchard/api-types/schemas";
import * as z from "zod";
import { GUEST_ROLES } from "../accounts/caller.ts";
import type { Cluster } from "../cluster.ts";
import { type Route, type RouteRequest, route } from "../http/route.ts";
import { acceptWebSocket, requireWebSocket } from "../http/websocket.ts";
import { passHandshakeOn } from "../replicas/pass-on.ts";
import { REACH_ERRORS } from "../tunnels/reach.ts";
import { requireVm } from "../vms/records.ts";
import { findHolder, holdNameOf } from "./find-holder.ts";
import { checkCommand, specOf, streamQuery, wait } from "./parameters.ts";
import { runToEnd } from "./run-to-end.ts";
import type { Session } from "./session.ts";
import { createSessions } from "./sessions.ts";
import { createSlots } from "./slots.ts";

const STREAM_DESCRIPTION =
  "Text messages carry JSON frames, told apart by `type`, with `data` in base64. Send `stdin` " +
  "(no `data` ends it), `resize` and `signal`; receive `stdout` and `stderr`, then `exit` or " +
  "`error`. Parameters of the form `env[NAME]` set variables.\n\n" +
  "With `session`, the command outlives the socket and each frame has a `watermark`. Send " +
  "`history`, `ack`, `detach` and `close`. A replay ends with `no_more_history`, which has " +
  "`truncated` if older frames had been pushed out of the buffer.";

export function execRoutes(cluster: Cluster): Route[] {
  const slots = createSlots(cluster);
  const sessions = createSessions(cluster);

  async function stream({
    name,
    query,
    caller,
    exchange,
  }: RouteRequest<z.output<typeof streamQuery>, undefined>): Promise<Response> {
    const spec = specOf(query, exchange.incoming.url ?? "");
    const { history, session: id = query.cmux_session_id } = query;
    if (id === undefined && (!spec || history !== undefined)) {
      const message = spec
        ? "history needs a session"
        : "give a command, or a session to attach to";
      throw new OrchardError("bad_request", message);
    }
    const request = { caller, id, spec, history };
    const attach = (session: Session): Response =>
      acceptWebSocket(exchange, { onOpen: (socket) => session.attach(socket, history) });

    const vm = requireVm(cluster.store.view.vms, name);
    const { replica } = cluster;
    if (replica && id !== undefined) {
      const holder = await findHolder(
        cluster,
        replica,
        holdNameOf(caller, vm, id),
        exchange,
        spec !== undefined,
      );
      if (holder) return passHandshakeOn(cluster, replica, holder, exchange);
    }
    const found = sessions.find(vm, request);
    if (found) return attach(found);
    if (!spec) {
      const message = `this account has no exec session ${JSON.stringify(id)} in VM ${name}: give a command to start one`;
      throw new OrchardError("not_found", message);
    }
    requireWebSocket(exchange);
    const slot = await slots.reserve(name, { waitSeconds: query.wait, signal: exchange.signal });
    let isStarted = false;
    try {
      // The same request may have got here first.
      const twin = sessions.find(slot.vm, request);
      if (twin) return attach(twin);
      return acceptWebSocket(exchange, {
        onOpen(socket) {
          isStarted = true;
          sessions.start(slot, { ...request, spec }, socket);
        },
      });
    } finally {
      if (!isStarted) slot.release();
    }
  }

  return [
    route({
      endpoint: "GET /vms/{name}/exec",
      summary: "Run a command in a VM over a WebSocket",
      description: STREAM_DESCRIPTION,
      roles: GUEST_ROLES,
      quota: "execConnectionsPerAccount",
      query: streamQuery,
      webSocket: true,
      errors: [...REACH_ERRORS, "conflict", "rate_limited"],
      handle: stream,
    }),
    route({
      endpoint: "POST /vms/{name}/exec",
      summary: "Run a command in a VM",
      description:
        "Answers when the command ends, whatever its exit code. If the time runs out or the " +
        "client goes, the command gets SIGTERM, and SIGKILL two seconds later.",
      roles: GUEST_ROLES,
      quota: "execConnectionsPerAccount",
      query: z.object({ wait }),
      body: execRequestSchema,
      example: { command: "uname -a", timeoutSeconds: 60 },
      response: execResultSchema,
      errors: REACH_ERRORS,
      async handle({ name, query, body, exchange: { signal } }) {
        const { command = "", env, workdir, stdin, timeoutSeconds } = body;
        const spec = checkCommand({ command, env, workdir });
        const slot = await slots.reserve(name, { waitSeconds: query.wait, signal });
        return runToEnd(cluster, slot, spec, { stdin, timeoutSeconds, signal });
      },
    }),
  ];
}
