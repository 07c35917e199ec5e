import { arg, defineCommand, flag, listenPprofFlag, type ValuesOf } from "@orchard/app-kit/cli";
import { hideTokenArgument } from "./process-title.ts";
import { RUNTIME_CHOICES } from "./runtime-choice.ts";

export const runArgs = {
  address: arg.string({ summary: "The controller: HOST, HOST:PORT, or a URL with any prefix" }),
};

export const runFlags = {
  bootstrapTokenFile: flag.string({
    summary: 'A file with the output of "orchard get bootstrap-token"',
    placeholder: "FILE",
  }),
  bootstrapTokenStdin: flag.boolean({ summary: "Read the bootstrap token from standard input" }),
  bootstrapToken: flag.string({
    summary: "The bootstrap token itself, which other users can see while the command starts",
    placeholder: "TOKEN",
  }),
  noPki: flag.boolean({ summary: "Trust only the token's certificate, never this host's CAs" }),
  name: flag.string({ summary: "The worker's name; by default the host's", placeholder: "NAME" }),
  runtime: flag.choice({
    summary: "What runs the VMs; by default the hypervisor that is installed",
    choices: RUNTIME_CHOICES,
  }),
  imageDir: flag.string({
    summary: "For qemu, the folder whose qcow2 files VMs may use; by default only URLs",
    placeholder: "DIR",
  }),
  emulate: flag.boolean({
    summary: "For qemu, emulate VMs, slowly, where KVM or HVF does not work",
  }),
  imageBudget: flag.integer({
    summary: "Evict unused images to keep the cache within this; by default only as the disk fills",
    placeholder: "GB",
    min: 0,
  }),
  resources: flag.resources({ summary: "What the worker offers, over what is detected" }),
  labels: flag.map({ summary: "Labels that VMs can ask for" }),
  defaultCpu: flag.integer({ summary: "Cores for a VM that asks for none", default: 4, min: 0 }),
  defaultMemory: flag.integer({
    summary: "Memory for a VM that asks for none",
    placeholder: "MIB",
    default: 8192,
    min: 0,
  }),
  transport: flag.choice({
    summary: "How to take orders; auto is gRPC, or WebSocket where a proxy cannot carry that",
    choices: ["auto", "grpc", "websocket"],
    default: "auto",
  }),
  dataDir: flag.string({
    summary: "Where the worker keeps its state; by default ~/.orchard/workers/NAME",
    placeholder: "DIR",
  }),
  user: flag.string({
    summary: "Started as root, become this user, and dial through a helper that stays root",
    placeholder: "USER",
  }),
  logFile: flag.string({
    summary: "Log to this file, which is rotated at 100 MB, instead of standard error",
    placeholder: "FILE",
  }),
  debug: flag.boolean({ summary: "Log more" }),
  synthetic: flag.boolean({ summary: "The same as --runtime synthetic", hidden: true }),
  workers: flag.integer({ summary: "How many workers to run", hidden: true, default: 1, min: 1 }),
  listenPprof: listenPprofFlag,
};

export type RunFlags = ValuesOf<typeof runFlags>;

export const runCommand = defineCommand({
  name: "run",
  summary: "Run a worker",
  description:
    "Joins the controller at ADDRESS, and runs the VMs that it places here. Stopping the worker " +
    "leaves them running, and the next start takes them over.",
  args: runArgs,
  flags: runFlags,
  examples: [
    { summary: "Join a controller", args: "orchard.example.com --bootstrap-token-file token" },
    {
      summary: "Join through a proxy, with a label",
      args: "https://example.com:443/orchard --bootstrap-token-file token --labels model=m4",
    },
  ],
  async run({ args, flags, signal }) {
    if (flags.bootstrapToken !== undefined) hideTokenArgument();
    const { runWorkers } = await import("./run.ts");
    await runWorkers(args.address, flags, signal);
  },
});
