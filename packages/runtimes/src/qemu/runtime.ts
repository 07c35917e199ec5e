import { randomUUID } from "node:crypto";
import { rm } from "node:fs/promises";
import { join, resolve } from "node:path";
import type { Duplex } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import type { Launch } from "../guests/handles.ts";
import { type Host, type HypervisorOptions, openHost } from "../guests/host.ts";
import { createProcessRuntime, type Driver } from "../guests/process-runtime.ts";
import { ENDING_POLL_MS } from "../guests/supervisor.ts";
import { HOST_ARCHITECTURE } from "../host/architecture.ts";
import { dialWhenListening, unreachable } from "../host/dial.ts";
import { openScope } from "../host/signals.ts";
import { prepareSocketPath } from "../host/socket-path.ts";
import type { Runtime } from "../runtime.ts";
import { checkQemu } from "./checks.ts";
import { commandFor, type Sockets } from "./command.ts";
import { createDisks, type ImageOptions } from "./disk.ts";
import { explainExit } from "./failures.ts";
import { watchForHalt } from "./halt.ts";
import { checkImageDir } from "./images/file-source.ts";
import { createMonitors } from "./monitor.ts";
import { connectToGuest } from "./ports.ts";
import { unsupported } from "./spec.ts";
import { findAccelerator, findTools, type Tools } from "./tools.ts";

export interface QemuOptions extends HypervisorOptions, ImageOptions {
  /** Never use KVM or HVF, as on a host that offers one that does not work. */
  readonly emulate?: boolean;
}

const DISPLAY_PORT = 5900;
const CONNECT_PATIENCE_MS = 10_000;
const SHUTDOWN_GRACE_MS = 10_000;
/** A guest that is still booting does not notice the button. */
const POWER_BUTTON_REPEAT_MS = 1_000;

/** Linux VMs of the host's architecture, on KVM or HVF where there is one, and else emulated. */
export async function createQemuRuntime(options: QemuOptions): Promise<Runtime> {
  const { dataDir, env = process.env, emulate = false } = options;
  const tools = findTools(env, HOST_ARCHITECTURE);
  if (options.imageDir !== undefined) await checkImageDir(options.imageDir);
  const host = await openHost("qemu", options);
  const disks = createDisks(tools, host.handles, resolve(dataDir, "qemu/images"), options);
  const checkHost: Driver["checkHost"] = (signal) => checkQemu({ dataDir, env, signal });
  const machines = createMachines(tools, host, emulate);
  return createProcessRuntime({ ...machines, ...disks, checkHost }, host);
}

function createMachines(
  tools: Tools,
  { handles, supervisor }: Host,
  emulate: boolean,
): Omit<Driver, "images" | "makeDisk" | "removeDisk"> {
  const useMonitor = createMonitors();

  function dial(launch: Launch, port: number, signal: AbortSignal): Promise<Duplex> {
    const { qmp, display } = socketsOf(launch);
    if (port === DISPLAY_PORT) return dialWhenListening(display, signal);
    return connectToGuest((task) => useMonitor(qmp, signal, task), port, signal);
  }

  async function pressPowerButton(launch: Launch, signal: AbortSignal): Promise<never> {
    while (true) {
      await useMonitor(socketsOf(launch).qmp, signal, (execute) => execute("system_powerdown"));
      await sleep(POWER_BUTTON_REPEAT_MS, undefined, { signal });
    }
  }

  return {
    platform: { driver: "qemu", runtime: "vetu", arch: tools.arch },
    resources: {},
    // QEMU writes out what the guest has sent to its disk before it exits.
    stopSignal: "SIGTERM",
    explainExit,
    suspend: () => Promise.reject(unsupported("suspending")),
    // The guest's network exists only inside QEMU.
    address: async () => "127.0.0.1",

    async planLaunch(vm) {
      const folder = handles.folderOf(vm);
      const sockets = {
        qmp: await prepareSocketPath(join(folder, "qmp")),
        display: await prepareSocketPath(join(folder, "display")),
      };
      const command = commandFor(
        tools,
        vm,
        folder,
        sockets,
        emulate ? undefined : findAccelerator(),
      );
      return { command, sockets, stdoutIsConsole: true, bootId: randomUUID(), suspendable: false };
    },

    halted(vm, launch, signal) {
      const readLog = async (): Promise<string> => (await supervisor.remains(vm)).log;
      const queryStatus = (): Promise<unknown> =>
        useMonitor(socketsOf(launch).qmp, signal, (execute) => execute("query-status"));
      return watchForHalt({ readLog, queryStatus }, signal);
    },

    async shutDown(launch, outer): Promise<void> {
      const scope = openScope(outer);
      scope.limit(SHUTDOWN_GRACE_MS);
      // The monitor closes as the guest goes down, and whatever else fails, the power is cut next.
      pressPowerButton(launch, scope.signal).catch(() => {});
      await supervisor.ended(launch, scope.signal, ENDING_POLL_MS).catch(() => {});
      scope.close();
      outer.throwIfAborted();
    },

    async tidyUp(_vm, launch): Promise<void> {
      for (const path of Object.values(socketsOf(launch))) await rm(path, { force: true });
    },

    async connect(vm, launch, port, outer): Promise<Duplex> {
      const scope = openScope(outer);
      scope.limit(CONNECT_PATIENCE_MS, () => unreachable(port, new Error("the guest is silent")));
      try {
        return await supervisor.during(vm, launch, scope.signal, (signal) =>
          dial(launch, port, signal),
        );
      } finally {
        scope.close();
      }
    },
  };
}

function socketsOf({ sockets }: Launch): Sockets {
  if (sockets === undefined) throw new Error("the guest's handle names no sockets");
  return sockets;
}
