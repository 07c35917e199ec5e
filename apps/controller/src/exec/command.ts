import { PassThrough } from "node:stream";
import { finished } from "node:stream/promises";
import {
  type ExecOutput,
  type ExecSignal,
  messageOf,
  OrchardError,
  type TerminalSize,
} from "@orchard/api-types";
import type { Clock } from "@orchard/app-kit";
import type { GuestProcess } from "@orchard/guest";
import { exitCodeOf, terminate } from "./endings.ts";
import type { CommandSpec, Slot } from "./slots.ts";

const MAX_FRAME_DATA_BYTES = 4096;
/** Until this much input waits for the command, a client's other frames still get through. */
const INPUT_BUFFER_BYTES = 1024 * 1024;

export interface StreamSpec extends CommandSpec {
  readonly interactive: boolean;
}

export interface CommandEvents {
  /** The last one is `exit` or `error`. */
  onFrame(frame: ExecOutput): void;
  /** `isInputFull` has turned false. */
  onDrain(): void;
}

/** A command in a guest, as frames. It may be spoken to while it is still starting. */
export class Command {
  readonly #clock: Clock;
  readonly #spec: StreamSpec;
  readonly #events: CommandEvents;
  readonly #input = new PassThrough({ writableHighWaterMark: INPUT_BUFFER_BYTES });
  /** Requests that wait for the start. Of each kind, only the latest. */
  readonly #early = new Map<string, (process: GuestProcess) => void>();
  #process: GuestProcess | undefined;

  constructor(clock: Clock, slot: Slot, spec: StreamSpec, events: CommandEvents) {
    this.#clock = clock;
    this.#spec = spec;
    this.#events = events;
    this.#input.on("drain", events.onDrain);
    if (!spec.interactive) this.#input.end();
    void this.#run(slot)
      .catch((error: unknown): ExecOutput => ({ type: "error", message: messageOf(error) }))
      .then((ending) => {
        this.#input.unpipe().resume();
        events.onFrame(ending);
      });
  }

  get isInputFull(): boolean {
    return this.#input.writableNeedDrain;
  }

  /** Empty `data` ends the input. */
  write(data: Uint8Array): void {
    if (!this.#spec.interactive) refuse("stdin needs interactive=true");
    if (data.length === 0) {
      this.#input.end();
      // An ended stream never says "drain".
      this.#events.onDrain();
    } else if (this.#input.writableEnded) refuse("stdin has been closed");
    else this.#input.write(data);
  }

  resize(size: TerminalSize): void {
    if (!this.#spec.terminal) refuse("resize needs tty=true");
    this.#request("resize", (process) => process.resize(size));
  }

  kill(signal: ExecSignal): void {
    this.#request(signal, (process) => process.kill(signal));
  }

  setFlowing(isFlowing: boolean): void {
    this.#request("flow", ({ stdout, stderr }) => {
      for (const output of [stdout, stderr]) output[isFlowing ? "resume" : "pause"]();
    });
  }

  /** Closes its channel and sends no signal, so it may run on in the guest. */
  abandon(): void {
    this.#request("end", (process) => process.close());
  }

  terminate(): void {
    this.#request("end", (process) => terminate(this.#clock, process));
  }

  #request(kind: string, act: (process: GuestProcess) => void): void {
    if (this.#process) act(this.#process);
    else this.#early.set(kind, act);
  }

  async #run(slot: Slot): Promise<ExecOutput> {
    const process = await slot.start(this.#spec);
    this.#input.pipe(process.stdin);
    const outputs = (["stdout", "stderr"] as const).map((type) =>
      finished(
        process[type].on("data", (chunk: Buffer) => {
          for (let at = 0; at < chunk.length; at += MAX_FRAME_DATA_BYTES) {
            this.#events.onFrame({ type, data: chunk.subarray(at, at + MAX_FRAME_DATA_BYTES) });
          }
        }),
        { writable: false },
      ),
    );
    this.#process = process;
    for (const act of this.#early.values()) act(process);
    await Promise.all(outputs);
    return { type: "exit", code: await exitCodeOf(process) };
  }
}

function refuse(message: string): never {
  throw new OrchardError("bad_request", message);
}
