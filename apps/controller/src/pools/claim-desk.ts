import { isUnclaimed, type Vm } from "@orchard/api-types";
import { childScope, onAbort, Wakeup } from "@orchard/app-kit";
import { isUp } from "@orchard/scheduler";
import { onChange } from "../collections.ts";
import type { Surroundings } from "../surroundings.ts";
import { Topics } from "../topics.ts";
import type { Presence } from "../workers/presence.ts";
import { type PoolClaim, takeMember } from "./claim.ts";

export interface ClaimOptions {
  readonly waitSeconds: number;
  /** Aborts when the claimant has gone. */
  readonly signal: AbortSignal;
}

/** Where claims wait. It knows only who waits here: what they get is for the store to decide. */
export interface ClaimDesk {
  /** `undefined` if no member was ready in time. */
  claim(claim: PoolClaim, options: ClaimOptions): Promise<Vm | undefined>;
}

export function openClaimDesk(surroundings: Surroundings, presence: Presence): ClaimDesk {
  const { store, clock } = surroundings;
  /** By pool, longest waiting first. A change wakes only the first, who wakes the next on leaving. */
  const lines = new Map<string, Set<Wakeup>>();
  /** By claim id: another request with the same key has got the VM. */
  const granted = new Topics();

  function wakeFirst(pool: string | undefined): void {
    const [first] = lines.get(pool ?? "") ?? [];
    first?.ring();
  }

  function joinLine({ pool, claimId }: PoolClaim, signal: AbortSignal): Wakeup {
    const [wakeup, line] = [new Wakeup(), lines.get(pool) ?? new Set<Wakeup>()];
    lines.set(pool, line.add(wakeup));
    if (claimId !== undefined) granted.listen(claimId, signal, () => wakeup.ring());
    onAbort(signal, () => {
      if (line.delete(wakeup) && line.size === 0) lines.delete(pool);
      wakeFirst(pool);
    });
    return wakeup;
  }

  async function attempt(claim: PoolClaim, signal: AbortSignal): Promise<Vm | undefined> {
    const vm = await store.transact((transaction) =>
      signal.aborted ? undefined : takeMember(transaction, claim, presence, clock),
    );
    if (!vm || !signal.aborted || claim.claimId !== undefined) return vm;
    // The claimant left during the commit, and has no key to come back with.
    await store.transact(({ vms }) => vms.get(vm.name)?.uid === vm.uid && vms.delete(vm.name));
    return undefined;
  }

  onChange(surroundings, "pools", ({ name }) => wakeFirst(name));
  onChange(surroundings, "vms", ({ after }) => {
    if (!after) return;
    if (after.claimId !== undefined) granted.publish(after.claimId);
    if (isUnclaimed(after) && isUp(after)) wakeFirst(after.pool);
  });
  // It may have connected or been resumed, so that the members on it count again.
  presence.changes.listen(undefined, surroundings.signal, (worker) => {
    if (lines.size === 0 || !presence.isReachable(worker)) return;
    for (const vm of store.view.vms.lookup(worker)) if (isUnclaimed(vm)) wakeFirst(vm.pool);
  });

  return {
    async claim(claim, { waitSeconds, signal }) {
      const scope = childScope(signal);
      const wakeup = joinLine(claim, scope.signal);
      onAbort(
        scope.signal,
        clock.after(waitSeconds * 1000, () => scope.abort()),
      );
      try {
        do {
          const vm = await attempt(claim, signal);
          if (vm) return vm;
        } while (waitSeconds > 0 && (await wakeup.next(scope.signal)));
        return undefined;
      } finally {
        scope.abort();
      }
    },
  };
}
