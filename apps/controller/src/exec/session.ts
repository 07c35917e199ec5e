import { type ExecInput, type ExecOutput, Limit, OrchardError } from "@orchard/api-types";
import { childScope, onAbort } from "@orchard/app-kit";
import type { WebSocket } from "ws";
import type { Cluster } from "../cluster.ts";
import { CloseCode } from "../http/websocket.ts";
import { Command, type StreamSpec } from "./command.ts";
import { History, textOf } from "./history.ts";
import { Peer } from "./peer.ts";
import type { Slot } from "./slots.ts";

const DEFAULT_RETENTION_MS = 10 * 60_000;

/**
 * A command and the sockets attached to it. Output goes at the pace of the slowest socket, and at
 * full speed into the history while there is none. Without a history, it ends with its one socket.
 */
export class Session {
  readonly spec: StreamSpec;
  readonly #cluster: Cluster;
  readonly #scope: AbortController;
  readonly #command: Command;
  readonly #history: History | undefined;
  /** Each socket with a watermark: it has been sent every frame above that, and none below. */
  readonly #peers = new Map<Peer, number>();
  #hasResult = false;

  constructor(cluster: Cluster, slot: Slot, spec: StreamSpec, isReconnectable: boolean) {
    this.spec = spec;
    this.#cluster = cluster;
    this.#scope = childScope(cluster.signal);
    this.#history = isReconnectable ? new History(Limit.execOutputBytes) : undefined;
    this.#command = new Command(cluster.clock, slot, spec, {
      onFrame: (frame) => this.#publish(frame),
      onDrain: () => this.#regulate(),
    });
  }

  /** Aborts when the session is to be forgotten. */
  get ended(): AbortSignal {
    return this.#scope.signal;
  }

  /** With `after`, the frames above that watermark come before any live one. */
  attach(socket: WebSocket, after: number | undefined): void {
    const peer: Peer = new Peer(this.#cluster, socket, {
      onFrame: (frame) => this.#obey(peer, frame),
      onChange: () => this.#regulate(),
      onGone: () => {
        this.#peers.delete(peer);
        if (!this.#history) this.#close();
        this.#regulate();
      },
    });
    this.#peers.set(peer, this.#history?.latest ?? 0);
    if (after !== undefined) this.#replay(peer, after);
    this.#regulate();
  }

  /** Ends the command too, and tells every socket why. */
  cutShort(reason: string): void {
    if (this.ended.aborted) return;
    if (!this.#hasResult) this.#broadcast({ type: "error", message: reason });
    this.#command.terminate();
    this.#forget();
  }

  #obey(peer: Peer, frame: ExecInput): void {
    if (frame.type === "stdin") this.#command.write(frame.data);
    else if (frame.type === "resize") this.#command.resize(frame.terminal);
    else if (frame.type === "signal") this.#command.kill(frame.signal);
    else if (!this.#history) throw new OrchardError("bad_request", `${frame.type} needs a session`);
    else if (frame.type === "history") this.#replay(peer, frame.watermark);
    else if (frame.type === "ack") this.#history.acknowledge(frame.watermark);
    else if (frame.type === "detach") peer.finish();
    else this.#close();
    this.#regulate();
  }

  #replay(peer: Peer, after: number): void {
    const sentAbove = this.#peers.get(peer);
    if (!this.#history || sentAbove === undefined) return;
    const { texts, truncated } = this.#history.between(after, sentAbove);
    this.#peers.set(peer, Math.min(after, sentAbove));
    for (const text of texts) peer.send(text);
    peer.send(textOf({ type: "no_more_history", watermark: this.#history.latest, truncated }));
  }

  #publish(frame: ExecOutput): void {
    if (this.ended.aborted) return;
    this.#broadcast(frame);
    if (frame.type !== "exit" && frame.type !== "error") return;
    this.#hasResult = true;
    if (this.#history) {
      const { clock, exec } = this.#cluster;
      const retentionMs = exec?.sessionRetentionMs ?? DEFAULT_RETENTION_MS;
      onAbort(
        this.ended,
        clock.after(retentionMs, () => this.#close()),
      );
    } else {
      this.#close();
    }
  }

  #broadcast(frame: ExecOutput): void {
    const text = this.#history?.append(frame) ?? textOf(frame);
    for (const peer of this.#peers.keys()) peer.send(text);
    this.#regulate();
  }

  /** Input and output each wait for their own reader, and never for each other. */
  #regulate(): void {
    const peers = [...this.#peers.keys()];
    // A stalled socket may hold up the command for as long as it likes, but not another socket.
    const stalled = peers.find((peer) => peer.isStalled);
    if (stalled && peers.some((peer) => !peer.isStalled)) {
      stalled.fail(
        CloseCode.serverError,
        "this socket held up the others: attach again, and ask for history",
      );
      return;
    }
    this.#command.setFlowing(!peers.some((peer) => peer.isFull));
    for (const peer of peers) peer.setReading(!this.#command.isInputFull);
  }

  #close(): void {
    if (this.ended.aborted) return;
    this.#command.abandon();
    this.#forget();
  }

  #forget(): void {
    this.#scope.abort();
    const peers = [...this.#peers.keys()];
    this.#peers.clear();
    for (const peer of peers) peer.finish();
  }
}
