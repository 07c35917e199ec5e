import { type Image, parseReference } from "@orchard/api-types";
import { onChange } from "../collections.ts";
import type { Surroundings } from "../surroundings.ts";
import type { Links } from "../workers/links.ts";
import { isKeptBy } from "./orders.ts";

/** Tells the workers that keep an image to sync when it changes, or its registry's credential. */
export function pushImageChanges(surroundings: Surroundings, links: Links): void {
  const { images, workers } = surroundings.store.view;

  function syncKeepersOf(changed: readonly Image[]): void {
    for (const worker of workers.values()) {
      const isConcerned = changed.some((image) => isKeptBy(worker, image));
      if (isConcerned) links.send(worker.name, { type: "sync" });
    }
  }

  onChange(surroundings, "images", ({ before, after }) =>
    syncKeepersOf([before, after].filter((image) => image !== undefined)),
  );
  onChange(surroundings, "credentials", ({ name: host }) =>
    syncKeepersOf([...images.values()].filter(({ image }) => parseReference(image)?.host === host)),
  );
}
