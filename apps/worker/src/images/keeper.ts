import type { Assignment, ImageOrder, ImageReport } from "@orchard/api-types";
import { Wakeup } from "@orchard/app-kit";
import type { CreateOptions, Runtime } from "@orchard/runtimes";
import type { Basics } from "../surroundings.ts";
import { createDeclaredPulls } from "./declared.ts";
import { describeCache } from "./describe-cache.ts";
import { createEvictor } from "./evict.ts";
import { Inventory } from "./inventory.ts";
import { pullImage } from "./pull.ts";
import { startImageReporter } from "./report.ts";
import { SharedPulls } from "./shared-pulls.ts";

/** Only covers what the operator pulls or deletes by hand. */
const SCAN_INTERVAL_MS = 5 * 60_000;

type Made = ReturnType<Runtime["create"]>;

/** Keeps the declared images pulled, the cache within its budget, and the controller told. */
export interface ImageKeeper {
  /** `known` is the report that the controller has, or `undefined` if it takes no reports. */
  noteRegistered(known: ImageReport | undefined): void;
  want(assignment: Assignment): void;
  /** Runs `create`, giving it a `pull` that is shared with all others who want the image. */
  lend(image: string, signal: AbortSignal, create: (pull: CreateOptions["pull"]) => Made): Made;
  readonly done: Promise<void>;
}

export function startImageKeeper(basics: Basics, budgetBytes: number | undefined): ImageKeeper {
  const { clock, signal } = basics;
  const wakeup = new Wakeup();
  const ring = (): void => wakeup.ring();
  const inventory = new Inventory(basics);
  const pulls = new SharedPulls(
    (image, options) => pullImage(basics, inventory, image, options),
    ring,
  );
  const declared = createDeclaredPulls(basics, inventory, pulls, ring);
  const evictor = createEvictor(basics, inventory, budgetBytes, wanted);
  const reporter = startImageReporter(basics);
  /** Until these are known, any image may be wanted, so nothing is evicted. */
  let orders: readonly ImageOrder[] | undefined;
  let imagesOfVms: readonly string[] = [];
  let hasRecalled = false;
  let hasLent = false;

  function wanted(): Set<string> {
    return new Set([...(orders ?? []).map(({ image }) => image), ...imagesOfVms]);
  }

  function forgetWhatIsGone(): void {
    const names = wanted();
    for (const image of inventory.notes.keys()) {
      if (!names.has(image) && !inventory.find(image)) inventory.notes.delete(image);
    }
  }

  async function run(): Promise<void> {
    let scanAt = -Infinity;
    let cancelTimer = (): void => {};
    while (await wakeup.next(signal)) {
      if (orders === undefined) continue;
      cancelTimer();
      if (clock.now() >= scanAt) {
        await inventory.scan();
        scanAt = clock.now() + SCAN_INTERVAL_MS;
      }
      const pullAt = declared.pursue(orders);
      const needsRoom = hasLent || pulls.isBusy;
      hasLent = false;
      await inventory.measure();
      await evictor.trim(needsRoom);
      forgetWhatIsGone();
      reporter.report(describeCache(inventory, pulls, wanted()));
      cancelTimer = clock.after(Math.min(pullAt, scanAt) - clock.now(), ring);
    }
    cancelTimer();
    await Promise.all([declared.settled(), reporter.done]);
  }

  return {
    done: run(),
    noteRegistered(known) {
      if (!hasRecalled) inventory.recall(known?.images ?? []);
      hasRecalled = true;
      reporter.reset(known);
    },
    want({ vms, images }) {
      orders = images ?? orders;
      imagesOfVms = vms.map(({ image }) => image);
      ring();
    },
    async lend(image, signal, create) {
      await evictor.waitOut(image);
      const made = await create((onProgress) => pulls.join(image, { signal, onProgress }));
      // Someone may have pulled it by hand.
      const digest = /sha256:\w+$/.exec(made.imageFqn ?? "")?.[0];
      if (digest && digest !== inventory.find(image)?.digest) await inventory.scan();
      inventory.note(image, { usedAt: new Date(clock.now()) });
      hasLent = true;
      ring();
      return made;
    },
  };
}
