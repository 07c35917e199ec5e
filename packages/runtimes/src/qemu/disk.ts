import { mkdir, rm } from "node:fs/promises";
import type { Agent } from "node:https";
import { join } from "node:path";
import type { ImagePullPolicy, Vm } from "@orchard/api-types";
import { RuntimeError } from "../errors.ts";
import type { HandleStore } from "../guests/handles.ts";
import type { Driver } from "../guests/process-runtime.ts";
import { GB } from "../host/disk-space.ts";
import { type ImageStore, pullForVm } from "../images/store.ts";
import { createImageCache } from "./images/cache.ts";
import type { Source } from "./images/draft.ts";
import { fileSource } from "./images/file-source.ts";
import { httpsSource } from "./images/https-source.ts";
import { checkQcow2 } from "./images/qcow2.ts";
import { writeSeed } from "./seed.ts";
import { checkSpec, unsupported } from "./spec.ts";
import { runQemuImg, type Tools } from "./tools.ts";

/** In a guest's folder. */
export const DiskFile = { base: "base.qcow2", overlay: "disk.qcow2", seed: "seed" } as const;

export interface ImageOptions {
  /** The folder under which VMs may name image files. Without it, they may name only URLs. */
  readonly imageDir?: string;
  /** Makes the connections for downloads, and so decides which CAs count. By default, Node's. */
  readonly agent?: Agent;
}

/** Within what qcow2 can address. */
const MAX_DISK_GB = 1e6;

export function createDisks(
  tools: Tools,
  handles: HandleStore,
  cacheDir: string,
  { imageDir, agent }: ImageOptions,
): Pick<Driver, "images" | "makeDisk" | "removeDisk"> {
  const cache = createImageCache(cacheDir, tools);
  const images: ImageStore = {
    list: cache.list,
    remove: cache.remove,
    space: cache.space,
    async pull(name, options): Promise<void> {
      await cache.fetch(await sourceOf(name, "Always"), { ...options, name });
    },
  };

  async function sourceOf(image: string, policy: ImagePullPolicy): Promise<Source> {
    const isUrl = /^[a-z][a-z0-9+.-]*:\/\//i.test(image);
    return isUrl ? httpsSource(image, policy, agent) : fileSource(image, imageDir);
  }

  async function makeOverlay(path: string, bytes: number, signal: AbortSignal): Promise<void> {
    const args = ["create", "-f", "qcow2", "-F", "qcow2", "-b", DiskFile.base, path, `${bytes}`];
    const { exitCode, complaint } = await runQemuImg(tools, args, signal);
    if (exitCode === 0) return;
    throw new RuntimeError("host_fault", `cannot make the VM's disk: ${complaint}`);
  }

  return {
    images,
    // All of it lies in the guest's folder, which goes with the handle.
    removeDisk: async () => {},

    async makeDisk(vm, _unfinished, options) {
      checkSpec(vm);
      const source = await sourceOf(vm.image, vm.imagePullPolicy);
      await handles.write(vm, {});
      const pathOf = (file: string): string => join(handles.folderOf(vm), file);
      for (const file of Object.values(DiskFile)) {
        await rm(pathOf(file), { recursive: true, force: true });
      }
      await mkdir(pathOf(DiskFile.seed), { mode: 0o700 });
      await writeSeed(pathOf(DiskFile.seed), vm);

      if (source.revalidates || !(await cache.has(source))) {
        await pullForVm(vm, source.name, options, (own) =>
          cache.fetch(source, { ...own, name: vm.image }),
        );
      }
      const digest = await cache.fetch(
        { ...source, revalidates: false },
        { signal: options.signal, onProgress() {}, name: vm.image, target: pathOf(DiskFile.base) },
      );
      const imageBytes = await checkQcow2(pathOf(DiskFile.base), source.name);
      await makeOverlay(pathOf(DiskFile.overlay), sizeOf(vm, imageBytes), options.signal);
      return { imageFqn: `${source.name}@sha256:${digest}` };
    },
  };
}

function sizeOf({ diskSize }: Vm, imageBytes: number): number {
  const bytes = diskSize ? diskSize * GB : imageBytes;
  if (bytes > MAX_DISK_GB * GB) throw unsupported(`a disk of more than ${MAX_DISK_GB} GB`);
  if (bytes >= imageBytes) return bytes;
  const message = `a disk of ${diskSize} GB cannot hold the image: ask for at least ${Math.ceil(imageBytes / GB)}`;
  throw new RuntimeError("bad_spec", message);
}
