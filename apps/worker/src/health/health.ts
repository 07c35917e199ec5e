import { isDeepStrictEqual } from "node:util";
import { Limit, messageOf, type WorkerProblem } from "@orchard/api-types";
import { onAbort, Wakeup } from "@orchard/app-kit";
import type { Basics } from "../surroundings.ts";
import { Breaker } from "./breaker.ts";

const CHECK_INTERVAL_MS = 5 * 60_000;
/** An operator who has mended the host should not have long to wait. */
const RECHECK_INTERVAL_MS = 15_000;

/** What is wrong with this host: what its runtime finds, and what its starts show. */
export interface Health {
  readonly problems: readonly WorkerProblem[];
  /** Rings when `problems` changes. */
  readonly changed: Wakeup;
  /** Resolves once the host has been checked for the first time. */
  readonly checked: Promise<void>;
  noteBoot(): void;
  noteRoom(): void;
  noteFailedStart(error: unknown): void;
}

export function watchHealth({ runtime, clock, logger, signal }: Basics): Health {
  const changed = new Wakeup();
  const checkDue = new Wakeup();
  const breaker = new Breaker(clock, gather);
  let findings: readonly WorkerProblem[] = [];
  let problems: readonly WorkerProblem[] = [];

  function gather(): void {
    const latest = [...findings, ...(breaker.problem ? [breaker.problem] : [])].map((problem) => ({
      ...problem,
      message: problem.message.slice(0, Limit.textLength),
    }));
    if (isDeepStrictEqual(latest, problems)) return;
    const missingFrom = (list: readonly WorkerProblem[]) => (problem: WorkerProblem) =>
      !list.some(({ code }) => code === problem.code);
    for (const { code, message, fix } of latest.filter(missingFrom(problems))) {
      logger.warn({ problem: code, fix }, message);
    }
    for (const { code } of problems.filter(missingFrom(latest))) {
      logger.info({ problem: code }, "a problem has passed");
    }
    problems = latest;
    changed.ring();
  }

  async function check(): Promise<void> {
    try {
      findings = (await runtime.diagnose?.(signal)) ?? [];
      gather();
    } catch (error) {
      if (!signal.aborted) logger.warn({ error: messageOf(error) }, "could not check this host");
    }
  }

  async function keepChecking(): Promise<void> {
    for (;;) {
      const isSick = findings.some(({ severity }) => severity === "error");
      const cancel = clock.after(isSick ? RECHECK_INTERVAL_MS : CHECK_INTERVAL_MS, () =>
        checkDue.ring(),
      );
      const goesOn = await checkDue.next(signal);
      cancel();
      if (!goesOn) return;
      await check();
    }
  }

  const checked = check();
  void checked.then(keepChecking);
  onAbort(signal, () => breaker.dispose());
  return {
    get problems(): readonly WorkerProblem[] {
      return problems;
    },
    changed,
    checked,
    noteBoot: () => breaker.noteBoot(),
    noteRoom: () => breaker.noteRoom(),
    noteFailedStart(error) {
      breaker.noteFailedStart(error);
      checkDue.ring();
    },
  };
}
