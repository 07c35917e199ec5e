import type { WorkerProblem } from "@orchard/api-types";
import type { Clock } from "@orchard/app-kit";
import { isRuntimeError } from "@orchard/runtimes";

const FAULTS_IN_A_ROW = 3;
const FIRST_REST_MS = 30_000;
const MAX_REST_MS = 10 * 60_000;

/** Takes a host out of scheduling while its starts keep failing, and lets it try again later. */
export class Breaker {
  readonly #clock: Clock;
  readonly #onChange: () => void;
  #faults = 0;
  #rests = 0;
  #problem: WorkerProblem | undefined;
  #cancelRest: (() => void) | undefined;

  constructor(clock: Clock, onChange: () => void) {
    this.#clock = clock;
    this.#onChange = onChange;
  }

  get problem(): WorkerProblem | undefined {
    return this.#problem;
  }

  /** A guest has booted, which shows that the host works. */
  noteBoot(): void {
    this.#faults = 0;
    this.#rests = 0;
    if (this.#problem?.code === "starts_failing") this.#endRest();
  }

  /** A guest that had booted is gone, which makes room under Apple's limit. */
  noteRoom(): void {
    if (this.#problem?.code === "vm_limit") this.#endRest();
  }

  /** Only the host's own faults count: never a bad image, spec or script. */
  noteFailedStart(error: unknown): void {
    if (isRuntimeError(error, "vm_limit")) {
      const fix =
        'Stop the macOS VMs that Orchard did not start ("tart list"), or offer fewer slots with --resources.';
      this.#rest({ code: "vm_limit", severity: "error", message: error.message, fix });
    } else if (isRuntimeError(error, "host_fault") && ++this.#faults >= FAULTS_IN_A_ROW) {
      const message = `VMs keep failing to start, the last with: ${error.message}`;
      const fix = 'Run "orchard worker doctor" on the host. It is tried again after a pause.';
      this.#rest({ code: "starts_failing", severity: "error", message, fix });
    }
  }

  dispose(): void {
    this.#cancelRest?.();
  }

  /** The faults stay counted, so a single further one begins the next rest. */
  #endRest(): void {
    this.#cancelRest?.();
    this.#problem = undefined;
    this.#onChange();
  }

  #rest(problem: WorkerProblem): void {
    if (this.#problem) return;
    this.#problem = problem;
    const restMs = Math.min(FIRST_REST_MS * 2 ** this.#rests++, MAX_REST_MS);
    this.#cancelRest = this.#clock.after(restMs, () => this.#endRest());
    this.#onChange();
  }
}
