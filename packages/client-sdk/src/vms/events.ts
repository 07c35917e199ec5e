import {
  ControllerCapability,
  decodeEvent,
  type EventKind,
  Header,
  isOrchardError,
  type VmEvent,
} from "@orchard/api-types";
import { checkInteger } from "../options.ts";
import type { Connection } from "../transport/connection.ts";
import { type FollowOptions, reconnecting, SILENCE_MS } from "../transport/reconnect.ts";
import { Reply } from "../transport/replies.ts";
import { ANSWER_TIMEOUT_MS } from "../transport/route.ts";
import { findVm, getVm } from "./read.ts";

export interface LogOptions extends FollowOptions {
  /** Goes on, across restarts of the controller, until the VM is deleted. */
  readonly follow?: boolean;
  /** Starts with only this many of the latest. */
  readonly tail?: number;
}

export interface EventOptions extends LogOptions {
  /** `all` unless given. */
  readonly kind?: EventKind | "all";
}

const PAGE_SIZE = 1000;

export async function* readEvents(
  connection: Connection,
  name: string,
  { kind = "all", ...rest }: EventOptions,
): AsyncGenerator<VmEvent> {
  const options = { ...rest, kind };
  const { follow, tail, signal } = options;
  if (tail !== undefined) checkInteger("tail", tail, 0, Number.MAX_SAFE_INTEGER);
  if (follow || kind === "lifecycle") {
    const lack = follow ? "cannot follow logs or events" : "keeps no lifecycle events";
    const advice = "upgrade it for that";
    await connection.require(ControllerCapability.eventStreams, `${lack}: ${advice}`, signal);
  }

  if (follow) {
    yield* followEvents(connection, name, options);
  } else if (tail === undefined) {
    yield* readPages(connection, name, options);
  } else {
    const latest: VmEvent[] = [];
    for await (const event of readPages(connection, name, options)) {
      if (latest.length < tail) latest.push(event);
      if (latest.length === tail) break;
    }
    yield* latest.reverse();
  }
}

/** With `tail`, the newest come first. */
async function* readPages(
  connection: Connection,
  name: string,
  { kind, tail, signal }: EventOptions,
): AsyncGenerator<VmEvent> {
  const order = tail === undefined ? "asc" : "desc";
  const limit = Math.min(tail ?? PAGE_SIZE, PAGE_SIZE) || 1;
  let cursor: string | undefined;
  do {
    const { body, headers } = await connection.page(Reply.events, {
      path: ["vms", name, "events"],
      query: { kind, order, limit, cursor },
      signal,
    });
    yield* (body ?? []).map(decodeEvent);
    cursor = headers[Header.nextCursor]?.toString();
  } while (cursor);
}

async function* followEvents(
  connection: Connection,
  name: string,
  options: EventOptions,
): AsyncGenerator<VmEvent> {
  const { uid } = await getVm(connection, name, options.signal);
  let cursor: string | undefined;
  let isFirst = true;

  async function* connect(signal: AbortSignal): AsyncGenerator<VmEvent | undefined> {
    // The name may have passed to another VM while the controller was out of reach.
    if (!isFirst && (await findVm(connection, name, signal))?.uid !== uid) return;
    isFirst = false;
    const lines = connection.stream(Reply.event, {
      path: ["vms", name, "events"],
      query: { kind: options.kind, follow: true, cursor, tail: cursor ? undefined : options.tail },
      signal,
      openTimeoutMs: ANSWER_TIMEOUT_MS,
      idleTimeoutMs: SILENCE_MS,
    });
    try {
      for await (const line of lines) {
        cursor = line?.cursor ?? cursor;
        yield line && decodeEvent(line);
      }
    } catch (error) {
      if (!isOrchardError(error, "not_found")) throw error;
    }
  }

  yield* reconnecting(connection, connect, options);
}
