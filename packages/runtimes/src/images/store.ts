import type { RegistryLogin, Vm } from "@orchard/api-types";
import type { CreateOptions } from "../runtime.ts";

/** One image's bytes in a cache. */
export interface StoredImage {
  /** Every reference that leads to it. */
  readonly names: readonly string[];
  /** `sha256:…` */
  readonly digest?: string;
  readonly sizeBytes?: number;
  /** If the cache keeps track of that. */
  readonly usedAt?: Date;
}

export interface PullOptions {
  readonly signal: AbortSignal;
  /** Gets details such as `37%`, or nothing as the pull begins. */
  readonly onProgress: (detail?: string) => void;
  /** Goes to the helper processes of this pull alone, for its host alone. */
  readonly login?: RegistryLogin;
}

export interface DiskSpace {
  readonly freeBytes: number;
  readonly totalBytes: number;
}

/** A runtime's cache of images. Nothing leaves it but by `remove`, or as its tag moves on. */
export interface ImageStore {
  list(signal: AbortSignal): Promise<StoredImage[]>;
  /** Always asks the source, and downloads only what has changed. */
  pull(image: string, options: PullOptions): Promise<void>;
  /** Harms no guest that was made from it. */
  remove(image: StoredImage, signal: AbortSignal): Promise<void>;
  /** Of the disk that holds the cache, if one does. */
  space?(): Promise<DiskSpace>;
}

/** Pulls through `options.pull`, or else `ownPull`. The status message calls the image `name`. */
export async function pullForVm(
  { imagePullPolicy }: Vm,
  name: string,
  options: CreateOptions,
  ownPull: (options: PullOptions) => Promise<unknown>,
): Promise<void> {
  const { signal, pull = (onProgress) => ownPull({ signal, onProgress }) } = options;
  const startedAt = performance.now();
  await pull((detail) => options.onProgress(`pulling ${name}${detail ? `: ${detail}` : ""}`));
  if (imagePullPolicy === "Always") options.onPulled?.((performance.now() - startedAt) / 1000);
}
