import { once } from "node:events";
import { setImmediate } from "node:timers/promises";
import { RESPONSE_ALREADY_SENT } from "@hono/node-server/utils/response";
import { Limit } from "@orchard/api-types";
import type { Exchange } from "./exchange.ts";

export const JSON_TYPE = "application/json; charset=utf-8";

/** Items encoded before other requests get a turn. */
const ITEMS_PER_TURN = 250;
/** A large item goes in pieces, so that a slow reader can be told from one that has stopped. */
const PIECE_BYTES = 256 * 1024;

type Items<T> = Iterable<T> | AsyncIterable<T>;

/** A short list is returned to be sent whole. A long one is streamed. */
export function jsonList<T, Wire>(
  exchange: Exchange,
  items: readonly T[],
  encode: (item: T) => Wire,
): Wire[] | Promise<Response> {
  return items.length > ITEMS_PER_TURN
    ? streamJsonList(exchange, items, encode)
    : items.map(encode);
}

export async function streamJsonList<T>(
  exchange: Exchange,
  items: Items<T>,
  encode: (item: T) => unknown,
  headers: Record<string, string> = {},
): Promise<Response> {
  exchange.outgoing.writeHead(200, { "content-type": JSON_TYPE, ...headers }).write("[");
  await pump(
    exchange,
    items,
    (item, index) => (index ? "," : "") + JSON.stringify(encode(item)),
    "]",
  );
  return RESPONSE_ALREADY_SENT;
}

/** One JSON value a line, as they come, with blank lines to keep proxies from giving up. */
export async function jsonLines<T>(
  exchange: Exchange,
  items: Items<T>,
  encode: (item: T) => unknown,
): Promise<Response> {
  const { outgoing } = exchange;
  outgoing.writeHead(200, {
    "content-type": "application/x-ndjson",
    "cache-control": "no-store",
    // Or nginx would hold the lines back.
    "x-accel-buffering": "no",
  });
  outgoing.flushHeaders();
  // A blank line must not land between two pieces of an item.
  let isIdle = true;
  async function* noteIdleness(): AsyncGenerator<T> {
    for await (const item of items) {
      isIdle = false;
      yield item;
      isIdle = true;
    }
  }
  const keepalive = setInterval(() => {
    if (isIdle && outgoing.writableLength === 0) outgoing.write("\n");
  }, exchange.pingIntervalMs);
  try {
    await pump(exchange, noteIdleness(), (item) => `${JSON.stringify(encode(item))}\n`, "");
  } finally {
    clearInterval(keepalive);
  }
  return RESPONSE_ALREADY_SENT;
}

async function pump<T>(
  exchange: Exchange,
  items: Items<T>,
  format: (item: T, index: number) => string,
  ending: string,
): Promise<void> {
  const { outgoing, signal, incoming } = exchange;
  let index = 0;
  for await (const item of incoming.method === "HEAD" ? [] : items) {
    signal.throwIfAborted();
    for (const piece of piecesOf(format(item, index++))) {
      if (!outgoing.write(piece)) await drained(exchange);
    }
    if (index % ITEMS_PER_TURN === 0) await setImmediate();
  }
  outgoing.end(ending);
}

function piecesOf(text: string): (string | Buffer)[] {
  if (text.length <= PIECE_BYTES) return [text];
  const bytes = Buffer.from(text);
  return Array.from({ length: Math.ceil(bytes.length / PIECE_BYTES) }, (_, index) =>
    bytes.subarray(index * PIECE_BYTES, (index + 1) * PIECE_BYTES),
  );
}

async function drained({ outgoing, signal, clock, cutOff }: Exchange): Promise<void> {
  const cancel = clock.after(Limit.stalledReaderSeconds * 1000, cutOff);
  await once(outgoing, "drain", { signal }).finally(cancel);
}
