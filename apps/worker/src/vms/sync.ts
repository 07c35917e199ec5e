import { localNameOf, type Resources, type Vm } from "@orchard/api-types";
import { Wakeup } from "@orchard/app-kit";
import type { Guest } from "@orchard/runtimes";
import { ignoreIfAborted } from "../ignore.ts";
import { retry } from "../retry.ts";
import type { Surroundings } from "../surroundings.ts";
import type { Origin } from "./guest-control.ts";
import { type Keeper, startKeeper } from "./keeper.ts";
import { Slots } from "./slots.ts";

/** Keeps this host's guests as the controller's records ask. */
export interface VmSync {
  /** Reads the records again, soon. An instruction only ever says to look. */
  request(): void;
  /** The keeper of the life that the VM with this uid is now in. */
  find(uid: string): Keeper | undefined;
  /** Settles once the worker has stopped and nothing is under way. */
  readonly done: Promise<void>;
}

export function startVmSync(surroundings: Surroundings, capacity: Resources): VmSync {
  const { client, runtime, images, signal } = surroundings;
  const slots = new Slots(capacity);
  const keepers = new Map<string, Keeper>();
  const wakeup = new Wakeup();
  let localNamesByUid = new Map<string, string>();

  function adopt(localName: string, origin: Origin): void {
    const keeper = startKeeper(surroundings, slots, origin);
    keepers.set(localName, keeper);
    void keeper.done.then(() => {
      keepers.delete(localName);
      // Its record came back while it was being removed, as after a restore from a backup.
      if (localNamesByUid.get(keeper.identity.uid) === localName) wakeup.ring();
    });
  }

  function reconcile(vms: readonly Vm[], found: readonly Guest[]): void {
    const records = new Map(vms.map((vm) => [localNameOf(vm), vm]));
    localNamesByUid = new Map([...records].map(([localName, { uid }]) => [uid, localName]));
    for (const [localName, keeper] of keepers) keeper.want(records.get(localName));
    // Guests that are already here take their slots before any new one asks.
    for (const guest of found) {
      const localName = localNameOf(guest.identity);
      adopt(localName, { identity: guest.identity, vm: records.get(localName), found: guest });
    }
    for (const [localName, vm] of records) {
      if (!keepers.has(localName)) adopt(localName, { identity: vm, vm });
    }
  }

  async function findGuests(vms: readonly Vm[]): Promise<Guest[]> {
    await runtime.takeOver?.(vms, signal);
    return runtime.list(signal);
  }

  async function run(): Promise<void> {
    for (let isFirst = true; await wakeup.next(signal); isFirst = false) {
      const fetching = { doing: "fetch this worker's VMs", signal };
      const assignment = await retry(surroundings, fetching, () => client.fetchAssignment(signal));
      images.want(assignment);
      const { vms } = assignment;
      const listing = { doing: "list this host's VMs", signal };
      reconcile(vms, isFirst ? await retry(surroundings, listing, () => findGuests(vms)) : []);
    }
  }

  async function awaitKeepers(): Promise<void> {
    await Promise.all([...keepers.values()].map(({ done }) => done));
  }

  return {
    request: () => wakeup.ring(),
    find: (uid) => keepers.get(localNamesByUid.get(uid) ?? ""),
    done: run().catch(ignoreIfAborted(signal)).then(awaitKeepers),
  };
}
