import { addAbortSignal, type Duplex } from "node:stream";
import { ControllerCapability, decodeInstruction, Header } from "@orchard/api-types";
import { webSocketDuplex } from "@orchard/tunnel";
import { createWebSocketStream } from "ws";
import type { Connection } from "../transport/connection.ts";
import { unreachable } from "../transport/errors.ts";
import { type OpenedWebSocket, openWebSocket } from "../transport/web-socket.ts";
import { briefReason, type WorkerTransport } from "./transport.ts";

/** With the wait for the first ping, these notice a dead link within 25 s. */
const PING_INTERVAL_MS = 5_000;
const UNANSWERED_PINGS_ALLOWED = 4;
const PORT_FORWARD = ["rpc", "port-forward"];

/** The protocol that any proxy can carry, at the cost of a connection for each tunnel. */
export function createWebSocketTransport(
  connection: Connection,
  workerName: string,
): WorkerTransport {
  return {
    async *instructions(signal) {
      const syncsFirst = await connection.supports(ControllerCapability.pushSync, signal);
      const watch = { path: ["rpc", "watch"], query: { workerName }, signal };
      const messages = await openWebSocket(connection, watch, readMessages);
      try {
        if (!syncsFirst) yield { type: "sync" };
        for await (const message of messages) {
          const instruction = decodeInstruction(JSON.parse(String(message)));
          if (instruction) yield instruction;
        }
        throw new Error("it closed the control stream");
      } catch (error) {
        throw signal.aborted ? signal.reason : unreachable(connection.endpoint, error);
      } finally {
        messages.destroy();
      }
    },

    openTunnel(session, parent) {
      const request = {
        path: PORT_FORWARD,
        query: { session, errorMessage: "" },
        headers: { [Header.halfClose]: "1" },
        signal: parent,
      };
      return openWebSocket(connection, request, ({ socket, headers, signal }) => {
        const halfClose = headers[Header.halfClose] === "1";
        // Go Orchard's controller may end a tunnel with no close frame.
        return webSocketDuplex(socket, { halfClose, lenientClose: !halfClose, signal });
      });
    },

    refuseTunnel(session, reason, signal) {
      const query = { session, errorMessage: briefReason(reason) };
      // The handshake has said it all.
      return openWebSocket(connection, { path: PORT_FORWARD, query, signal }, ({ socket }) =>
        socket.terminate(),
      );
    },

    answerAddress(session, answer, signal) {
      const [ip, errorMessage] = "ip" in answer ? [answer.ip, ""] : ["", briefReason(answer.error)];
      const query = { session, ip, errorMessage };
      return connection.send({ method: "POST", path: ["rpc", "resolve-ip"], query, signal });
    },
  };
}

/** Fails if the controller stops answering pings. */
function readMessages({ socket, signal }: OpenedWebSocket): Duplex {
  const messages = createWebSocketStream(socket, { readableObjectMode: true });
  // An error may come before the first read, which then throws it.
  messages.on("error", () => {});
  // Counted in pings and not in time, so that a host that slept blames nobody.
  let unanswered = 0;
  const timer = setInterval(() => {
    if (++unanswered <= UNANSWERED_PINGS_ALLOWED) socket.ping();
    else messages.destroy(new Error("it stopped answering"));
  }, PING_INTERVAL_MS);
  socket.on("pong", () => {
    unanswered = 0;
  });
  socket.once("close", () => clearInterval(timer));
  return addAbortSignal(signal, messages);
}
