import type { WorkerSpec } from "@orchard/api-types";
import { watchHealth } from "./health/health.ts";
import { startImageKeeper } from "./images/keeper.ts";
import { stayConnected } from "./link/stay-connected.ts";
import type { Basics } from "./surroundings.ts";
import { answer } from "./tunnels/answer.ts";
import { startVmSync } from "./vms/sync.ts";

/** Runs all of a worker's loops until it stops. They reach the outside only through `basics`. */
export async function runLoops(
  basics: Basics,
  spec: WorkerSpec,
  onConnected: () => void,
  imageBudgetBytes?: number,
): Promise<void> {
  const images = startImageKeeper(basics, imageBudgetBytes);
  const surroundings = { ...basics, images, health: watchHealth(basics) };
  // A sick host must say so in its first word, or it would be given VMs.
  await surroundings.health.checked;
  const vms = startVmSync(surroundings, spec.resources);
  const link = stayConnected(surroundings, spec, (instruction) => {
    onConnected();
    if (instruction.type === "sync") vms.request();
    else void answer(surroundings, vms, instruction);
  });
  await Promise.all([link, vms.done, images.done]);
}
