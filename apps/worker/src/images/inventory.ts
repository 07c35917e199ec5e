import { type CachedImage, imageKeyOf, messageOf } from "@orchard/api-types";
import type { DiskSpace, StoredImage } from "@orchard/runtimes";
import type { Basics } from "../surroundings.ts";

/** What only the worker knows of a reference. Times are by its clock, but for `answeredAt`. */
export interface Note extends Pick<CachedImage, "usedAt" | "pulledAt" | "answeredAt" | "error"> {
  /** Of pulls in a row, and when the last one ended. */
  readonly failures?: { readonly count: number; readonly at: number };
}

/** What the runtime's cache held when it was last read, and the notes on each reference. */
export class Inventory {
  readonly notes = new Map<string, Note>();
  readonly #basics: Basics;
  #byKey = new Map<string, StoredImage>();
  #scans: Promise<void> = Promise.resolve();
  stored: readonly StoredImage[] = [];
  space: DiskSpace | undefined;

  constructor(basics: Basics) {
    this.#basics = basics;
  }

  find(image: string): StoredImage | undefined {
    return this.#byKey.get(imageKeyOf(image));
  }

  note(image: string, changes: Note): void {
    this.notes.set(image, { ...this.notes.get(image), ...changes });
  }

  /** Takes up an earlier worker process's report, so that a restart neither pulls nor forgets. */
  recall(report: readonly CachedImage[]): void {
    for (const { image, usedAt, pulledAt, answeredAt, error } of report) {
      // A failed pull is tried again at once: the restart may be what mends it.
      this.note(image, { usedAt, pulledAt, answeredAt: error ? undefined : answeredAt });
    }
  }

  /** Reads the cache anew. One after another, or an older reading could replace a newer. */
  scan(): Promise<void> {
    const { runtime, logger, signal } = this.#basics;
    this.#scans = this.#scans.then(async () => {
      try {
        this.stored = await runtime.images.list(signal);
        this.#byKey = new Map(
          this.stored.flatMap((image) => image.names.map((name) => [imageKeyOf(name), image])),
        );
      } catch (error) {
        if (!signal.aborted) logger.warn({ error: messageOf(error) }, "could not list the images");
      }
    });
    return this.#scans;
  }

  /** The host's checks say so if the disk cannot be measured. */
  async measure(): Promise<void> {
    this.space = await this.#basics.runtime.images.space?.().catch(() => undefined);
  }

  /** When any reference to it was last pulled or made into a VM. */
  lastUseOf(stored: StoredImage): number {
    let last = stored.usedAt?.getTime() ?? 0;
    for (const [image, { usedAt }] of this.notes) {
      if (usedAt && this.find(image) === stored) last = Math.max(last, usedAt.getTime());
    }
    return last;
  }
}
