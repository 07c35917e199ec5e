import { type Clock, pause, Wakeup } from "@orchard/app-kit";

/** For a load balancer to notice that the replica is not ready. */
const NOTICE_MS = 1_000;
const LAST_WRITES_MS = 2_000;

/** A `session` is a tunnel or an exec. */
export type Work = "session" | "write";

/** Lets what is under way end before a replica stops. */
export class Drain {
  isDraining = false;
  readonly #counts: Record<Work, number> = { session: 0, write: 0 };
  readonly #wakeup = new Wakeup();
  readonly #clock: Clock;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** Returns what to call, once, when the work has ended. */
  begin(work: Work): () => void {
    // Late ones do not count, or a balancer that ignores readiness would make every drain time out.
    if (work === "session" && this.isDraining) return () => {};
    this.#counts[work]++;
    return () => {
      this.#counts[work]--;
      this.#wakeup.ring();
    };
  }

  /** The replica goes on serving meanwhile. */
  async awaitSessions(timeoutMs: number): Promise<void> {
    const notice = pause(this.#clock, Math.min(NOTICE_MS, timeoutMs), new AbortController().signal);
    await Promise.all([notice, this.#awaitNone("session", timeoutMs)]);
  }

  /** So that a write which was made is also acknowledged. */
  awaitWrites(): Promise<void> {
    return this.#awaitNone("write", LAST_WRITES_MS);
  }

  async #awaitNone(work: Work, timeoutMs: number): Promise<void> {
    const deadline = new AbortController();
    const cancel = this.#clock.after(timeoutMs, () => deadline.abort());
    while (this.#counts[work] > 0 && (await this.#wakeup.next(deadline.signal)));
    cancel();
  }
}
