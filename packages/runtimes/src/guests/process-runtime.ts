import type { Duplex } from "node:stream";
import { localNameOf, type Vm, type VmIdentity } from "@orchard/api-types";
import { type HostCheck, problemsIn } from "../checks/check.ts";
import { checkDisk } from "../checks/disk.ts";
import { blameHost, notCreated, notRunning, RuntimeError } from "../errors.ts";
import { dialLoopback } from "../host/dial.ts";
import { isAlive } from "../host/processes.ts";
import { openScope } from "../host/signals.ts";
import { createTurns } from "../host/turns.ts";
import type { CreateOptions, Guest, GuestExit, Runtime } from "../runtime.ts";
import { type Handle, INHERITED_BOOT, type Launch } from "./handles.ts";
import type { Host } from "./host.ts";
import { SSH_PORT } from "./login.ts";
import type { LaunchPlan, Remains } from "./supervisor.ts";

/** What differs between the runtimes whose guests are processes of the host. */
export interface Driver extends Pick<Runtime, "platform" | "resources" | "images"> {
  /** The signal that cuts a guest's power. */
  readonly stopSignal: NodeJS.Signals;
  /** Left out, only the disk that holds the handles is checked. */
  checkHost?(signal: AbortSignal): Promise<HostCheck[]>;
  /** A handle for what Go Orchard's worker has left of the VM, if anything. */
  inherit?(vm: Vm, signal: AbortSignal): Promise<Handle | undefined>;
  /** `unfinished` is the handle that an interrupted attempt left. */
  makeDisk(vm: Vm, unfinished: Handle | undefined, options: CreateOptions): Promise<Disk>;
  removeDisk(vm: VmIdentity, handle: Handle, signal: AbortSignal): Promise<void>;
  planLaunch(vm: Vm, previous: Launch | undefined, signal: AbortSignal): Promise<LaunchPlan>;
  /** Resolves, with the reason, if the guest is dead although its process lives on. */
  halted?(vm: VmIdentity, launch: Launch, signal: AbortSignal): Promise<GuestExit>;
  /** Gives a running guest a moment to power itself off, before a stop that keeps its disk. */
  shutDown?(launch: Launch, signal: AbortSignal): Promise<void>;
  /** Clears away what a launch leaves on the host once its process has ended. */
  tidyUp(vm: VmIdentity, launch: Launch, signal: AbortSignal): Promise<void>;
  /** Ends the process, keeping the guest's memory. */
  suspend(vm: VmIdentity, launch: Launch, signal: AbortSignal): Promise<void>;
  discardSnapshot?(vm: VmIdentity, signal: AbortSignal): Promise<void>;
  explainExit(remains: Remains): GuestExit;
  connect(vm: VmIdentity, launch: Launch, port: number, signal: AbortSignal): Promise<Duplex>;
  address(vm: VmIdentity, launch: Launch, signal: AbortSignal): Promise<string>;
}

export type Disk = NonNullable<Handle["disk"]>;

