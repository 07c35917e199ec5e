import { messageOf } from "@orchard/api-types";
import type { StoredImage } from "@orchard/runtimes";
import type { Basics } from "../surroundings.ts";
import type { Inventory } from "./inventory.ts";
import { loggable } from "./loggable.ts";
import { chooseVictim } from "./policy.ts";

export interface Evictor {
  /** Evicts until the cache is within its budget, and if `needsRoom` the disk has its reserve. */
  trim(needsRoom: boolean): Promise<void>;
  /** Resolves once an eviction of the image that is already under way has ended. */
  waitOut(image: string): Promise<void> | undefined;
}

export function createEvictor(
  { runtime, logger, signal }: Basics,
  inventory: Inventory,
  budgetBytes: number | undefined,
  wanted: () => Iterable<string>,
): Evictor {
  /** Names of those that would not go. The next worker process tries them again. */
  const stuck = new Set<string>();
  let current: { readonly names: readonly string[]; readonly done: Promise<void> } | undefined;

  function choose(needsRoom: boolean): StoredImage | undefined {
    const needed = new Set([...wanted(), ...stuck].map((image) => inventory.find(image)));
    return chooseVictim({
      stored: inventory.stored,
      budgetBytes,
      space: needsRoom ? inventory.space : undefined,
      isNeeded: (image) => needed.has(image),
      lastUseOf: (image) => inventory.lastUseOf(image),
    });
  }

  async function evict(victim: StoredImage): Promise<void> {
    const [name = ""] = victim.names;
    try {
      await runtime.images.remove(victim, signal);
      logger.info({ image: loggable(name), sizeBytes: victim.sizeBytes }, "evicted an image");
    } catch (error) {
      if (signal.aborted) return;
      logger.warn({ image: loggable(name), error: messageOf(error) }, "could not evict an image");
    }
    await Promise.all([inventory.scan(), inventory.measure()]);
    if (inventory.find(name)) stuck.add(name);
  }

  return {
    waitOut(image) {
      const stored = current && inventory.find(image);
      const isGoing = stored?.names.some((name) => current?.names.includes(name));
      return isGoing ? current?.done : undefined;
    },
    async trim(needsRoom) {
      for (let victim = choose(needsRoom); victim && !signal.aborted; victim = choose(needsRoom)) {
        current = { names: victim.names, done: evict(victim) };
        await current.done;
        current = undefined;
      }
    },
  };
}
