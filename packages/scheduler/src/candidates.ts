import { imageKeyOf, parseReference, type SchedulerProfile, type Worker } from "@orchard/api-types";
import type { WorkerSnapshot } from "./obstacles.ts";

/**
 * How many more VMs than the idlest a worker may hold, and under `distribute-load` still win for
 * its image. Without a bound, the first worker to pull an image would get all of its VMs.
 */
const LOAD_WORTH_A_PULL = 1;

/** Names of workers, by how many VMs they hold. */
type ByLoad = Map<number, Set<string>>;

/** The workers that fit a demand, indexed so that choosing one never walks them. */
export class Candidates {
  readonly #all: ByLoad = new Map();
  readonly #byImage = new Map<string, ByLoad>();

  get isEmpty(): boolean {
    return this.#all.size === 0;
  }

  count(snapshot: WorkerSnapshot, sign: 1 | -1): void {
    countByLoad(this.#all, snapshot, sign);
    for (const image of snapshot.images ?? []) {
      const holders: ByLoad = this.#byImage.get(image) ?? new Map();
      countByLoad(holders, snapshot, sign);
      if (holders.size > 0) this.#byImage.set(image, holders);
      else this.#byImage.delete(image);
    }
  }

  /** The busiest, or for `distribute-load` the idlest: of those that have the image, if any. */
  choose(profile: SchedulerProfile, image: string): string | undefined {
    const spreads = profile === "distribute-load";
    const bestLoad = (workers: ByLoad): number =>
      (spreads ? Math.min : Math.max)(...workers.keys());
    const holders = this.#byImage.size > 0 ? this.#byImage.get(imageKeyOf(image)) : undefined;
    const isPreferred =
      holders && (!spreads || bestLoad(holders) <= bestLoad(this.#all) + LOAD_WORTH_A_PULL);
    const workers = isPreferred ? holders : this.#all;
    const [name] = workers.get(bestLoad(workers)) ?? [];
    return name;
  }
}

/** The keys of the images that a worker holds. One that is there by tag is there by digest too. */
export function imagesOn({ images = [] }: Worker): string[] {
  const keys = new Set<string>();
  for (const { image, state, digest } of images) {
    if (state === "ready" || digest) keys.add(imageKeyOf(image));
    const repository = digest && parseReference(image)?.repository;
    if (repository) keys.add(`${repository}@${digest}`);
  }
  return [...keys].sort();
}

function countByLoad(workers: ByLoad, { worker, usage }: WorkerSnapshot, sign: 1 | -1): void {
  const peers = workers.get(usage.vmCount) ?? new Set();
  if (sign > 0) workers.set(usage.vmCount, peers.add(worker.name));
  else if (peers.delete(worker.name) && peers.size === 0) workers.delete(usage.vmCount);
}
