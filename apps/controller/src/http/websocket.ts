import { type IncomingMessage, ServerResponse } from "node:http";
import type { Socket } from "node:net";
import { RESPONSE_ALREADY_SENT } from "@hono/node-server/utils/response";
import { OrchardError } from "@orchard/api-types";
import { type WebSocket, WebSocketServer } from "ws";
import type { Exchange } from "./exchange.ts";

/** A message is held in memory whole. Go Orchard's are 32 KiB. */
const MAX_MESSAGE_BYTES = 16 * 1024 * 1024;

/** RFC 6455's reasons for closing. */
export const CloseCode = {
  normal: 1000,
  policyViolation: 1008,
  tooBig: 1009,
  serverError: 1011,
} as const;

/** The requests that asked for a WebSocket, with the extra header lines of their replies. */
const handshakes = new WeakMap<IncomingMessage, string[]>();

const server = new WebSocketServer({
  noServer: true,
  clientTracking: false,
  maxPayload: MAX_MESSAGE_BYTES,
  // Go Orchard's text frames carry raw bytes.
  skipUTF8Validation: true,
  handleProtocols: (): false => false,
}).on("headers", (headers, request) => headers.push(...(handshakes.get(request) ?? [])));

/** Lets a handshake go through the routes like any request, and be refused with any status. */
export function responseToHandshake(
  request: IncomingMessage,
  socket: Socket,
  head: Buffer,
): ServerResponse {
  const response = new ServerResponse(request);
  if (head.length > 0) socket.unshift(head);
  socket.on("end", drop);
  response.shouldKeepAlive = false;
  response.assignSocket(socket);
  response.on("finish", () => socket.destroySoon());
  handshakes.set(request, []);
  return response;
}

export function requireWebSocket({ incoming }: Exchange): void {
  if (handshakes.has(incoming)) return;
  throw new OrchardError(
    "upgrade_required",
    "this route is a WebSocket: send a handshake, and have any proxy pass the Upgrade header on",
  );
}

export interface AcceptOptions {
  readonly headers?: Record<string, string>;
  onOpen(socket: WebSocket): void;
  /** The client has gone, or its handshake was malformed. */
  onFailure?(): void;
}

export function acceptWebSocket(exchange: Exchange, options: AcceptOptions): Response {
  takeOverHandshake(exchange);
  const { incoming } = exchange;
  const headers = Object.entries(options.headers ?? {}).map(([name, value]) => `${name}: ${value}`);
  handshakes.set(incoming, headers);

  let isOpen = false;
  // The reply and the first frames then share one write.
  incoming.socket.cork();
  // With no `verifyClient`, ws calls back before it returns, or never.
  server.handleUpgrade(incoming, incoming.socket, Buffer.alloc(0), (socket) => {
    isOpen = true;
    // A peer that breaks the protocol is closed by ws itself.
    socket.on("error", () => {});
    options.onOpen(socket);
  });
  incoming.socket.uncork();
  if (!isOpen) options.onFailure?.();
  return RESPONSE_ALREADY_SENT;
}

/** The bare connection, for someone else to answer the handshake on. */
export function takeOverHandshake(exchange: Exchange): Socket {
  requireWebSocket(exchange);
  return exchange.incoming.socket.off("end", drop);
}

function drop(this: Socket): void {
  this.destroy();
}
