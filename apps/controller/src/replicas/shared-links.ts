import { encodeInstruction, messageOf } from "@orchard/api-types";
import type { Hold } from "@orchard/store";
import { onChange } from "../collections.ts";
import type { Surroundings } from "../surroundings.ts";
import { Topics } from "../topics.ts";
import type { Links } from "../workers/links.ts";
import type { Replica } from "./replica.ts";

/** The workers' control streams on every replica, as if they were all on this one. */
export function shareLinks(
  surroundings: Surroundings,
  { id, members, holds, peers, ownLinks: local }: Replica,
): Links {
  const { store, logger, signal } = surroundings;
  const changes = new Topics<string>();
  /** The other replica that has each worker's newest link, unless that is here. */
  const holders = new Map<string, string>();

  function review(worker: string, hasChangedHere = false): void {
    let newest: Hold | undefined;
    for (const hold of store.view.holds.lookup(worker)) {
      const counts = hold.replica === id ? local.isConnected(worker) : members.isLive(hold.replica);
      if (counts && hold.rank > (newest?.rank ?? 0)) newest = hold;
    }
    // A link that has just opened here is the newest, though the store does not say so yet.
    const isHere = newest?.replica === id || (hasChangedHere && local.isConnected(worker));
    const holder = isHere ? undefined : newest?.replica;
    if (holder === holders.get(worker) && !hasChangedHere) return;
    if (holder === undefined) holders.delete(worker);
    else holders.set(worker, holder);
    changes.publish(worker, worker);
  }

  function reviewAll(): void {
    for (const { worker } of store.view.holds.values()) if (worker !== undefined) review(worker);
  }

  onChange(surroundings, "holds", ({ before, after }) => {
    const worker = (after ?? before)?.worker;
    if (worker) review(worker);
  });
  local.changes.listen(undefined, signal, (worker) => review(worker, true));
  members.changes.listen(undefined, signal, reviewAll);

  return {
    changes,
    isConnected: (worker) => holders.has(worker) || local.isConnected(worker),
    open(worker, until) {
      holds.keep(`link/${id}/${worker}`, until, worker);
      return local.open(worker, until);
    },
    send(worker, instruction) {
      const holder = holders.get(worker);
      // Every replica sees the change that calls for a sync, and tells its own workers.
      if (holder === undefined || instruction.type === "sync")
        return local.send(worker, instruction);
      peers
        .post(holder, "instruct", { worker, instruction: encodeInstruction(instruction) })
        .catch((error: unknown) => {
          logger.debug({ worker, error: messageOf(error) }, "an instruction was not passed on");
          // Whoever waits for the answer then tries again.
          changes.publish(worker, worker);
        });
      return true;
    },
  };
}
