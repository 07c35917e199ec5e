import { constants } from "node:os";
import { PassThrough, Writable } from "node:stream";
import type { ClientChannel } from "ssh2";
import { onAbort } from "../abort.ts";
import type { Connection } from "../connection/connection.ts";
import { GuestError } from "../errors.ts";
import { hasAllOutput, sendSignal, sendSize } from "../ssh2-gaps.ts";
import type { GuestProcess } from "./types.ts";

/** As much as a pipe holds, so that a command with little to say ends without being read. */
const OUTPUT_BUFFER = { highWaterMark: 64 * 1024 };
/** For signals that the server does not name. OpenSSH's client says the same. */
const UNKNOWN_SIGNAL_EXIT_CODE = 255;

export function createProcess(
  connection: Connection,
  channel: ClientChannel,
  signal: AbortSignal | undefined,
): GuestProcess {
  const stdout = channel.pipe(new PassThrough(OUTPUT_BUFFER));
  const stderr = channel.stderr.pipe(new PassThrough(OUTPUT_BUFFER));
  // A reader that leaves early must not stall the process.
  stdout.once("close", () => channel.resume());
  stderr.once("close", () => channel.stderr.resume());
  const input = createInput(channel);
  const closing = new AbortController();
  let exitSignal: string | undefined;

  const exited = new Promise<number>((resolve, reject) => {
    let exitCode: number | undefined;
    channel.once("exit", (code: number | null, signalName?: NodeJS.Signals) => {
      exitSignal = signalName;
      const number = signalName && constants.signals[signalName];
      exitCode = code ?? (number ? 128 + number : UNKNOWN_SIGNAL_EXIT_CODE);
    });

    const releaseConnection = onAbort([connection.ended], (reason) => {
      input.discard();
      if (exitCode === undefined || !hasAllOutput(channel)) reject(reason);
    });
    const releaseSignal = onAbort([signal, closing.signal], (reason) => {
      reject(reason);
      input.discard();
      if (!closing.signal.aborted) sendSignal(channel, "SIGTERM");
      channel.close();
      channel.unpipe().resume();
      channel.stderr.unpipe().resume();
      stdout.end();
      stderr.end();
    });

    const stderrEnded = new Promise((ended) => channel.stderr.once("end", ended));
    channel.once("close", async () => {
      input.discard();
      await stderrEnded;
      releaseConnection();
      releaseSignal();
      if (exitCode !== undefined) resolve(exitCode);
      else reject(new GuestError("connection_lost", "the guest gave no exit code for the command"));
    });
  });
  // The caller may be busy with the output when this rejects.
  exited.catch(() => {});

  return {
    stdin: input.stream,
    stdout,
    stderr,
    exited,
    get exitSignal(): string | undefined {
      return exitSignal;
    },
    resize: ({ rows, cols }) => sendSize(channel, rows, cols),
    kill: (name = "SIGTERM") => sendSignal(channel, name),
    close: () => closing.abort(new GuestError("connection_lost", "the command was left running")),
  };
}

/** ssh2 never completes a write to a closed channel, which would hang the writer for good. */
function createInput(channel: ClientChannel): { stream: Writable; discard(): void } {
  let discarding = false;
  let pending: (() => void) | undefined;
  const completeWrite = (): void => {
    const done = pending;
    pending = undefined;
    done?.();
  };
  const endInput = (): void => {
    if (!discarding) channel.end();
  };
  const stream = new Writable({
    write(chunk: Buffer, _encoding, done): void {
      pending = done;
      if (discarding || channel.writableEnded) completeWrite();
      else channel.write(chunk, completeWrite);
    },
  });
  stream.once("close", endInput);
  return {
    stream,
    discard(): void {
      discarding = true;
      completeWrite();
    },
  };
}
