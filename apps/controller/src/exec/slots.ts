import { isOrchardError, OrchardError, type Vm, type VmIdentity } from "@orchard/api-types";
import { childScope, onAbort } from "@orchard/app-kit";
import type { GuestError, GuestProcess, GuestSession, SpawnOptions } from "@orchard/guest";
import type { Cluster } from "../cluster.ts";
import type { Target } from "../tunnels/broker.ts";
import { type ReachOptions, reachVm } from "../tunnels/reach.ts";
import { requireVm } from "../vms/records.ts";
import { GuestConnection } from "./guest-connection.ts";
import { lifeKey } from "./life.ts";

const OWN_LOGIN_SECONDS = 30;

export interface CommandSpec extends Omit<SpawnOptions, "signal"> {
  readonly command: string;
}

/** Room for one command on a connection that works. Call one of its methods, once. */
export interface Slot {
  readonly vm: VmIdentity;
  /** The slot is given back when the command ends. */
  start(spec: CommandSpec): Promise<GuestProcess>;
  release(): void;
}

export interface Slots {
  /** Waits for the VM to run and its SSH server to let the controller in. */
  reserve(name: string, options: ReachOptions): Promise<Slot>;
}

interface Place {
  readonly vm: Vm;
  readonly connection: GuestConnection;
  readonly session: GuestSession;
  release(): void;
}

/** Keeps one SSH connection for each life of a VM, and more only while that one is full. */
export function createSlots(cluster: Cluster): Slots {
  const byLife = new Map<string, Set<GuestConnection>>();

  function connectionTo(vm: Vm, target: Target, isAlone: boolean): GuestConnection {
    if (isAlone) return new GuestConnection(cluster, vm, target);
    const key = lifeKey(vm);
    const all = byLife.get(key) ?? new Set();
    for (const connection of all) if (connection.hasRoom) return connection;
    const connection = new GuestConnection(cluster, vm, target);
    byLife.set(key, all.add(connection));
    onAbort(connection.closed, () => {
      if (all.delete(connection) && all.size === 0) byLife.delete(key);
    });
    return connection;
  }

  async function findPlace(name: string, options: ReachOptions, isAlone: boolean): Promise<Place> {
    let latest: GuestConnection | undefined;

    /** Returns the error that trying again cannot cure. */
    async function attempt(target: Target, signal: AbortSignal): Promise<Place | Error> {
      signal.throwIfAborted();
      const vm = requireVm(cluster.store.view.vms, name);
      const connection = connectionTo(vm, target, isAlone);
      const isReused = connection.isLoggedIn;
      const hold = childScope(cluster.signal);
      const release = (): void => hold.abort();
      latest = connection;
      signal.addEventListener("abort", release);
      try {
        return { vm, connection, release, session: await connection.use(hold.signal) };
      } catch (error) {
        release();
        // A stale connection does not count as the one try of `wait=0`.
        if (isReused) return attempt(target, signal);
        if (hasCode(error, "login_refused")) return error;
        throw error;
      } finally {
        signal.removeEventListener("abort", release);
      }
    }

    const place = await reachVm(cluster, name, options, attempt).catch((error: unknown) => {
      if (isOrchardError(error, "unavailable")) return new Error(latest?.trouble ?? error.message);
      throw error;
    });
    if (!(place instanceof Error)) return place;
    throw new OrchardError("unavailable", `cannot log in to VM ${name}: ${place.message}`);
  }

  async function start(place: Place, spec: CommandSpec): Promise<GuestProcess> {
    try {
      return await spawn(place, spec);
    } catch (error) {
      if (!hasCode(error, "request_refused")) throw error;
      // A refused command has not run. Most likely the server had no session left for it, so it
      // gets a connection of its own.
      place.connection.retire();
      const own = await findPlace(
        place.vm.name,
        { waitSeconds: OWN_LOGIN_SECONDS, signal: cluster.signal },
        true,
      );
      own.connection.retire();
      if (lifeKey(own.vm) === lifeKey(place.vm)) return spawn(own, spec);
      own.release();
      throw error;
    }
  }

  return {
    async reserve(name, options) {
      const place = await findPlace(name, options, false);
      return { vm: place.vm, release: place.release, start: (spec) => start(place, spec) };
    },
  };
}

function spawn({ session, release }: Place, spec: CommandSpec): Promise<GuestProcess> {
  const started = session.spawn(spec.command, spec);
  started.then(({ exited }) => exited).then(release, release);
  return started;
}

/** Without the class, whose import would load ssh2. */
function hasCode(error: unknown, code: GuestError["code"]): error is GuestError {
  return error instanceof Error && "code" in error && error.code === code;
}
