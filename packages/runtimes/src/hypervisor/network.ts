import { isIPv4 } from "node:net";
import type { Duplex } from "node:stream";
import { localNameOf, messageOf, type VmIdentity } from "@orchard/api-types";
import pRetry from "p-retry";
import { errnoOf, RuntimeError } from "../errors.ts";
import type { Launch } from "../guests/handles.ts";
import type { Host } from "../guests/host.ts";
import type { Driver } from "../guests/process-runtime.ts";
import { unreachable } from "../host/dial.ts";
import { createTurns } from "../host/turns.ts";
import type { Cli } from "./cli.ts";

export interface NetworkRules {
  /** What the hypervisor calls the VM. */
  nameOf(vm: VmIdentity): string;
  /** The flags of each way in which `ip` can find this guest, best first. */
  lookups(launch: Launch): string[][];
}

/** Of one `ip`. Short enough for a bridged guest's two resolvers to take turns. */
const LOOKUP_WAIT_SECONDS = 5;
const CONNECT_PATIENCE_MS = 60_000;

export function createNetwork(
  cli: Cli,
  { supervisor, dial }: Host,
  { nameOf, lookups }: NetworkRules,
): Pick<Driver, "connect" | "address" | "tidyUp"> {
  const known = new Map<string, { readonly pid: number; readonly address: string }>();
  const takeTurn = createTurns();

  function recall(vm: VmIdentity, launch: Launch): string | undefined {
    const entry = known.get(localNameOf(vm));
    return entry?.pid === launch.process.pid ? entry.address : undefined;
  }

  async function ask(vm: VmIdentity, launch: Launch, signal: AbortSignal): Promise<string> {
    let reason = `${cli.name} ip gave none`;
    for (const lookup of lookups(launch)) {
      const flags = [`--wait=${LOOKUP_WAIT_SECONDS}`, ...lookup];
      try {
        const output = await cli.call({ verb: "ip", flags, names: [nameOf(vm)] }, { signal });
        const address = output.trim();
        if (!isIPv4(address)) continue;
        // `ip` also answers for a stopped VM, with an address that may since be another's.
        await supervisor.running(vm);
        known.set(localNameOf(vm), { pid: launch.process.pid, address });
        return address;
      } catch (error) {
        signal.throwIfAborted();
        reason = messageOf(error);
      }
    }
    throw new RuntimeError("port_unreachable", `the guest has no IP address yet (${reason})`);
  }

  async function find(
    vm: VmIdentity,
    launch: Launch,
    maxRetryTime: number,
    outer: AbortSignal,
  ): Promise<string> {
    // In turns, so that however many connections wait, one `ip` serves them all.
    const lookUp = (signal: AbortSignal): Promise<string> =>
      takeTurn(localNameOf(vm), signal, async () => recall(vm, launch) ?? ask(vm, launch, signal));
    const retries = { retries: Infinity, minTimeout: 100, maxTimeout: 1_000, maxRetryTime };
    return (
      recall(vm, launch) ??
      supervisor.during(vm, launch, outer, (signal) =>
        pRetry(() => lookUp(signal), { ...retries, signal }),
      )
    );
  }

  return {
    address: (vm, launch, signal) => find(vm, launch, Infinity, signal),
    async connect(vm, launch, port, signal): Promise<Duplex> {
      const address = await find(vm, launch, CONNECT_PATIENCE_MS, signal);
      try {
        return await dial(address, port, signal);
      } catch (error) {
        // A refusal comes from the guest. Silence may mean that it has a new address.
        if (errnoOf(error) !== "ECONNREFUSED" && !signal.aborted) known.delete(localNameOf(vm));
        throw unreachable(port, error);
      }
    },
    async tidyUp(vm): Promise<void> {
      known.delete(localNameOf(vm));
    },
  };
}
