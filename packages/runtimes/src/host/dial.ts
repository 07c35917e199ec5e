import { connect, type NetConnectOpts, type Socket } from "node:net";
import type { Duplex } from "node:stream";
import { messageOf } from "@orchard/api-types";
import pRetry from "p-retry";
import { errnoOf, RuntimeError } from "../errors.ts";

/** Opens a TCP connection that can be half closed, or fails as `net.connect` does. */
export type Dial = (host: string, port: number, signal: AbortSignal) => Promise<Duplex>;

const DIAL_TIMEOUT_MS = 10_000;

export const dialTcp: Dial = (host, port, signal) => open({ host, port, noDelay: true }, signal);

/** Dials a Unix socket, which its process makes only a moment after it has started. */
export async function dialWhenListening(
  path: string,
  signal: AbortSignal,
  patienceMs = Infinity,
): Promise<Duplex> {
  let socket: Duplex | undefined;
  const dial = async (): Promise<Duplex> => {
    socket = await open({ path }, signal);
    return socket;
  };
  const retries = { retries: Infinity, minTimeout: 10, maxTimeout: 50, maxRetryTime: patienceMs };
  try {
    return await pRetry(dial, { ...retries, signal });
  } catch (error) {
    // p-retry drops the result of an attempt that succeeds just as the signal aborts.
    socket?.destroy();
    throw error;
  }
}

/** Tries both loopback addresses: a server told to listen on `localhost` may have taken either. */
export async function dialLoopback(dial: Dial, port: number, signal: AbortSignal): Promise<Duplex> {
  try {
    return await dial("127.0.0.1", port, signal);
  } catch (error) {
    return dial("::1", port, signal).catch(() => {
      signal.throwIfAborted();
      throw unreachable(port, error);
    });
  }
}

export function unreachable(port: number, cause: unknown): RuntimeError {
  return new RuntimeError("port_unreachable", `cannot reach port ${port}: ${explain(cause)}`, {
    cause,
  });
}

function explain(error: unknown): string {
  const errno = errnoOf(error);
  if (errno === "ECONNREFUSED") return "nothing listens on it (connection refused)";
  if (errno === "EHOSTUNREACH" && process.platform === "darwin") {
    return "no route to host (if this lasts, check the worker's Local Network permission)";
  }
  return messageOf(error);
}

function open(target: NetConnectOpts, signal: AbortSignal): Promise<Socket> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    // Given to `connect`, the signal would also destroy the socket later on.
    const socket = connect({ ...target, allowHalfOpen: true });
    const timer = setTimeout(() => fail(new Error("the connection timed out")), DIAL_TIMEOUT_MS);
    const onAbort = (): void => fail(signal.reason);
    const release = (): void => {
      clearTimeout(timer);
      signal.removeEventListener("abort", onAbort);
    };
    const fail = (error: unknown): void => {
      release();
      socket.destroy();
      reject(error);
    };
    signal.addEventListener("abort", onAbort);
    socket.once("error", fail).once("connect", () => {
      release();
      resolve(socket.off("error", fail));
    });
  });
}
