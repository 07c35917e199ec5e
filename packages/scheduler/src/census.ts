import type { SchedulerProfile } from "@orchard/api-types";
import { Candidates } from "./candidates.ts";
import type { Demand } from "./demand.ts";
import { type Explanation, explain, type Tally } from "./explain.ts";
import { judgeWorker, type Obstacle, type WorkerSnapshot } from "./obstacles.ts";

/**
 * How the whole fleet stands towards one demand. It is kept current one worker at a time, so
 * neither choosing a worker nor explaining a wait ever walks the fleet.
 */
export class Census {
  readonly #demand: Demand;
  readonly #tallies = new Map<string, Tally>();
  readonly #fitting = new Candidates();
  #workerCount = 0;
  #usageDependents = 0;
  #explanation: Explanation | undefined;

  constructor(demand: Demand) {
    this.#demand = demand;
  }

  /** Whether VMs coming and going can change this census. If they cannot, no worker fits. */
  get dependsOnUsage(): boolean {
    return this.#usageDependents > 0;
  }

  /** Takes back the count of `before`, exactly as it was given, and counts `after`. */
  replace(before: WorkerSnapshot | undefined, after: WorkerSnapshot | undefined): void {
    if (before) this.#count(before, -1);
    if (after) this.#count(after, 1);
  }

  choose(profile: SchedulerProfile, image: string): string | undefined {
    return this.#fitting.choose(profile, image);
  }

  /** `undefined` while some worker fits. */
  explain(): Explanation | undefined {
    if (!this.#fitting.isEmpty) return undefined;
    this.#explanation ??= explain(this.#demand, this.#workerCount, this.#tallies.values());
    return this.#explanation;
  }

  #count(snapshot: WorkerSnapshot, sign: 1 | -1): void {
    const { name } = snapshot.worker;
    if (this.#demand.worker !== undefined && this.#demand.worker !== name) return;
    const { obstacles, dependsOnUsage } = judgeWorker(this.#demand, snapshot);
    this.#explanation = undefined;
    this.#workerCount += sign;
    if (dependsOnUsage) this.#usageDependents += sign;
    for (const obstacle of obstacles) this.#tally(obstacle, sign);
    if (obstacles.length === 0) this.#fitting.count(snapshot, sign);
  }

  #tally(obstacle: Obstacle, sign: 1 | -1): void {
    const key = Object.values(obstacle).join("\0");
    const tally = this.#tallies.get(key) ?? { obstacle, count: 0 };
    tally.count += sign;
    if (tally.count === 0) this.#tallies.delete(key);
    else this.#tallies.set(key, tally);
  }
}
