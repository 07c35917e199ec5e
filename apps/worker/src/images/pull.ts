import { isOrchardError, parseReference, type RegistryLogin } from "@orchard/api-types";
import type { PullOptions } from "@orchard/runtimes";
import { retry } from "../retry.ts";
import type { Basics } from "../surroundings.ts";
import type { Inventory } from "./inventory.ts";
import { loggable } from "./loggable.ts";

/** The login is asked for at each pull and kept by nothing else, so a new one counts at once. */
export async function pullImage(
  basics: Basics,
  inventory: Inventory,
  image: string,
  options: PullOptions,
): Promise<void> {
  const { runtime, clock, logger } = basics;
  const before = inventory.find(image);
  const host = parseReference(image)?.host;
  const login = host === undefined ? undefined : await fetchLogin(basics, host, options.signal);
  await runtime.images.pull(image, { ...options, login });
  await inventory.scan();

  const now = new Date(clock.now());
  inventory.note(image, { pulledAt: now, usedAt: now, error: undefined, failures: undefined });
  const digest = inventory.find(image)?.digest;
  if (!before || before.digest !== digest) {
    logger.info({ image: loggable(image), digest }, "pulled an image");
  }
}

function fetchLogin(
  basics: Basics,
  host: string,
  signal: AbortSignal,
): Promise<RegistryLogin | undefined> {
  return retry(basics, { doing: "ask for a registry's credential", signal }, () =>
    basics.client.fetchLogin(host, signal).catch((error: unknown) => {
      // Whatever wanted the image has just been deleted, or the worker has.
      if (isOrchardError(error, "permission_denied", "not_found")) return undefined;
      throw error;
    }),
  );
}
