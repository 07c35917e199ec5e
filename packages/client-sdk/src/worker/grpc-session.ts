import type { ClientHttp2Stream, Http2Session } from "node:http2";
import { Http2SessionManager } from "@connectrpc/connect-node";
import { Header, KEEPALIVE_INTERVAL_MS } from "@orchard/api-types";
import {
  HTTP2_SESSION_MEMORY_MB,
  HTTP2_SESSION_WINDOW,
  HTTP2_TUNNEL_SETTINGS,
} from "@orchard/tunnel";
import type { Endpoint } from "../transport/endpoint.ts";
import { openGrpcSocket } from "./grpc-socket.ts";

/** After the interval between pings, this notices a dead link, or a dial that hangs, within 30 s. */
const PING_TIMEOUT_MS = 15_000;

/** The one HTTP/2 session that a worker's calls share. It is dialled again when needed. */
export class GrpcSession extends Http2SessionManager {
  /** The open streams, by the tunnel session that each answers. */
  readonly #answers = new Map<string, ClientHttp2Stream>();
  #adopted: Http2Session | undefined;
  #greeted: Promise<unknown> | undefined;
  #onRequest: (() => void) | undefined;

  constructor(endpoint: Endpoint) {
    super(
      endpoint.url,
      { pingIntervalMs: KEEPALIVE_INTERVAL_MS, pingTimeoutMs: PING_TIMEOUT_MS },
      {
        createConnection: () => openGrpcSocket(endpoint),
        settings: HTTP2_TUNNEL_SETTINGS,
        maxSessionMemory: HTTP2_SESSION_MEMORY_MB,
      },
    );
  }

  /** Resolves when the next request has gone out to a peer that speaks HTTP/2, or never. */
  nextRequest(): Promise<void> {
    return new Promise((resolve) => {
      this.#onRequest = resolve;
    });
  }

  /** For a tunnel that is over. Connect leaves its request open if the reply ends during a write. */
  release(tunnelSession: string): void {
    const stream = this.#answers.get(tunnelSession);
    // Not `close()`: once the reply has ended, that can send Node into an endless native loop.
    if (stream && !stream.writableEnded) stream.destroy();
  }

  override async request(
    ...[method, path, headers, options]: Parameters<Http2SessionManager["request"]>
  ): Promise<ClientHttp2Stream> {
    // Go Orchard's controller takes Connect's `application/grpc+proto` for a REST request.
    const grpcHeaders = { ...headers, "content-type": "application/grpc" };
    const stream = await super.request(method, path, grpcHeaders, options);
    const answered = headers[Header.session];
    if (typeof answered === "string") {
      this.#answers.set(answered, stream);
      stream.once("close", () => this.#answers.delete(answered));
    }
    this.#adopt(stream.session);
    believeItsEnd(stream);
    void this.#greeted?.then(this.#onRequest);
    return stream;
  }

  #adopt(session: Http2Session | undefined): void {
    if (!session || session === this.#adopted) return;
    this.#adopted = session;
    this.#greeted = new Promise((resolve) => session.once("remoteSettings", resolve));
    session.setLocalWindowSize(HTTP2_SESSION_WINDOW);
    // A broken session emits its error late, when Connect may have moved on and stopped listening.
    session.on("error", () => {});
  }
}

/** Node 24 calls a reply that came all at once cut short, although it was read to its end. */
function believeItsEnd(stream: ClientHttp2Stream): void {
  const unlessEnded = (error: NodeJS.ErrnoException): IteratorResult<Buffer, undefined> => {
    if (error.code !== "ERR_STREAM_PREMATURE_CLOSE" || !stream.readableEnded) throw error;
    return { done: true, value: undefined };
  };
  stream[Symbol.asyncIterator] = (): ReturnType<ClientHttp2Stream["iterator"]> => {
    const chunks = stream.iterator();
    const next = chunks.next.bind(chunks);
    return Object.assign(chunks, { next: () => next().catch(unlessEnded) });
  };
}
