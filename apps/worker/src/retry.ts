import { messageOf } from "@orchard/api-types";
import { pause } from "@orchard/app-kit";
import type { Basics } from "./surroundings.ts";

const FIRST_DELAY_MS = 50;
/** Most outages are a restart, so the first half minute or so is probed closely. */
const EAGER_TRIES = 40;
const EAGER_CAP_MS = 1_000;
const PATIENT_CAP_MS = 5_000;

export interface RetryOptions {
  /** What is being tried, for the log: "cannot …". */
  readonly doing: string;
  /** Words for a failure that "cannot …" would misdescribe. */
  readonly explain?: (cause: unknown) => string | undefined;
  readonly signal: AbortSignal;
}

/**
 * Tries until `attempt` succeeds, or rejects once `signal` aborts. A retry library would not run on
 * our clock. `attempt` calls `progressed` if it got somewhere, to start the delays afresh.
 */
export async function retry<T>(
  { clock, logger }: Pick<Basics, "clock" | "logger">,
  { doing, explain, signal }: RetryOptions,
  attempt: (progressed: () => void) => Promise<T>,
): Promise<T> {
  let failures = 0;
  let lastLogged: string | undefined;
  const progressed = (): void => {
    failures = 0;
    lastLogged = undefined;
  };
  for (;;) {
    signal.throwIfAborted();
    try {
      return await attempt(progressed);
    } catch (cause) {
      signal.throwIfAborted();
      const error = messageOf(cause);
      const words = explain?.(cause) ?? `cannot ${doing}, and will keep trying`;
      if (error !== lastLogged) logger.warn({ error }, words);
      lastLogged = error;
    }
    const cap = failures < EAGER_TRIES ? EAGER_CAP_MS : PATIENT_CAP_MS;
    const delay = Math.min(FIRST_DELAY_MS * 2 ** failures++, cap);
    // Jittered, or a fleet that lost its controller together would come back together.
    await pause(clock, delay * (0.5 + Math.random() / 2), signal);
  }
}
