import { Readable, Writable } from "node:stream";
import {
  decodeExecOutput,
  type ExecInput,
  encodeExecInput,
  OrchardError,
  type Vm,
} from "@orchard/api-types";
import type { WebSocket } from "ws";
import { waitParameter } from "../options.ts";
import type { Connection } from "../transport/connection.ts";
import { oneLine } from "../transport/errors.ts";
import { Reply } from "../transport/replies.ts";
import { openWebSocket } from "../transport/web-socket.ts";
import type { VmProcess, VmSpawnOptions } from "./exec.ts";

/** In base64 and JSON, this still fits a frame. */
const STDIN_CHUNK_BYTES = 24_000;
const OUTPUT_BUFFER_BYTES = 256 * 1024;
const GOODBYE_TIMEOUT_MS = 1_000;

/** Runs a command over the controller's exec WebSocket. */
export function start(
  connection: Connection,
  { name }: Pick<Vm, "name">,
  command: string,
  options: VmSpawnOptions,
): Promise<VmProcess> {
  const { env = {}, workdir, terminal } = options;
  const query = {
    command,
    interactive: true,
    workdir,
    ...(terminal && { tty: true, rows: terminal.rows, cols: terminal.cols }),
    ...Object.fromEntries(Object.entries(env).map(([key, value]) => [`env[${key}]`, value])),
    wait: waitParameter(options),
  };
  const request = { path: ["vms", name, "exec"], query, signal: options.signal };
  return openWebSocket(connection, request, ({ socket, signal }) =>
    processOf(socket, name, signal),
  );
}

function processOf(socket: WebSocket, name: string, signal: AbortSignal): VmProcess {
  const send = (frame: ExecInput, done?: () => void): void =>
    socket.send(JSON.stringify(encodeExecInput(frame)), () => done?.());
  const output = (): Readable =>
    new Readable({ highWaterMark: OUTPUT_BUFFER_BYTES, read: () => socket.resume() }).once(
      "close",
      () => socket.resume(),
    );
  const outputs = { stdout: output(), stderr: output() };

  const exited = new Promise<number>((resolve, reject) => {
    /** The exit code, or why there is none. */
    let ending: number | string = "the connection to the controller was lost";
    socket.on("message", (message) => {
      try {
        const wire: unknown = JSON.parse(message.toString());
        if (!Reply.execOutput(wire)) throw new TypeError("not a frame");
        const frame = decodeExecOutput(wire);
        if (frame?.type === "exit") ending = frame.code;
        else if (frame?.type === "error") ending = oneLine(frame.message);
        else if (frame && "data" in frame && !signal.aborted) {
          const stream = outputs[frame.type];
          if (!stream.destroyed && !stream.push(frame.data)) socket.pause();
        }
      } catch {
        ending = "the controller sent a malformed frame";
        socket.terminate();
      }
    });
    let goodbye: NodeJS.Timeout | undefined;
    signal.addEventListener("abort", () => {
      send({ type: "signal", signal: "SIGTERM" });
      socket.close();
      socket.resume();
      goodbye = setTimeout(() => socket.terminate(), GOODBYE_TIMEOUT_MS);
    });
    socket.once("close", () => {
      clearTimeout(goodbye);
      for (const stream of Object.values(outputs)) stream.push(null);
      if (signal.aborted) reject(signal.reason);
      else if (typeof ending === "number") resolve(ending);
      else {
        const message = `the command in VM "${name}" gave no result: ${ending}`;
        reject(new OrchardError("ssh_failed", message));
      }
    });
  });

  const stdin = new Writable({
    write(chunk: Buffer, _encoding, done): void {
      // An empty frame would end the input.
      if (chunk.length === 0) done();
      for (let at = 0; at < chunk.length; at += STDIN_CHUNK_BYTES) {
        const end = at + STDIN_CHUNK_BYTES;
        send(
          { type: "stdin", data: chunk.subarray(at, end) },
          end < chunk.length ? undefined : done,
        );
      }
    },
  }).once("close", () => send({ type: "stdin", data: new Uint8Array() }));

  return {
    stdin,
    ...outputs,
    exited,
    resize: ({ rows, cols }) => send({ type: "resize", terminal: { rows, cols } }),
  };
}
