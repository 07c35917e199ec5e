import { onAbort } from "@orchard/app-kit";
import type { Surroundings } from "../surroundings.ts";
import { runLoop } from "./run-loop.ts";

export interface Chore {
  /** When the named thing next needs `act`, by the view. `undefined` if never. */
  dueAt(name: string): number | undefined;
  /** Must check each again in its transaction, as a later write may have overtaken the view. */
  act(names: readonly string[]): Promise<void>;
}

/**
 * Acts on things as they fall due, with a timer for each and never a walk over all. Returns the
 * function to call with a name whenever its `dueAt` may have changed.
 */
export function runDeadlineLoop(
  surroundings: Surroundings,
  doing: string,
  { dueAt, act }: Chore,
): (name: string) => void {
  const { clock, signal } = surroundings;
  const due = new Set<string>();
  const timers = new Map<string, () => void>();

  function consider(name: string): void {
    timers.get(name)?.();
    timers.delete(name);
    const deadline = dueAt(name);
    if (deadline === undefined || signal.aborted) return;
    const leftMs = deadline - clock.now();
    if (leftMs > 0) {
      const cancel = clock.after(leftMs, () => consider(name));
      timers.set(name, cancel);
    } else {
      due.add(name);
      wakeup.ring();
    }
  }

  const wakeup = runLoop(surroundings, doing, async () => {
    const names = [...due];
    if (names.length === 0) return;
    await act(names);
    for (const name of names) {
      due.delete(name);
      consider(name);
    }
  });

  onAbort(signal, () => {
    for (const cancel of timers.values()) cancel();
  });
  return consider;
}
