import type { Placement, Planner } from "@orchard/scheduler";
import type { View } from "@orchard/store";
import { settingsOf } from "../settings/settings.ts";
import type { Surroundings } from "../surroundings.ts";
import type { Presence } from "../workers/presence.ts";

/** Keeps one pass from holding up the event loop. */
const MAX_PLACEMENTS_PER_PASS = 200;

/** Tells `planner` of every worker, now and after each change. A change then calls `onChanged`. */
export function trackWorkers(
  { store, signal }: Surroundings,
  presence: Presence,
  planner: Planner,
  onChanged: () => void,
): void {
  function index(name: string): void {
    const worker = store.view.workers.get(name);
    if (worker) planner.setWorker(worker, presence.isAvailable(worker));
    else planner.removeWorker(name);
  }

  for (const { name } of store.view.workers.values()) index(name);
  presence.changes.listen(undefined, signal, (name) => {
    index(name);
    onChanged();
  });
}

/** One pass's placements, under the cluster's profile. */
export function planPass(planner: Planner, view: View): Placement[] {
  const profile = settingsOf(view).schedulerProfile;
  return planner.plan({ profile, limit: MAX_PLACEMENTS_PER_PASS });
}
