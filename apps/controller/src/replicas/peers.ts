import { once } from "node:events";
import { Agent, type ClientRequestArgs, type IncomingMessage, request } from "node:http";
import type { Duplex } from "node:stream";
import { Header, messageOf, OrchardError } from "@orchard/api-types";
import { onAbort } from "@orchard/app-kit";
import { webSocketDuplex } from "@orchard/tunnel";
import { WebSocket } from "ws";
import type { Surroundings } from "../surroundings.ts";
import type { Channel } from "./channel.ts";
import type { Members } from "./members.ts";

/** Served to other replicas alone. */
export const PEER_PATH = "/replica/";
const ANSWER_TIMEOUT_MS = 3_000;

/** A user's request that a replica passes on has `/v1/` in its path, whatever its prefix. */
export function isPeerPath(url = ""): boolean {
  return /^\/replica\/\w+(\?|$)/.test(url);
}

/** Calls to the other replicas, by id. Each fails with `unavailable`. */
export interface Peers {
  /** A connection to the replica's API, which knows it for another replica's. */
  connect(id: string): Promise<Duplex>;
  post(id: string, route: string, body: object): Promise<void>;
  openTunnel(id: string, query: Record<string, string>, halfClose: boolean): Promise<Duplex>;
}

export function createPeers(
  { logger, signal }: Surroundings,
  members: Members,
  channel: Channel,
): Peers {
  /** Those that have been complained of, as a waiting tunnel asks again and again. */
  const unreachable = new Set<string>();

  async function connect(id: string): Promise<Duplex> {
    const address = await members.locate(id);
    if (!address) throw new OrchardError("unavailable", `the controller ${id} has gone`);
    try {
      const connection = await channel.dial(address);
      unreachable.delete(address);
      return connection;
    } catch (cause) {
      const message = `cannot reach the controller at ${address} (${messageOf(cause)}): check its --advertise-url`;
      if (!unreachable.has(address)) logger.warn({}, message);
      unreachable.add(address);
      throw new OrchardError("unavailable", message, { cause });
    }
  }

  // It keeps connections by host, which here is a replica's id.
  const agent = Object.assign(new Agent({ keepAlive: true, timeout: 60_000 }), {
    createConnection(
      { host }: ClientRequestArgs,
      done: (error: unknown, socket?: Duplex) => void,
    ): void {
      connect(String(host)).then((socket) => done(null, socket), done);
    },
  });
  onAbort(signal, () => agent.destroy());

  return {
    connect,
    async post(id, route, body) {
      const timeout = AbortSignal.timeout(ANSWER_TIMEOUT_MS);
      const options = { agent, host: id, method: "POST", path: PEER_PATH + route, signal: timeout };
      const call = request({ ...options, headers: { host: "replica" } }).on("error", () => {});
      const [reply] = (await once(call.end(JSON.stringify(body)), "response")) as [IncomingMessage];
      reply.resume().on("error", () => {});
      if (reply.statusCode === 200) return;
      throw new OrchardError("unavailable", `the controller ${id} answered ${reply.statusCode}`);
    },
    async openTunnel(id, query, halfClose) {
      const connection = await connect(id);
      const socket = new WebSocket(`ws://replica${PEER_PATH}tunnel?${new URLSearchParams(query)}`, {
        createConnection: (() => connection) as never,
        headers: halfClose ? { [Header.halfClose]: "1" } : {},
        handshakeTimeout: ANSWER_TIMEOUT_MS,
        perMessageDeflate: false,
      });
      return new Promise((resolve, reject) => {
        socket
          .on("error", reject)
          .once("open", () => resolve(webSocketDuplex(socket, { halfClose })));
      });
    },
  };
}
