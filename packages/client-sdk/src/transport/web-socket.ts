import type { Agent } from "node:http";
import { isOrchardError } from "@orchard/api-types";
import { WebSocket } from "ws";
import type { CallOptions } from "../options.ts";
import type { Connection } from "./connection.ts";
import { agentWith } from "./dial.ts";
import { type Endpoint, httpHeaders, isSecure } from "./endpoint.ts";
import { refusalOf, unreachable } from "./errors.ts";
import { answerTimeoutMs, type Route, urlOf } from "./route.ts";
import { trustOf } from "./trust.ts";

const MAX_MESSAGE_BYTES = 4 * 1024 * 1024;
/** Short enough for a dial that hangs to count as a silent link. */
const HANDSHAKE_TIMEOUT_MS = 20_000;
const GATEWAY_TIMEOUT = 504;

export interface Handshake extends Route, CallOptions {
  readonly headers?: Readonly<Record<string, string>>;
}

export interface OpenedWebSocket {
  readonly socket: WebSocket;
  readonly headers: Readonly<Record<string, unknown>>;
  /** Aborts with the handshake's signal, or when the client is closed. */
  readonly signal: AbortSignal;
}

/** `adopt` gets the socket in the tick in which it opens, before any message can be missed. */
export async function openWebSocket<T>(
  connection: Connection,
  handshake: Handshake,
  adopt: (opened: OpenedWebSocket) => T,
): Promise<T> {
  const startedAt = Date.now();
  try {
    return await shakeHands(connection, handshake, adopt);
  } catch (error) {
    // The controller is silent while it waits for a VM, and a proxy may give up before it does.
    const wait = Number(handshake.query?.wait) - Math.ceil((Date.now() - startedAt + 1) / 1000);
    if (!(isOrchardError(error) && error.status === GATEWAY_TIMEOUT && wait > 0)) throw error;
    return openWebSocket(connection, { ...handshake, query: { ...handshake.query, wait } }, adopt);
  }
}

function shakeHands<T>(
  connection: Connection,
  handshake: Handshake,
  adopt: (opened: OpenedWebSocket) => T,
): Promise<T> {
  const { endpoint } = connection;
  return new Promise((resolve, reject) => {
    const options = {
      agent: agentFor(endpoint),
      headers: { ...httpHeaders(endpoint), ...handshake.headers },
      perMessageDeflate: false,
      maxPayload: MAX_MESSAGE_BYTES,
    };
    const url = urlOf(endpoint, handshake);
    const { signal, setDeadline, release } = connection.openScope(handshake.signal);
    const socket = new WebSocket(url, options).once("close", release);
    const fail = (error: unknown): void => {
      reject(error);
      socket.terminate();
    };
    const abort = (): void => fail(signal.reason);
    setDeadline(handshake.query?.wait ? answerTimeoutMs(handshake) : HANDSHAKE_TIMEOUT_MS);
    signal.addEventListener("abort", abort);
    socket.on("error", (error) => reject(unreachable(endpoint, error)));
    socket.once("unexpected-response", (_, response) => refusalOf(response, handshake).then(fail));
    socket.once("upgrade", ({ headers }) =>
      socket.once("open", () => {
        signal.removeEventListener("abort", abort);
        setDeadline(undefined);
        resolve(adopt({ socket, headers, signal }));
      }),
    );
  });
}

function agentFor(endpoint: Endpoint): Agent | undefined {
  if (endpoint.dial) return agentWith(endpoint.dial, endpoint);
  return isSecure(endpoint) ? trustOf(endpoint).createAgent() : undefined;
}
