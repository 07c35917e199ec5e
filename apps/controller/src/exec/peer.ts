import { decodeExecInput, type ExecInput, Limit, messageOf } from "@orchard/api-types";
import { execInputSchema } from "@orchard/api-types/schemas";
import { every } from "@orchard/app-kit";
import type { WebSocket } from "ws";
import type { Cluster } from "../cluster.ts";
import { validate } from "../http/input.ts";
import { CloseCode } from "../http/websocket.ts";
import { textOf } from "./history.ts";

/** With this much unsent, the command's output waits. */
const FULL_BYTES = 256 * 1024;
/** Beyond any replay. Only a client that asks without ever reading gets here. */
const FLOODED_BYTES = 64 * 1024 * 1024;
const STALL_MS = 30_000;
/** Output this small fits the socket's buffers, even if the client is not reading. */
const SMALL_OUTPUT_BYTES = 32 * 1024;
const FLUSH_PING = "exec-flush";

export interface PeerEvents {
  /** What it throws is the client's fault. */
  onFrame(frame: ExecInput): void;
  /** `isFull` has turned false, or `isStalled` true. */
  onChange(): void;
  /** It takes and gives no more frames. Called once. */
  onGone(): void;
}

/** One client's WebSocket, as frames. */
export class Peer {
  readonly #cluster: Pick<Cluster, "clock" | "pingIntervalMs">;
  readonly #socket: WebSocket;
  readonly #events: PeerEvents;
  #sentBytes = 0;
  #unsentBytes = 0;
  #isStalled = false;
  #isGone = false;
  #cancelStall: (() => void) | undefined;

  constructor(
    cluster: Pick<Cluster, "clock" | "pingIntervalMs">,
    socket: WebSocket,
    events: PeerEvents,
  ) {
    this.#cluster = cluster;
    this.#socket = socket;
    this.#events = events;
    const open = new AbortController();
    this.#keepAlive(open.signal);
    socket.on("message", (message: Buffer, isBinary) => isBinary || this.#receive(message));
    socket.once("error", () => this.#leave());
    socket.once("close", () => {
      open.abort();
      this.#leave();
    });
  }

  get isFull(): boolean {
    return this.#unsentBytes > FULL_BYTES;
  }

  /** It is full, and has taken nothing for a long time. */
  get isStalled(): boolean {
    return this.#isStalled;
  }

  send(text: string): void {
    if (this.#isGone) return;
    this.#sentBytes += text.length;
    this.#unsentBytes += text.length;
    this.#socket.send(text, () => this.#onSent(text.length));
    if (this.#unsentBytes > FLOODED_BYTES)
      this.fail(CloseCode.policyViolation, "the replies are not read");
    else if (!this.#cancelStall) this.#watchForStall();
  }

  setReading(isReading: boolean): void {
    if (isReading) this.#socket.resume();
    else this.#socket.pause();
  }

  /** Closes cleanly, once the client has all that was sent. */
  finish(): void {
    if (this.#isGone) return;
    this.#leave();
    const close = (): void => this.#socket.close(CloseCode.normal);
    if (this.#sentBytes <= SMALL_OUTPUT_BYTES) {
      close();
      return;
    }
    // ws drops the connection 30 s after `close()`, with whatever a slow reader has not taken.
    this.#socket.on("pong", (payload) => payload.toString() === FLUSH_PING && close());
    this.#socket.ping(FLUSH_PING);
  }

  /** Says why, to this client alone, and closes with a code that no client takes for success. */
  fail(code: number, message: string): void {
    if (this.#isGone) return;
    this.#leave();
    this.#socket.send(textOf({ type: "error", message }));
    this.#socket.close(code);
  }

  #receive(message: Buffer): void {
    if (this.#isGone) return;
    if (message.length > Limit.execMessageBytes) {
      this.fail(CloseCode.tooBig, `a frame may have at most ${Limit.execMessageBytes} bytes`);
      return;
    }
    try {
      const wire = validate(execInputSchema, JSON.parse(message.toString()), "the frame");
      this.#events.onFrame(decodeExecInput(wire));
    } catch (error) {
      const reason = error instanceof SyntaxError ? "the frame is not JSON" : messageOf(error);
      this.fail(CloseCode.policyViolation, reason);
    }
  }

  #onSent(bytes: number): void {
    const wasFull = this.isFull;
    this.#unsentBytes -= bytes;
    if (!wasFull || this.#isGone) return;
    this.#isStalled = false;
    this.#watchForStall();
    if (!this.isFull) this.#events.onChange();
  }

  #watchForStall(): void {
    this.#cancelStall?.();
    this.#cancelStall = undefined;
    if (!this.isFull) return;
    this.#cancelStall = this.#cluster.clock.after(STALL_MS, () => {
      this.#isStalled = true;
      this.#events.onChange();
    });
  }

  #keepAlive(signal: AbortSignal): void {
    const socket = this.#socket;
    let awaitsPong = false;
    socket.on("pong", () => {
      awaitsPong = false;
    });
    every(this.#cluster.clock, this.#cluster.pingIntervalMs, signal, () => {
      if (socket.readyState !== socket.OPEN || socket.bufferedAmount > 0) return;
      // One ping at a time, because ws drops a peer that it owes many pongs.
      if (awaitsPong) socket.pong();
      else socket.ping();
      awaitsPong = true;
    });
  }

  #leave(): void {
    if (this.#isGone) return;
    this.#isGone = true;
    this.#cancelStall?.();
    this.#socket.resume();
    this.#events.onGone();
  }
}
