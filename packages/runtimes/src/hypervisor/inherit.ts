import { basename } from "node:path";
import type { Vm } from "@orchard/api-types";
import { type Handle, INHERITED_BOOT } from "../guests/handles.ts";
import { listCommandLines } from "../host/command-lines.ts";
import { identify, type ProcessId } from "../host/processes.ts";
import type { Cli } from "./cli.ts";

/** A running `tart` or `vetu` command. */
interface Call {
  readonly process: ProcessId;
  readonly verb: string;
  readonly args: readonly string[];
}

/**
 * `Driver.inherit`, for the VM that is called `name` on disk. Without exactly one `run` process to
 * watch, it calls `bringToRest`, which stops the guest if it runs and gives its state.
 */
export async function inherit(
  cli: Cli,
  vm: Vm,
  name: string,
  bringToRest: () => Promise<"stopped" | "suspended">,
): Promise<Handle | undefined> {
  // Before the folder is looked for: a `clone` makes that only as it ends.
  const calls = await findCalls(cli, name);
  const maker = calls.find(({ verb }) => verb === "clone" || verb === "set")?.process;
  if (maker) return { maker };
  if (!(await cli.hasFolder(name))) return undefined;

  const disk = { imageFqn: vm.imageFqn };
  const [run, ...rivals] = calls.filter(({ verb }) => verb === "run");
  if (run && rivals.length === 0) {
    const suspendable = run.args.includes("--suspendable");
    const launch = {
      process: run.process,
      bootId: INHERITED_BOOT,
      suspendable,
      startedWith: { generation: vm.observedGeneration, suspendable },
      netBridged: run.args.some((arg) => arg.startsWith("--net-bridged")),
    };
    return { disk, launch };
  }
  const state = await bringToRest();
  // A clone that never ran may lack its sizes and a MAC address of its own, so it is made anew.
  const hasRun = vm.status === "running" || vm.startedAt !== undefined;
  return hasRun ? { disk, suspended: state === "suspended" } : {};
}

/** Neither hypervisor prints a PID. Go Orchard gives the VM's name, which holds its uid, last. */
async function findCalls(cli: Cli, name: string): Promise<Call[]> {
  const calls: Call[] = [];
  for (const { pid, words } of await listCommandLines()) {
    if (words.at(-1) !== name) continue;
    // A script comes after its interpreter.
    const [program = "", verb = "", ...args] = words[1] === cli.program ? words.slice(1) : words;
    const process = basename(program) === cli.name ? await identify(pid) : undefined;
    if (process) calls.push({ process, verb, args });
  }
  return calls;
}
