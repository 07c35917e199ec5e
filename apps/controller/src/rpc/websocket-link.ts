import {
  encodeInstruction,
  KEEPALIVE_INTERVAL_MS,
  type WorkerInstruction,
} from "@orchard/api-types";
import { type Clock, every } from "@orchard/app-kit";
import type { WebSocket } from "ws";
import type { Caller } from "../accounts/caller.ts";
import type { Cluster } from "../cluster.ts";
import type { Exchange } from "../http/exchange.ts";
import { acceptWebSocket, CloseCode } from "../http/websocket.ts";
import { openLink } from "./worker-calls.ts";

const SILENCE_ALLOWED_MS = 20_000;

/** Completes a WebSocket handshake as a worker's link, which lasts while it answers pings. */
export function acceptLink(
  cluster: Cluster,
  exchange: Exchange,
  workerName: string,
  caller: Caller,
): Response {
  const { signal, cutOff } = exchange;
  return acceptWebSocket(exchange, {
    onOpen(socket) {
      dropWhenSilent(cluster.clock, pingIntervalFor(cluster, exchange), socket, signal);
      void sendAll(socket, openLink(cluster, { workerName, caller, signal, cutOff }));
    },
  });
}

async function sendAll(
  socket: WebSocket,
  instructions: AsyncIterable<WorkerInstruction>,
): Promise<void> {
  socket.on("message", () =>
    socket.close(CloseCode.policyViolation, "a watch carries no data back"),
  );
  for await (const instruction of instructions) {
    const message = JSON.stringify(encodeInstruction(instruction));
    await new Promise((written) => socket.send(message, { binary: true }, written));
  }
  socket.terminate();
}

/**
 * Our workers take this protocol only behind a proxy, which may have little patience. Go Orchard's
 * take it always, and thousands of them pinged that often would keep the controller busy.
 */
function pingIntervalFor({ pingIntervalMs }: Cluster, exchange: Exchange): number {
  const isGo = exchange.header("user-agent")?.startsWith("Orchard/");
  return isGo ? Math.max(pingIntervalMs, KEEPALIVE_INTERVAL_MS) : pingIntervalMs;
}

/** A worker whose network vanished must not go on counting as connected. */
function dropWhenSilent(
  clock: Clock,
  pingIntervalMs: number,
  socket: WebSocket,
  signal: AbortSignal,
): void {
  // Counted in pings and not in time, so that a controller that was frozen blames nobody.
  let unanswered = 0;
  socket.on("pong", () => {
    unanswered = 0;
  });
  every(clock, pingIntervalMs, signal, () => {
    if (unanswered++ * pingIntervalMs >= SILENCE_ALLOWED_MS) socket.terminate();
    else socket.ping();
  });
}
