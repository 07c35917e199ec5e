import { randomUUID } from "node:crypto";
import { localNameOf, TART_VMS_RESOURCE, type VmIdentity } from "@orchard/api-types";
import pRetry from "p-retry";
import { isRuntimeError, RuntimeError } from "../errors.ts";
import { type Handle, INHERITED_BOOT, type Launch } from "../guests/handles.ts";
import { type Host, type HypervisorOptions, openHost } from "../guests/host.ts";
import { createProcessRuntime, type Driver } from "../guests/process-runtime.ts";
import { ENDING_POLL_MS, type LaunchPlan } from "../guests/supervisor.ts";
import { type Environment, findProgram } from "../host/environment.ts";
import { createDisks, stopStray } from "../hypervisor/disks.ts";
import { createOciStore } from "../hypervisor/images.ts";
import { inherit } from "../hypervisor/inherit.ts";
import { createNetwork } from "../hypervisor/network.ts";
import type { Runtime } from "../runtime.ts";
import { checkTart } from "./checks.ts";
import { openTartCli, type TartCli } from "./cli.ts";
import { diskRules } from "./disk.ts";
import { explainExit, hasBadSnapshot, wasSuspended } from "./failures.ts";
import { runFlags } from "./flags.ts";
import { imageRules } from "./images.ts";
import { recordReach } from "./local-network.ts";

/** Tart dies at its next line of output if nothing reads that, and a suspend begins with one. */
const DEAD_PIPE =
  "the VM ended before its memory was saved, as one that Go Orchard's worker started can: its disk is kept";

export function isTartInstalled(env: Environment = process.env): boolean {
  return findProgram("tart", env) !== undefined;
}

/** macOS and Linux VMs on Apple Silicon. */
export async function createTartRuntime(options: HypervisorOptions): Promise<Runtime> {
  const { dataDir, env = process.env } = options;
  const tart = openTartCli(env);
  const host = await openHost("tart", options);
  const driver: Driver = {
    ...createDriver(tart, { ...host, dial: recordReach(host.dial, dataDir) }),
    checkHost: (signal) => checkTart({ dataDir, env, signal }),
  };
  return createProcessRuntime(driver, host);
}

/** A bridged guest's lease is with the LAN's DHCP server, not with the host's. */
function lookups({ netBridged }: Launch): string[][] {
  return (netBridged ? ["agent", "arp"] : ["dhcp"]).map((resolver) => [`--resolver=${resolver}`]);
}

function createDriver(tart: TartCli, host: Host): Driver {
  const { handles, supervisor } = host;

  async function discardSnapshot(vm: VmIdentity, signal: AbortSignal): Promise<void> {
    try {
      await tart.call({ verb: "stop", names: [localNameOf(vm)] }, { signal });
    } catch (error) {
      // It also fails if there was none to discard.
      if ((await tart.stateOf(localNameOf(vm), signal)) === "suspended") throw error;
    }
  }

  /** Tart keeps a snapshot that it could not restore, and would fail on it at every start. */
  async function keepsSnapshot(vm: VmIdentity, signal: AbortSignal): Promise<boolean> {
    if ((await tart.stateOf(localNameOf(vm), signal)) !== "suspended") return false;
    if (!hasBadSnapshot((await supervisor.remains(vm)).log)) return true;
    await discardSnapshot(vm, signal);
    return false;
  }

  return {
    platform: { driver: "tart", runtime: "tart", arch: "arm64" },
    resources: { [TART_VMS_RESOURCE]: 2 },
    // What `tart stop` sends. That command misses a VM that is only just starting, and
    // returns before a killed one is gone.
    stopSignal: "SIGINT",
    explainExit,
    discardSnapshot,
    ...createDisks(tart, diskRules(tart), createOciStore(tart, imageRules(tart)), handles),
    ...createNetwork(tart, host, { nameOf: localNameOf, lookups }),

    inherit(vm, signal): Promise<Handle | undefined> {
      const name = localNameOf(vm);
      return inherit(tart, vm, name, async () => {
        const state = await tart.stateOf(name, signal);
        if (state === "running") await stopStray(tart, name, signal);
        return state === "suspended" ? state : "stopped";
      });
    },

    async planLaunch(vm, previous, signal): Promise<LaunchPlan> {
      const name = localNameOf(vm);
      const flags = await runFlags(vm);
      // Tart resumes whenever it has a snapshot, so it alone knows whether this is a new boot.
      const mayResume = previous ? previous.suspendable : (await handles.read(vm))?.suspended;
      const resumes = mayResume && (await keepsSnapshot(vm, signal));
      return {
        command: tart.commandFor({ verb: "run", flags, names: [name] }),
        bootId: resumes ? (previous?.bootId ?? INHERITED_BOOT) : randomUUID(),
        suspendable: resumes || vm.suspendable,
        netBridged: Boolean(vm.netBridged),
      };
    },

    async suspend(vm, launch, signal): Promise<void> {
      // Tart would try, fail and take the guest down.
      if (!launch.suspendable) {
        throw new RuntimeError("bad_spec", `VM "${vm.name}" was not started as suspendable`);
      }
      const request = { verb: "suspend", names: [localNameOf(vm)] };
      await supervisor
        .during(vm, launch, signal, (running) =>
          pRetry(() => tart.call(request, { signal: running }), {
            // Just after its launch, a VM still reads as stopped.
            shouldRetry: ({ error }) => error.message.includes("is not running"),
            minTimeout: 100,
            signal: running,
          }),
        )
        .catch((error: unknown) => {
          if (!isRuntimeError(error, "not_running")) throw error;
        });
      // `suspend` only asks. The outcome shows in how `run` ends.
      await supervisor.ended(launch, signal, ENDING_POLL_MS);
      const remains = await supervisor.remains(vm);
      if (wasSuspended(remains.log)) return;
      if (launch.bootId !== INHERITED_BOOT || remains.log !== "") {
        throw new RuntimeError("host_fault", explainExit(remains).message);
      }
      // Its output went to a pipe that closed with Go Orchard's worker, so there is no log.
      if ((await tart.stateOf(localNameOf(vm), signal)) !== "suspended") {
        throw new RuntimeError("host_fault", DEAD_PIPE);
      }
    },
  };
}
