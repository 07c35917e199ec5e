import { execFileSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { freePort } from "../../packages/store/src/testing/free-port.mjs";
import { GUEST_ADDRESS } from "../load/guest.mjs";
import { startLoad, startProcess, until } from "./processes.mjs";

const NODE_FLAGS = process.env.BENCH_NODE_FLAGS?.split(" ") ?? [];

export const OURS = {
  name: "Orchard",
  command: [
    process.execPath,
    ...NODE_FLAGS,
    fileURLToPath(new URL("../../dist/orchard.js", import.meta.url)),
  ],
  controllerFlags: () => [],
  workerFlags: (transport) => ["--runtime", "vetu", "--transport", transport],
};

export const GO = process.env.GO_ORCHARD && {
  name: "Go Orchard",
  command: [process.env.GO_ORCHARD],
  controllerFlags: (transport) => (transport === "grpc" ? ["--no-experimental-rpc-v2"] : []),
  workerFlags: () => [],
};

/** Gives `use` a fresh `controller run`, with TLS, authentication and durable writes, and a load. */
export async function withCluster(product, { transport = "websocket", flags = [] }, use) {
  const home = mkdtempSync(join(tmpdir(), "orchard-bench-"));
  const hypervisorHome = join(home, "vetu");
  mkdirSync(join(hypervisorHome, "vms"), { recursive: true });
  const token = randomUUID();
  const env = {
    PATH: `${fileURLToPath(new URL("../hypervisor", import.meta.url))}:${process.env.PATH}`,
    HOME: home,
    VETU_HOME: hypervisorHome,
    GUEST_ADDRESS,
    ORCHARD_BOOTSTRAP_ADMIN_TOKEN: token,
    // Node's own defaults. A host may be set to prefer P-384, which Go does not heed, and which
    // makes a handshake take four times as long.
    OPENSSL_CONF: "/dev/null",
    // Both products measure themselves as usual, but send nothing while the run lasts.
    OTEL_METRIC_EXPORT_INTERVAL: "86400000",
  };
  const address = `127.0.0.1:${await freePort()}`;
  const started = [];
  const start = (args, stdin) => {
    started.unshift(
      startProcess([...product.command, ...args], {
        env,
        stdin,
        logFile: join(home, `${args[0]}.log`),
      }),
    );
    return started[0];
  };
  const cli = (...args) =>
    execFileSync(product.command[0], [...product.command.slice(1), ...args], {
      env,
      stdio: "pipe",
    });
  const startController = (listen = address, ...more) =>
    start([
      "controller",
      "run",
      "--listen",
      listen,
      ...product.controllerFlags(transport),
      ...flags,
      ...more,
    ]);

  try {
    const controller = startController();
    await until("the controller", () =>
      readFileSync(join(home, ".orchard/orchard.yml"), "utf8").includes(token),
    );
    const certificate = readFileSync(join(home, ".orchard/controller/controller.crt"), "utf8");
    const startProbe = async () => {
      started.unshift(await startLoad({ address, token, certificate }));
      return started[0];
    };
    const load = await startProbe();
    await load.call("reach");

    const startWorker = (...more) => {
      const bootstrapToken = cli("get", "bootstrap-token", "bootstrap-admin");
      return start(
        ["worker", "run", address, "--bootstrap-token-stdin", "--name", "host", ...more],
        bootstrapToken,
      );
    };
    const hypervisorCalls = () =>
      readFileSync(join(hypervisorHome, "calls"), { encoding: "utf8", flag: "a+" }).split("\n")
        .length - 1;
    return await use({
      controller,
      startController,
      startWorker,
      load,
      startProbe,
      cli,
      env,
      hypervisorCalls,
    });
  } finally {
    for (const each of started) await each.stop(NODE_FLAGS.length > 0 ? "SIGTERM" : "SIGKILL");
    stopGuests(hypervisorHome, env);
    rmSync(home, { recursive: true, force: true });
  }
}

/**
 * Several at once, so that they can take turns second by second. A virtual machine's speed changes
 * too quickly for figures from different minutes to be compared.
 */
export function withClusters([first, ...rest], options, use, clusters = []) {
  if (!first) return use(clusters);
  return withCluster(first.product, options, (cluster) =>
    withClusters(rest, options, use, [...clusters, { ...first, ...cluster }]),
  );
}

function stopGuests(hypervisorHome, env) {
  for (const name of readdirSync(join(hypervisorHome, "vms"))) {
    execFileSync("sh", ["-c", 'vetu stop "$0" || true', name], { env, stdio: "ignore" });
  }
}
