import { resolve } from "node:path";
import { type Dial, dialTcp } from "../host/dial.ts";
import type { Environment } from "../host/environment.ts";
import { type HandleStore, openHandleStore } from "./handles.ts";
import { createSupervisor, type Supervisor } from "./supervisor.ts";

export interface HypervisorOptions {
  /** Where the guests' handles and logs are kept. Their disks are in the hypervisor's own home. */
  readonly dataDir: string;
  /** The whole environment of the hypervisor, `PATH` included. By default, this process's. */
  readonly env?: Environment;
  /** Opens every TCP connection. By default, this process does. */
  readonly dial?: Dial;
}

/** What a driver and its `createProcessRuntime` share. */
export interface Host {
  readonly handles: HandleStore;
  readonly supervisor: Supervisor;
  readonly dial: Dial;
}

export async function openHost(driver: string, options: HypervisorOptions): Promise<Host> {
  const handles = await openHandleStore(resolve(options.dataDir, driver));
  return { handles, supervisor: createSupervisor(handles), dial: options.dial ?? dialTcp };
}