export function createProcessRuntime(driver: Driver, { handles, supervisor, dial }: Host): Runtime {
  const takeTurn = createTurns();

  /** Changes to one guest never overlap, so each may trust the handle that it is given. */
  function change<T>(
    vm: VmIdentity,
    signal: AbortSignal,
    task: (handle: Handle | undefined) => Promise<T>,
  ): Promise<T> {
    return attempt(signal, () =>
      takeTurn(localNameOf(vm), signal, async () => task(await handles.read(vm))),
    );
  }

  async function halt(vm: VmIdentity, launch: Launch, signal: AbortSignal): Promise<void> {
    await supervisor.terminate(launch, driver.stopSignal, signal);
    await driver.tidyUp(vm, launch, signal);
  }

  async function exitOf(vm: VmIdentity, launch: Launch, signal: AbortSignal): Promise<GuestExit> {
    const scope = openScope(signal);
    const ended = supervisor.ended(launch, scope.signal);
    const halted = driver.halted?.(vm, launch, scope.signal) ?? ended;
    const verdict = await Promise.race([ended, halted]).finally(scope.close);
    if (!verdict) return driver.explainExit(await supervisor.remains(vm));
    await supervisor.terminate(launch, driver.stopSignal, signal);
    return verdict;
  }

  async function describe(identity: VmIdentity): Promise<Guest> {
    const handle = await handles.read(identity);
    return { identity, state: await stateOf(handle), startedWith: handle?.launch?.startedWith };
  }

  return {
    platform: driver.platform,
    resources: driver.resources,
    images: driver.images,
    connect: (vm, port, signal) =>
      attempt(signal, async () => driver.connect(vm, await supervisor.running(vm), port, signal)),
    connectHost: (port, signal) => dialLoopback(dial, port, signal),
    address: (vm, signal) =>
      attempt(signal, async () => driver.address(vm, await supervisor.running(vm), signal)),
    list: (signal) =>
      attempt(signal, async () => Promise.all((await handles.identities()).map(describe))),
    diagnose: (signal) =>
      attempt(signal, async () =>
        problemsIn((await driver.checkHost?.(signal)) ?? [await checkDisk(handles.root)]),
      ),

    async takeOver(vms, signal): Promise<void> {
      for (const vm of vms) {
        await change(vm, signal, async (handle) => {
          const inherited = handle ? undefined : await driver.inherit?.(vm, signal);
          if (inherited) await handles.write(vm, inherited);
        });
      }
    },

    create: (vm, options) =>
      change(vm, options.signal, async (handle) => {
        if (handle?.disk) return handle.disk;
        // Taken for unfinished, a disk that has been in use would be deleted and made anew.
        if (handle?.isDamaged && vm.startedAt) {
          const message = `the handle in ${handles.folderOf(vm)} is damaged, so the VM's disk is left as it is: restore that file, or delete the VM`;
          throw new RuntimeError("not_running", message);
        }
        const disk = await driver.makeDisk(vm, handle, options);
        await handles.write(vm, { disk });
        return disk;
      }),

    start: (vm, signal) =>
      change(vm, signal, async (handle) => {
        if (!handle?.disk) throw notCreated(vm);
        if ((await stateOf(handle)) === "running") return;
        if (handle.launch) await driver.tidyUp(vm, handle.launch, signal);
        const plan = await driver.planLaunch(vm, handle.launch, signal);
        const startedWith = { generation: vm.generation, suspendable: vm.suspendable };
        await supervisor.launch(vm, handle, { ...plan, startedWith });
      }),

    exited: (vm, signal) =>
      attempt(signal, async () => {
        const launch = (await handles.read(vm))?.launch;
        if (launch === undefined) return { message: notRunning(vm).message };
        const exit = await exitOf(vm, launch, signal);
        // The process may have left the guest itself running. A later launch is not ours to end.
        await change(vm, signal, async (handle) => {
          if (handle?.launch && (await stateOf(handle)) !== "running") {
            await driver.tidyUp(vm, handle.launch, signal);
          }
        });
        return exit;
      }),

    async *provision(vm, signal) {
      // An idle worker is spared the memory of an SSH client.
      const { provision } = await import("../provision/provision.ts");
      const launch = await attempt(signal, () => supervisor.running(vm));
      const guest = {
        bootId: launch.bootId,
        address: (inner: AbortSignal) => driver.address(vm, launch, inner),
        dialSsh: (inner: AbortSignal) => driver.connect(vm, launch, SSH_PORT, inner),
        ended: (inner: AbortSignal) => supervisor.ended(launch, inner),
      };
      const startupScript = launch.bootId === INHERITED_BOOT ? undefined : vm.startupScript;
      yield* provision({ ...vm, startupScript }, guest, signal);
    },

    stop: (vm, signal) =>
      change(vm, signal, async (handle) => {
        if (handle?.launch) {
          if ((await stateOf(handle)) === "running") await driver.shutDown?.(handle.launch, signal);
          await halt(vm, handle.launch, signal);
        }
        if (!handle?.suspended) return;
        await driver.discardSnapshot?.(vm, signal);
        await handles.write(vm, { ...handle, suspended: false });
      }),

    suspend: (vm, signal) =>
      change(vm, signal, async (handle) => {
        const state = await stateOf(handle);
        if (state === "suspended") return;
        if (state === "stopped" || !handle?.launch) throw notRunning(vm);
        // Noted first, because the guest carries on suspending if we die now.
        await handles.write(vm, { ...handle, suspended: true });
        try {
          await driver.suspend(vm, handle.launch, signal);
        } catch (error) {
          if (!signal.aborted) await handles.write(vm, { ...handle, suspended: false });
          throw error;
        }
        await driver.tidyUp(vm, handle.launch, signal);
      }),

    remove: (vm, signal) =>
      change(vm, signal, async (handle) => {
        if (handle?.launch) await halt(vm, handle.launch, signal);
        if (handle) await driver.removeDisk(vm, handle, signal);
        await handles.delete(vm);
        supervisor.forget(vm);
      }),
  };
}

async function stateOf(handle: Handle | undefined): Promise<Guest["state"]> {
  if (handle?.launch && (await isAlive(handle.launch.process))) return "running";
  return handle?.suspended ? "suspended" : "stopped";
}

/** Lets `task` fail in only the two ways that `Runtime` promises. */
async function attempt<T>(signal: AbortSignal, task: () => Promise<T>): Promise<T> {
  try {
    signal.throwIfAborted();
    return await task();
  } catch (error) {
    throw signal.aborted ? signal.reason : blameHost(error);
  }
}
