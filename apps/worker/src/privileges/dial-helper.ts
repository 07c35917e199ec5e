import { spawn } from "node:child_process";
import { once } from "node:events";
import { Socket } from "node:net";
import { type DialReply, type DialRequest, HELPER_PROGRAM } from "./helper-program.ts";

/** A child that keeps this process's present privileges, and opens TCP connections for it. */
export interface DialHelper {
  /** The socket can be half closed. `signal` covers only the dialling. */
  dial(host: string, port: number, signal: AbortSignal): Promise<Socket>;
  /** Rejects once the helper is gone. */
  readonly lost: Promise<never>;
  close(): void;
}

/** macOS keeps other users' services off the local network, where the VMs are, but not root's. */
export async function startDialHelper(): Promise<DialHelper> {
  const child = spawn(process.execPath, ["--eval", HELPER_PROGRAM], {
    cwd: "/",
    env: {},
    stdio: ["ignore", "ignore", "inherit", "ipc"],
  });
  const waiting = new Map<number, (outcome: Socket | Error) => void>();
  let nextId = 0;

  const lost = once(child, "exit").then(([code, signal]): never => {
    const error = new Error(
      `the root helper that dials for --user ended (${signal ?? `exit code ${code}`}): ` +
        "start the worker again",
    );
    for (const settle of waiting.values()) settle(error);
    throw error;
  });
  await Promise.race([once(child, "message"), lost]);

  child.on("message", ({ id, error }: DialReply, socket?: Socket) => {
    const settle = waiting.get(id);
    if (!settle) socket?.destroy();
    else if (socket) settle(Object.assign(socket, { allowHalfOpen: true }));
    else settle(Object.assign(new Error(error?.message ?? "the socket was lost"), error));
  });

  return {
    lost,
    dial: (host, port, signal) =>
      new Promise((resolve, reject) => {
        signal.throwIfAborted();
        const id = nextId++;
        const onAbort = (): void => settle(signal.reason);
        function settle(outcome: Socket | Error): void {
          waiting.delete(id);
          signal.removeEventListener("abort", onAbort);
          if (outcome instanceof Socket) resolve(outcome);
          else reject(outcome);
        }
        signal.addEventListener("abort", onAbort);
        waiting.set(id, settle);
        const request: DialRequest = { id, host, port };
        child.send(request, (error) => error && settle(error));
      }),
    close() {
      // No signal would do: this process is no longer allowed to send it one.
      if (child.connected) child.disconnect();
    },
  };
}
