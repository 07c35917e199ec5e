import { randomUUID } from "node:crypto";
import type { VmIdentity } from "@orchard/api-types";
import { mayUseKvm } from "../checks/kvm.ts";
import { type Host, type HypervisorOptions, openHost } from "../guests/host.ts";
import { createProcessRuntime, type Driver } from "../guests/process-runtime.ts";
import { HOST_ARCHITECTURE } from "../host/architecture.ts";
import { type Environment, findProgram } from "../host/environment.ts";
import type { Cli } from "../hypervisor/cli.ts";
import { createDisks } from "../hypervisor/disks.ts";
import { createOciStore } from "../hypervisor/images.ts";
import { inherit } from "../hypervisor/inherit.ts";
import { createNetwork } from "../hypervisor/network.ts";
import type { Runtime } from "../runtime.ts";
import { checkVetu } from "./checks.ts";
import { openVetuCli } from "./cli.ts";
import { diskRules, endStray } from "./disk.ts";
import { explainExit } from "./failures.ts";
import { runFlags, unsupported } from "./flags.ts";
import { imageRules } from "./images.ts";
import { nameOnDisk } from "./names.ts";
import { killOrphans } from "./orphans.ts";

/** Whether `vetu` is on `PATH`, and this user may use KVM. */
export function isVetuUsable(env: Environment = process.env): boolean {
  return mayUseKvm() && findProgram("vetu", env) !== undefined;
}

/** Linux VMs on Cloud Hypervisor. */
export async function createVetuRuntime(options: HypervisorOptions): Promise<Runtime> {
  const { dataDir, env = process.env } = options;
  const vetu = openVetuCli(env);
  const host = await openHost("vetu", options);
  const driver: Driver = {
    ...createDriver(vetu, host),
    checkHost: (signal) => checkVetu({ dataDir, env, signal }),
  };
  return createProcessRuntime(driver, host);
}

function createDriver(vetu: Cli, host: Host): Driver {
  const nameOf = (vm: VmIdentity): string => nameOnDisk(vetu, vm);
  // `vetu ip` has one way to look, which takes no flags.
  const network = createNetwork(vetu, host, { nameOf, lookups: () => [[]] });
  const images = createOciStore(vetu, imageRules(vetu, host.handles.root));
  return {
    platform: { driver: "vetu", runtime: "vetu", arch: HOST_ARCHITECTURE },
    resources: {},
    // Vetu passes it on to Cloud Hypervisor, and then takes the VM's network down.
    stopSignal: "SIGTERM",
    explainExit,
    ...createDisks(vetu, diskRules(vetu), images, host.handles),
    ...network,
    suspend: () => Promise.reject(unsupported("suspending")),

    inherit: (vm, signal) =>
      inherit(vetu, vm, nameOf(vm), async () => {
        await endStray(vetu, nameOf(vm), signal);
        return "stopped";
      }),

    planLaunch: async (vm) => ({
      command: vetu.commandFor({ verb: "run", flags: runFlags(vm), names: [nameOf(vm)] }),
      stdoutIsConsole: true,
      bootId: randomUUID(),
      suspendable: false,
    }),

    async tidyUp(vm, launch, signal): Promise<void> {
      await killOrphans(nameOf(vm), signal);
      await network.tidyUp(vm, launch, signal);
    },
  };
}
