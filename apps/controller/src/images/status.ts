import { isDeepStrictEqual } from "node:util";
import {
  type Image,
  type ImageOrder,
  type ImageProgress,
  type ImageStatus,
  isAnswered,
  type Worker,
} from "@orchard/api-types";
import { onAbort, pause, Wakeup } from "@orchard/app-kit";
import type { Cluster } from "../cluster.ts";
import { sortedByName } from "../collections.ts";
import { hasLabels, objectionOf, orderOf } from "./orders.ts";

/** A status lists the fleet, so however many workers report, a watcher's is made this often at most. */
const WATCH_INTERVAL_MS = 250;

/** Worked out from the workers' records, and never stored. */
export function statusOf({ store, presence }: Cluster, image: Image): ImageStatus {
  const order = orderOf(store.view, image);
  const workers = [...store.view.workers.values()].filter((worker) => hasLabels(worker, image));
  return {
    ...image,
    workers: sortedByName(workers).map((worker) => ({
      worker: worker.name,
      // A worker that is only reconnecting will carry on in a moment.
      online: presence.describe(worker).online === true,
      ...progressOf(worker, image, order),
    })),
  };
}

function progressOf(
  worker: Worker,
  image: Image,
  order: ImageOrder,
): Omit<ImageProgress, "worker" | "online"> {
  const objection = objectionOf(worker, image);
  if (objection) return { state: "unsupported", error: objection };
  const cached = worker.images?.find((entry) => entry.image === image.image);
  if (!cached) return { state: "pending" };
  const { state, percent, digest, error } = cached;
  // What came of an earlier pull says nothing of this one: the tag may have moved, or the login.
  if (state !== "pulling" && !isAnswered(order, cached)) return { state: "pending", digest };
  return { state, percent, digest, error };
}

/** The status now, and after each change. Ends when the image is deleted. */
export async function* watchImage(
  cluster: Cluster,
  name: string,
  signal: AbortSignal,
): AsyncGenerator<ImageStatus> {
  const { store, presence, clock } = cluster;
  const wakeup = new Wakeup();
  presence.changes.listen(undefined, signal, () => wakeup.ring());
  const unsubscribe = store.subscribe(({ collection }) => {
    if (collection === "images" || collection === "credentials") wakeup.ring();
  });
  onAbort(signal, unsubscribe);

  let told: ImageStatus | undefined;
  do {
    const image = store.view.images.get(name);
    if (!image) return;
    const status = statusOf(cluster, image);
    if (!isDeepStrictEqual(status, told)) yield status;
    told = status;
    await pause(clock, WATCH_INTERVAL_MS, signal);
  } while (await wakeup.next(signal));
}
