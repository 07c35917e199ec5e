import { defineCommand, flag, listenPprofFlag, type ValuesOf } from "@orchard/app-kit/cli";
import { databaseFlags, storeFlags } from "./store-flags.ts";

const NO_EFFECT = { hidden: true, notice: "is Go Orchard's, and has no effect here" };

const flags = {
  ...storeFlags,
  ...databaseFlags,
  advertiseUrl: flag.string({
    summary: "Where other controllers on that database reach this one; by default where it listens",
    placeholder: "URL",
  }),
  drainTimeout: flag.duration({
    summary: "How long such a controller waits for its tunnels to end when it is stopped",
    default: "20s",
  }),
  listen: flag.listenAddress({
    summary: "Where to listen; by default :$PORT, else :6120",
    short: "l",
  }),
  apiPrefix: flag.string({ summary: "A path to put before /v1", placeholder: "PATH" }),
  controllerCert: flag.string({
    summary:
      "A PEM certificate, with any chain, in place of the self-signed one; reloaded on change",
    placeholder: "FILE",
  }),
  controllerKey: flag.string({ summary: "Its PEM key", placeholder: "FILE" }),
  insecureNoTls: flag.boolean({ summary: "Serve plain HTTP, behind a proxy that does TLS" }),
  listenSsh: flag.listenAddress({
    summary: "Where to serve as an SSH jump host; by default nowhere",
  }),
  sshHostKey: flag.string({
    summary: "Its private key, in place of the one in the data directory",
    placeholder: "FILE",
  }),
  insecureSshNoClientAuth: flag.boolean({ summary: "Let anyone jump to any VM, with no account" }),
  execSessionRetentionTtl: flag.duration({
    summary: "How long an exec session is kept after its command ends; by default 10m",
  }),
  execSessionExitTtl: flag.duration({ summary: "", hidden: true }),
  execSshConnectionKeepaliveInterval: flag.duration({
    summary: "How often exec's SSH connections to guests are probed",
    default: "30s",
  }),
  workerOfflineTimeout: flag.duration({
    summary: "How long a worker may be silent before its VMs fail",
    default: "3m",
  }),
  experimentalPingInterval: flag.duration({
    summary: "How often idle streams and tunnels are pinged",
  }),
  noExperimentalRpcV2: flag.boolean({
    summary: "Make Go Orchard's workers use gRPC, not WebSocket",
  }),
  debug: flag.boolean({ summary: "Log more" }),
  experimentalRpcV2: flag.boolean({ summary: "", hidden: true, notice: "is the default" }),
  listenPprof: listenPprofFlag,
  experimentalDisableDbCompression: flag.boolean({ summary: "", ...NO_EFFECT }),
  synthetic: flag.boolean({ summary: "", ...NO_EFFECT }),
};

export type RunFlags = ValuesOf<typeof flags>;

export const runCommand = defineCommand({
  name: "run",
  summary: "Run the controller",
  description:
    "The first start makes a self-signed certificate and the account bootstrap-admin, and prints " +
    "its token. ORCHARD_BOOTSTRAP_ADMIN_TOKEN sets that token instead, at any start.",
  flags,
  examples: [
    { summary: "Serve on port 6120, with a self-signed certificate", args: "" },
    {
      summary: "Serve your own certificate on port 443",
      args: "--listen :443 --controller-cert fullchain.pem --controller-key key.pem",
    },
  ],
  async run({ flags, signal }) {
    const { runController } = await import("./run.ts");
    await runController(flags, signal);
  },
});
