import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { chmod, link, mkdir, readdir, rename, rm } from "node:fs/promises";
import { join } from "node:path";
import { isRuntimeError, RuntimeError } from "../../errors.ts";
import { spaceAt } from "../../host/disk-space.ts";
import { ignoreMissing, writeAtomically } from "../../host/files.ts";
import { createTurns } from "../../host/turns.ts";
import type { ImageStore, PullOptions, StoredImage } from "../../images/store.ts";
import { runQemuImg, type Tools } from "../tools.ts";
import { type Draft, openDraft, type Source } from "./draft.ts";
import { describeFolder, findCached, IMAGE_SUFFIX, NAMES_FILE, noteName } from "./folder.ts";
import { badImage, checkQcow2 } from "./qcow2.ts";

/**
 * A folder for each source, which holds `DIGEST.qcow2` and `DIGEST.version`. An image is never
 * written to again, and VMs hold hard links to it, so replacing or deleting it harms none of them.
 */
export interface ImageCache extends Omit<ImageStore, "pull"> {
  has(source: Source): Promise<boolean>;
  /** Gets the source's image into the cache, and gives its SHA-256. */
  fetch(source: Source, options: FetchOptions): Promise<string>;
}

interface FetchOptions extends PullOptions {
  /** How the source was spelt. */
  readonly name: string;
  /** A path to link to the image. */
  readonly target?: string;
}

/** Of `qemu-img check`: sound, and sound with some space wasted. */
const SOUND_EXIT_CODES = [0, 3];

export function createImageCache(root: string, tools: Tools): ImageCache {
  const takeTurn = createTurns();
  /** VMs that wait for another's download see its progress too. */
  const waiting = new Set<{ readonly key: string; readonly tell: (detail: string) => void }>();

  function reporterFor({ key }: Source): (detail: string) => void {
    let latest: string | undefined;
    return (detail) => {
      if (detail === latest) return;
      latest = detail;
      for (const waiter of waiting) {
        if (waiter.key === key) waiter.tell(detail);
      }
    };
  }

  async function checkDraft({ path }: Draft, name: string, signal: AbortSignal): Promise<void> {
    await checkQcow2(path, name);
    const { exitCode, complaint } = await runQemuImg(tools, ["check", "-f", "qcow2", path], signal);
    if (exitCode === null) throw new RuntimeError("host_fault", "qemu-img check was killed");
    if (SOUND_EXIT_CODES.includes(exitCode)) return;
    throw badImage(name, `is damaged or cut short: ${complaint.replaceAll(path, name)}`);
  }

  async function refresh(folder: string, source: Source, signal: AbortSignal): Promise<string> {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    const cached = await findCached(folder);
    if (cached && !source.revalidates) return cached.digest;

    const draft = openDraft(folder, source.name, reporterFor(source));
    try {
      const hasChanged = await source.fetch(draft, cached?.version, signal);
      if (cached && !hasChanged) return cached.digest;
      await checkDraft(draft, source.name, signal);
      return await admit(folder, draft, signal);
    } catch (error) {
      // A failed transfer has a cause, and can resume. An image that we refused has none.
      const isRefused = isRuntimeError(error, "bad_image") && error.cause === undefined;
      if (isRefused) await draft.discard();
      throw error;
    }
  }

  function folderOf({ key }: Source): string {
    return join(root, createHash("sha256").update(key).digest("hex").slice(0, 32));
  }

  async function entries(): Promise<{ folder: string; image: StoredImage }[]> {
    const found = [];
    for (const name of (await readdir(root).catch(ignoreMissing)) ?? []) {
      const image = await describeFolder(join(root, name));
      if (image) found.push({ folder: join(root, name), image });
    }
    return found;
  }

  return {
    has: async (source) => (await findCached(folderOf(source))) !== undefined,
    list: async () => (await entries()).map(({ image }) => image),
    space: () => spaceAt(root),

    async fetch(source, { signal, onProgress, name, target }): Promise<string> {
      const folder = folderOf(source);
      const waiter = { key: source.key, tell: onProgress };
      waiting.add(waiter);
      try {
        return await takeTurn(folder, signal, async () => {
          const digest = await refresh(folder, source, signal);
          await noteName(folder, name);
          if (target) await link(join(folder, digest + IMAGE_SUFFIX), target);
          return digest;
        });
      } finally {
        waiting.delete(waiter);
      }
    },

    async remove({ names, digest }, signal): Promise<void> {
      for (const { folder, image } of await entries()) {
        if (image.digest !== digest || image.names[0] !== names[0]) continue;
        await takeTurn(folder, signal, () => rm(folder, { recursive: true, force: true }));
      }
    },
  };
}

/** Makes the draft the folder's only image. A crash at any step leaves the old, none or the new. */
async function admit(folder: string, draft: Draft, signal: AbortSignal): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(draft.path, { signal })) hash.update(chunk);
  const digest = hash.digest("hex");
  const image = join(folder, digest + IMAGE_SUFFIX);

  for (const name of await readdir(folder)) {
    if (name.startsWith("draft") || name === NAMES_FILE) continue;
    await rm(join(folder, name), { force: true });
  }
  const { version } = await draft.held();
  if (version !== undefined) await writeAtomically(join(folder, `${digest}.version`), version);
  await rename(draft.path, image);
  await chmod(image, 0o400);
  await draft.discard();
  return digest;
}
