import { type CachedImage, type ImageReport, Limit } from "@orchard/api-types";
import type { Inventory } from "./inventory.ts";
import type { SharedPulls } from "./shared-pulls.ts";

// Times and free space are rounded to these, so that a VM's coming and going is seldom news.
const MINUTE_MS = 60_000;
const GB = 1e9;

/** `wanted` goes first, as the list may be cut short. */
export function describeCache(
  inventory: Inventory,
  pulls: SharedPulls,
  wanted: Iterable<string>,
): ImageReport {
  const names = new Set([...wanted, ...inventory.notes.keys()]);
  const named = new Set([...names].map((name) => inventory.find(name)));
  for (const stored of inventory.stored) {
    // What the operator pulled goes by its tag, if it has one.
    const name = stored.names.find((name) => !name.includes("@")) ?? stored.names[0];
    if (name && !named.has(stored)) names.add(name);
  }

  const images = [...names].flatMap((image): CachedImage[] => {
    const stored = inventory.find(image);
    const pull = pulls.find(image);
    const { pulledAt, answeredAt, error } = inventory.notes.get(image) ?? {};
    if (!stored && !pull && !error) return [];
    // A cached image stays ready while its registry is only asked for changes.
    const isPulling = pull && (!stored || pull.percent !== undefined);
    return [
      {
        image,
        state: isPulling ? "pulling" : stored ? "ready" : "failed",
        digest: stored?.digest,
        percent: pull?.percent,
        error,
        sizeBytes: stored?.sizeBytes,
        usedAt: toMinute(stored && inventory.lastUseOf(stored)),
        pulledAt: toMinute(pulledAt?.getTime()),
        answeredAt,
      },
    ];
  });
  const freeDiskBytes = inventory.space && Math.floor(inventory.space.freeBytes / GB) * GB;
  const listed = images.slice(0, Limit.entries).sort((a, b) => (a.image < b.image ? -1 : 1));
  return { images: listed, freeDiskBytes };
}

function toMinute(time: number | undefined): Date | undefined {
  return time ? new Date(time - (time % MINUTE_MS)) : undefined;
}
