import type { Duplex } from "node:stream";
import { RESPONSE_ALREADY_SENT } from "@hono/node-server/utils/response";
import { messageOf } from "@orchard/api-types";
import type { Exchange } from "../http/exchange.ts";
import { takeOverHandshake } from "../http/websocket.ts";
import type { Answer } from "../rpc/worker-calls.ts";
import type { Surroundings } from "../surroundings.ts";
import { relay } from "../tunnels/relay.ts";
import type { Replica } from "./replica.ts";

/** Takes a worker's answer to the replica `origin`, whose session it is. */
export async function passAnswerOn(
  { logger, signal }: Surroundings,
  { peers, drain }: Replica,
  origin: string,
  { session, caller, workerName, error }: Answer,
  value: Duplex | string | undefined,
): Promise<void> {
  const body = { session, account: caller.name, workerName, error };
  try {
    if (typeof value === "string") await peers.post(origin, "address", { ...body, ip: value });
    else if (!value) await peers.post(origin, "refusal", body);
    else {
      const query = { session, account: caller.name ?? "", workerName: workerName ?? "" };
      const far = await peers.openTunnel(origin, query, value.allowHalfOpen);
      await relay(value, far, logger, signal).finally(drain.begin("session"));
    }
  } catch (cause) {
    logger.warn({ error: messageOf(cause) }, "a worker's answer was not passed on");
    if (typeof value === "object") value.destroy(cause as Error);
  }
}

/** Hands a WebSocket's handshake, and all that follows it, to another replica's API. */
export async function passHandshakeOn(
  { logger, signal }: Surroundings,
  { peers }: Replica,
  holder: string,
  exchange: Exchange,
): Promise<Response> {
  const far = await peers.connect(holder);
  const { url, rawHeaders } = exchange.incoming;
  const lines = rawHeaders.map((part, index) => part + (index % 2 ? "\r\n" : ": "));
  far.write(`GET ${url} HTTP/1.1\r\n${lines.join("")}\r\n`, "latin1");
  void relay(takeOverHandshake(exchange), far, logger, signal);
  return RESPONSE_ALREADY_SENT;
}
