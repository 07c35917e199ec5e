import { randomUUID } from "node:crypto";
import { mkdir, rm } from "node:fs/promises";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { Duplex } from "node:stream";
import { TART_VMS_RESOURCE, type VmIdentity } from "@orchard/api-types";
import { type Host, openHost } from "../guests/host.ts";
import { loginOf, SSH_PORT } from "../guests/login.ts";
import { createProcessRuntime, type Disk, type Driver } from "../guests/process-runtime.ts";
import type { LaunchPlan, Remains } from "../guests/supervisor.ts";
import { runCommand } from "../host/command.ts";
import { dialLoopback, dialWhenListening, unreachable } from "../host/dial.ts";
import type { Environment } from "../host/environment.ts";
import { writeAtomically } from "../host/files.ts";
import { prepareSocketPath } from "../host/socket-path.ts";
import { createWeightlessStore } from "../images/weightless.ts";
import type { GuestExit, Runtime } from "../runtime.ts";
import { killLeftovers } from "./leftovers.ts";

export interface LocalRuntimeOptions {
  /** Where the guests' home folders, handles and logs are kept. */
  readonly dataDir: string;
}

const LISTEN_PATIENCE_MS = 30_000;

/** For trying things out. A guest is a process with an SSH server, and is isolated from nothing. */
export async function createLocalRuntime({ dataDir }: LocalRuntimeOptions): Promise<Runtime> {
  const host = await openHost("local", { dataDir });
  return createProcessRuntime(createDriver(host), host);
}

function createDriver({ handles, supervisor, dial }: Host): Driver {
  const homeOf = (vm: VmIdentity): string => join(handles.folderOf(vm), "home");

  return {
    // It poses as Tart so that a VM with default settings is placed on it.
    platform: { driver: "local", runtime: "tart", arch: "arm64" },
    resources: { [TART_VMS_RESOURCE]: 2 },
    images: createWeightlessStore(),
    stopSignal: "SIGTERM",
    explainExit,
    address: async () => "127.0.0.1",
    // There is no memory to save, so the next start is a new boot.
    suspend: (_vm, launch, signal) => supervisor.terminate(launch, "SIGTERM", signal),
    removeDisk: (vm, _handle, signal) => removeHome(homeOf(vm), signal),

    async makeDisk(vm): Promise<Disk> {
      await mkdir(homeOf(vm), { recursive: true, mode: 0o700 });
      return {};
    },

    async planLaunch(vm): Promise<LaunchPlan> {
      const sshSocket = await prepareSocketPath(handles.folderOf(vm));
      // In a file, because anyone on the host can read a process's arguments.
      const configPath = join(handles.folderOf(vm), "guest.json");
      const config = {
        listen: { path: sshSocket },
        home: homeOf(vm),
        hostname: vm.name,
        ...loginOf(vm),
      };
      await writeAtomically(configPath, JSON.stringify(config));
      const entry = createRequire(import.meta.url).resolve("#guest-server");
      return {
        command: { program: process.execPath, args: [entry, configPath], env: guestEnvironment() },
        bootId: randomUUID(),
        suspendable: true,
        sshSocket,
      };
    },

    async tidyUp(vm, launch, signal): Promise<void> {
      await killLeftovers(homeOf(vm), launch.process, signal);
      if (launch.sshSocket) await rm(launch.sshSocket, { force: true });
    },

    async connect(vm, launch, port, outer): Promise<Duplex> {
      const { sshSocket } = launch;
      if (port !== SSH_PORT || sshSocket === undefined) return dialLoopback(dial, port, outer);
      // Its server is known to be coming, so a caller who is early waits for it.
      return supervisor.during(vm, launch, outer, (signal) =>
        dialWhenListening(sshSocket, signal, LISTEN_PATIENCE_MS).catch((error: unknown) => {
          throw unreachable(port, error);
        }),
      );
    },
  };
}

async function removeHome(home: string, signal: AbortSignal): Promise<void> {
  const remove = (): Promise<void> => rm(home, { recursive: true, force: true });
  await remove().catch(async () => {
    // Some tools, such as Go, leave folders that even their owner may not change.
    await runCommand({ program: "/bin/chmod", args: ["-R", "u+rwx", home], env: {} }, { signal });
    await remove();
  });
}

/** The worker's environment may hold its token, so a guest gets only what a login needs. */
function guestEnvironment(): Environment {
  const wanted = /^(PATH|TMPDIR|TZ|LANG|LANGUAGE|LC_\w+)$/;
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => wanted.test(name)));
}

function explainExit({ log, fate }: Remains): GuestExit {
  const lines = log.split("\n").filter((line) => line.trim() !== "" && line !== "listening");
  // Node ends a stack trace with its own version.
  const reason = lines.findLast((line) => /^\w*Error\b/.test(line)) ?? lines.at(-1);
  return { message: `the guest's process ${fate}${reason ? `: ${reason}` : ""}` };
}
