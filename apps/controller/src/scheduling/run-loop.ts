import { isOrchardError, messageOf } from "@orchard/api-types";
import { pause, Wakeup } from "@orchard/app-kit";
import type { Surroundings } from "../surroundings.ts";

const RETRY_DELAY_MS = 1_000;

/** Runs `pass` now and after every ring, never twice at once. A failed pass is tried again. */
export function runLoop(
  { clock, logger, signal }: Surroundings,
  doing: string,
  pass: () => Promise<void>,
): Wakeup {
  const wakeup = new Wakeup();
  wakeup.ring();
  void (async (): Promise<void> => {
    while (await wakeup.next(signal)) {
      try {
        await pass();
      } catch (error) {
        if (signal.aborted) return;
        const level = isOrchardError(error, "unavailable") ? "warn" : "error";
        logger[level]({ error: messageOf(error) }, `${doing} failed, and will be tried again`);
        await pause(clock, RETRY_DELAY_MS, signal);
        wakeup.ring();
      }
    }
  })();
  return wakeup;
}
