import { createInterface } from "node:readline";
import type { Duplex } from "node:stream";
import { dialWhenListening } from "../host/dial.ts";
import { abortable } from "../host/signals.ts";
import { createTurns } from "../host/turns.ts";

/** Runs one QMP command, and gives what it returns. */
export type Execute = (command: string, args?: object) => Promise<unknown>;

/** Runs `task` with a guest's monitor to itself. Only `signal` limits the wait. */
export type UseMonitor = <T>(
  socketPath: string,
  signal: AbortSignal,
  task: (execute: Execute) => Promise<T>,
) => Promise<T>;

interface Reply {
  readonly id?: string;
  readonly return?: unknown;
  readonly error?: { readonly desc: string };
}

/** QEMU serves one client at a time, so none stays connected, and ours take turns. */
export function createMonitors(): UseMonitor {
  const takeTurn = createTurns();
  return (socketPath, signal, task) =>
    takeTurn(socketPath, signal, async () => {
      const socket = await dialWhenListening(socketPath, signal);
      try {
        const execute = executeOver(socket, signal);
        await execute("qmp_capabilities");
        return await task(execute);
      } finally {
        socket.destroy();
      }
    });
}

function executeOver(socket: Duplex, signal: AbortSignal): Execute {
  // A failed write, too, ends the lines.
  socket.on("error", () => {});
  const reader = createInterface({ input: socket }).on("error", () => {});
  const lines = reader[Symbol.asyncIterator]();

  return async (command, args) => {
    // The greeting and events come in between, and perhaps a reply to a client that has left.
    const id = crypto.randomUUID();
    socket.write(`${JSON.stringify({ execute: command, arguments: args, id })}\n`);
    while (true) {
      const line = await abortable(lines.next(), signal);
      if (line.done) throw new Error("QEMU has closed its monitor");
      const reply: Reply = JSON.parse(line.value);
      if (reply.id !== id) continue;
      if (reply.error) throw new Error(`QEMU refused ${command}: ${reply.error.desc}`);
      return reply.return;
    }
  };
}
