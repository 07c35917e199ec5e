import { KEEPALIVE_INTERVAL_MS, type OrchardError } from "@orchard/api-types";
import pRetry from "p-retry";
import type { CallOptions } from "../options.ts";
import type { Connection } from "./connection.ts";
import { isTransient } from "./errors.ts";

export interface FollowOptions extends CallOptions {
  /** The controller is away, and is dialled until it is back or the signal aborts. */
  readonly onDisconnect?: (error: OrchardError) => void;
}

/** How long a stream that is kept alive may be silent. */
export const SILENCE_MS = 3 * KEEPALIVE_INTERVAL_MS;

const BACKOFF = {
  retries: Number.POSITIVE_INFINITY,
  minTimeout: 50,
  maxTimeout: 2000,
  randomize: true,
};

/**
 * Yields what `connect` yields, except `undefined`, and calls it again whenever it breaks off.
 * The caller must have reached the controller before, so that a wrong address fails at once.
 */
export async function* reconnecting<T>(
  connection: Connection,
  connect: (signal: AbortSignal) => AsyncGenerator<T | undefined>,
  options: FollowOptions,
): AsyncGenerator<T> {
  const { signal, release } = connection.openScope(options.signal);
  let current: AsyncGenerator<T | undefined> | undefined;

  async function next(attempt: number): Promise<IteratorResult<T | undefined>> {
    try {
      current ??= connect(signal);
      return await current.next();
    } catch (error) {
      current = undefined;
      if (attempt === 1 && isTransient(error)) options.onDisconnect?.(error);
      throw error;
    }
  }

  try {
    for (;;) {
      const result = await pRetry(next, {
        ...BACKOFF,
        signal,
        shouldRetry: ({ error }) => isTransient(error),
      });
      if (result.done) return;
      if (result.value !== undefined) yield result.value;
    }
  } catch (error) {
    throw signal.aborted ? signal.reason : error;
  } finally {
    await current?.return(undefined);
    release();
  }
}
