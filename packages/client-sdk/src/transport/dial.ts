// Only an endpoint with its own `dial` needs this module.
import { type AgentOptions, Agent as HttpAgent } from "node:http";
import { Agent as HttpsAgent } from "node:https";
import type { Socket } from "node:net";
import { addressOf, type Dial, type Endpoint, isSecure } from "./endpoint.ts";
import { trustOf } from "./trust.ts";

/** A connection from `dial`, under the endpoint's TLS if it has any. */
export async function dialWith(
  dial: Dial,
  endpoint: Endpoint,
  protocols?: readonly string[],
): Promise<Socket> {
  const trust = isSecure(endpoint) ? trustOf(endpoint) : undefined;
  const { host, port } = addressOf(endpoint);
  const socket = await dial(host, port);
  socket.allowHalfOpen = false;
  return trust ? trust.connect(endpoint.url, { protocols, socket }) : socket;
}

export function agentWith(dial: Dial, endpoint: Endpoint, options?: AgentOptions): HttpAgent {
  return Object.assign(isSecure(endpoint) ? new HttpsAgent(options) : new HttpAgent(options), {
    createConnection(_: unknown, done: (error: unknown, socket?: Socket) => void): void {
      dialWith(dial, endpoint).then((socket) => done(null, socket), done);
    },
  });
}
