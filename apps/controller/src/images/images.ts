import { isDeepStrictEqual } from "node:util";
import {
  checkName,
  checkPullable,
  type Image,
  type ImageInput,
  type ImageReport,
  Limit,
  OrchardError,
} from "@orchard/api-types";
import type { Collection } from "@orchard/store";
import type { Caller } from "../accounts/caller.ts";
import type { Cluster } from "../cluster.ts";
import { requireRecord } from "../collections.ts";
import { requireOwner } from "../workers/ownership.ts";
import { requireWorker } from "../workers/registry.ts";

export function requireImage(images: Collection<Image>, name: string): Image {
  return requireRecord(images, "image", name);
}

export function createImage({ store, clock }: Cluster, sent: Image): Promise<Image> {
  checkName(sent.name);
  checkPullable(sent.image);
  return store.transact(({ images }) => {
    if (images.get(sent.name)) {
      const message = `there is already an image named "${sent.name}": change it with "orchard set image"`;
      throw new OrchardError("already_exists", message);
    }
    // A worker's report could not list more.
    if (images.size >= Limit.entries) {
      const message = `a cluster may have at most ${Limit.entries} images: delete one first`;
      throw new OrchardError("failed_precondition", message);
    }
    const now = new Date(clock.now());
    return images.put(sent.name, { ...sent, createdAt: now, updatedAt: now });
  });
}

export function changeImage(
  { store, clock }: Cluster,
  name: string,
  { image, labels, refreshSeconds }: Partial<ImageInput>,
): Promise<Image> {
  if (image !== undefined) checkPullable(image);
  return store.transact(({ images }) => {
    const known = requireImage(images, name);
    return images.put(name, {
      ...known,
      image: image ?? known.image,
      labels: labels ?? known.labels,
      refreshSeconds: (refreshSeconds ?? known.refreshSeconds) || undefined,
      // Always later, or an earlier pull would pass for the answer to this change.
      updatedAt: new Date(Math.max(clock.now(), known.updatedAt.getTime() + 1)),
    });
  });
}

export function deleteImage({ store }: Cluster, name: string): Promise<void> {
  return store.transact(({ images }) => images.delete(requireImage(images, name).name));
}

export function takeImageReport(
  { store }: Cluster,
  caller: Caller,
  name: string,
  { images, freeDiskBytes }: ImageReport,
): Promise<void> {
  return store.transact(({ workers }) => {
    const worker = requireWorker(workers, name);
    requireOwner(caller, worker);
    if (worker.freeDiskBytes === freeDiskBytes && isDeepStrictEqual(worker.images, images)) return;
    workers.put(name, { ...worker, images, freeDiskBytes });
  });
}
