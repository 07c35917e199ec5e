import { VM_STATUSES } from "@orchard/api-types";
import { arg, defineCommand, flag } from "@orchard/app-kit/cli";
import { clientFlags, openClient } from "../client.ts";
import { outputFlags } from "../output/flags.ts";

const name = arg.string({ summary: "The VM" });

export const listCommand = defineCommand({
  name: "vms",
  summary: "List VMs",
  flags: {
    status: flag.choice({ summary: "Only those with this status", choices: VM_STATUSES }),
    tags: flag.map({ summary: "Only those with all of these tags" }),
    pool: flag.string({ summary: "Only those that this pool made", placeholder: "NAME" }),
    worker: flag.string({ summary: "Only those on this worker", placeholder: "NAME" }),
    ...outputFlags,
    ...clientFlags,
  },
  examples: [
    { summary: "See every VM, and why any is waiting", args: "-o wide" },
    { summary: "Print only the names", args: "-q" },
    { summary: "See which of a team's VMs wait", args: "--tags team=ios --status pending" },
  ],
  async run({ flags, signal }): Promise<void> {
    const { listVms } = await import("./read.ts");
    await listVms(await openClient(flags), { ...flags, signal });
  },
});

export const getCommand = defineCommand({
  name: "vm",
  summary: "Show a VM, or one of its fields",
  args: { path: arg.string({ summary: "The VM, and a field", placeholder: "NAME[/FIELD]" }) },
  flags: { ...outputFlags, ...clientFlags },
  examples: [
    { summary: "Show a VM", args: "sonoma-base" },
    { summary: "Print only its status", args: "sonoma-base/status" },
    { summary: "Print it as the API does", args: "sonoma-base -o json" },
  ],
  async run({ args, flags, signal }): Promise<void> {
    const { getVm } = await import("./read.ts");
    await getVm(await openClient(flags), { ...args, ...flags, signal });
  },
});

export const describeCommand = defineCommand({
  name: "vm",
  summary: "Show a VM's state, why it waits, and what has happened to it",
  args: { name },
  flags: { ...outputFlags, ...clientFlags },
  examples: [{ summary: "Find out why a VM has not started", args: "sonoma-base" }],
  async run({ args, flags, signal }): Promise<void> {
    const { describeVm } = await import("./describe.ts");
    await describeVm(await openClient(flags), { ...args, ...flags, signal });
  },
});

export const waitCommand = defineCommand({
  name: "vm",
  summary: "Wait for a VM to reach a state",
  description: "A VM is ready once SSH answers and its startup script has succeeded.",
  args: { name },
  flags: {
    for: flag.choice({
      summary: "The state",
      choices: ["running", "ready", "stopped", "deleted"],
      default: "ready",
    }),
    timeout: flag.duration({ summary: "Give up after this long, such as 90s or 10m" }),
    ...clientFlags,
  },
  examples: [
    { summary: "Wait until it can be used", args: "sonoma-base --for ready --timeout 10m" },
  ],
  async run({ args, flags, signal }): Promise<void> {
    const { waitForVm } = await import("./wait.ts");
    const options = { state: flags.for, timeoutMs: flags.timeout, signal };
    await waitForVm((await openClient(flags)).vm(args.name), options);
  },
});

export const logsCommand = defineCommand({
  name: "vm",
  summary: "Print the output of a VM's startup script",
  args: { name },
  flags: {
    follow: flag.boolean({ short: "f", summary: "Keep printing lines as they come" }),
    tail: flag.integer({ summary: "Only the last lines: newest first, unless following" }),
    output: { ...outputFlags.output, summary: "Print each line as an event, or with its time" },
    quiet: { ...outputFlags.quiet, summary: "Print only the text, as by default" },
    ...clientFlags,
  },
  examples: [{ summary: "Watch the startup script run", args: "sonoma-base -f" }],
  async run({ args, flags, signal }): Promise<void> {
    const { printLogs } = await import("./logs.ts");
    await printLogs((await openClient(flags)).vm(args.name), { ...flags, signal });
  },
});

export const deleteCommand = defineCommand({
  name: "vm",
  summary: "Delete VMs, with their disks and logs",
  args: { name, more: arg.rest({ summary: "More VMs", placeholder: "NAME" }) },
  flags: clientFlags,
  examples: [{ summary: "Delete a VM", args: "sonoma-base" }],
  async run({ args, flags, signal }): Promise<number> {
    const { deleteVms } = await import("./delete.ts");
    return deleteVms(await openClient(flags), [args.name, ...args.more], signal);
  },
});
