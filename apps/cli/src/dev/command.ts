import { DEFAULT_PORT } from "@orchard/api-types";
import { defineCommand, flag, listenPprofFlag, type ValuesOf } from "@orchard/app-kit/cli";
import { RUNTIME_CHOICES } from "@orchard/worker/cli";

const flags = {
  listen: flag.listenAddress({
    summary: "A loopback address to listen on; port 0 takes any free one",
    placeholder: "HOST:PORT",
    default: `127.0.0.1:${DEFAULT_PORT}`,
  }),
  runtime: flag.choice({
    summary: "What runs the VMs; by default a hypervisor if there is one, else local",
    choices: RUNTIME_CHOICES,
  }),
  imageDir: flag.string({
    summary: "For qemu, the folder whose qcow2 files VMs may use; by default only URLs",
    placeholder: "DIR",
  }),
  emulate: flag.boolean({
    summary: "For qemu, emulate VMs, slowly, where KVM or HVF does not work",
  }),
  dataDir: flag.string({
    summary: "Where the cluster keeps its state",
    short: "d",
    placeholder: "DIR",
    default: ".dev-data",
  }),
  apiPrefix: flag.string({ summary: "A path to put before /v1", placeholder: "PATH" }),
  resources: flag.resources({ summary: "What each worker offers, over what is detected" }),
  workers: flag.integer({ summary: "How many workers to run", default: 1, min: 0, max: 1000 }),
  synthetic: flag.boolean({ summary: "The same as --runtime synthetic" }),
  debug: flag.boolean({ summary: "Log more" }),
  experimentalRpcV2: flag.boolean({ summary: "Make workers use WebSocket, not gRPC" }),
  listenPprof: listenPprofFlag,
};

export type DevFlags = ValuesOf<typeof flags>;

export const devCommand = defineCommand({
  name: "dev",
  summary: "Run a whole cluster on this machine",
  description:
    "Runs a controller and a worker in one process, on loopback and with no authentication, and " +
    "makes them the default context. Ctrl-C stops them and removes their VMs.",
  flags,
  examples: [
    { summary: "Start a cluster", args: "" },
    { summary: "Try Orchard with no hypervisor", args: "--runtime local --listen 127.0.0.1:7000" },
  ],
  async run({ flags, signal }) {
    const { runDev } = await import("./run.ts");
    await runDev(flags, signal);
  },
});
