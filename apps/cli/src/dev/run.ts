import { once } from "node:events";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { childScope, createLogger } from "@orchard/app-kit";
import { startMetrics } from "@orchard/app-kit/telemetry";
import { saveContext } from "@orchard/client-sdk";
import { startController } from "@orchard/controller";
import { defaultWorkerName, startWorker } from "@orchard/worker";
import { detectRuntime, openRuntime, type RuntimeChoice } from "@orchard/worker/cli";
import type { DevFlags } from "./command.ts";
import { markDevData } from "./data-dir.ts";
import { type DevWorker, tearDown } from "./tear-down.ts";

const CONTEXT_NAME = "local-dev";

const RUNTIME_NOTES: Record<RuntimeChoice, string> = {
  tart: "real VMs",
  vetu: "real Linux VMs: create them with --os linux --runtime vetu and this host's --arch",
  qemu: "real Linux VMs: create them with --runtime qemu and a qcow2 --image",
  local: "each guest is a process on this machine: it is not a VM, and isolates nothing",
  synthetic: "guests exist only in memory, and every port echoes",
};

/** Runs a cluster until `signal` aborts or the terminal closes. */
export async function runDev(flags: DevFlags, signal: AbortSignal): Promise<void> {
  // Ctrl-C may have come while this module loaded, and `stopped` would then never settle.
  signal.throwIfAborted();
  const running = childScope(signal);
  process.on("SIGHUP", () => running.abort());
  const stopped = once(running.signal, "abort");

  const dataDir = resolve(flags.dataDir);
  const isNew = !existsSync(dataDir);
  const asked = flags.synthetic ? "synthetic" : flags.runtime;
  const choice = asked ?? (await detectRuntime()) ?? "local";
  const logger = createLogger({ format: "text", level: flags.debug ? "debug" : "info" });
  const { listen, apiPrefix, resources } = flags;
  const metrics = startMetrics("orchard-dev", logger);
  const controller = await startController({
    tls: false,
    authentication: false,
    dataDir,
    listen,
    apiPrefix,
    metrics,
    logger,
  });
  const { url } = controller;

  const transport = flags.experimentalRpcV2 ? "websocket" : "grpc";
  const workers: DevWorker[] = [];
  try {
    await markDevData(dataDir, isNew);
    for (let number = 1; number <= flags.workers; number++) {
      const name = defaultWorkerName() + (flags.workers > 1 ? `-${number}` : "");
      const runtime = await openRuntime(choice, join(dataDir, `worker-${number}`), flags);
      workers.push({
        runtime,
        worker: await startWorker({ url, name, runtime, resources, transport, metrics, logger }),
      });
    }
    await Promise.race([stopped, Promise.all(workers.map(({ worker }) => worker.connected))]);
    await saveContext(CONTEXT_NAME, { url }, { makeDefault: true });

    const fallback =
      asked === undefined && choice === "local" ? " No hypervisor can be used here." : "";
    process.stdout.write(
      `Runtime: ${choice} (${RUNTIME_NOTES[choice]}).${fallback}\n` +
        `Data: ${dataDir}\n` +
        `Context: ${CONTEXT_NAME}, now the default.\n` +
        `Dashboard: ${url}/ui/\n` +
        `API documentation: ${url}/v1/\n` +
        `Orchard is ready at ${url}\n` +
        "Ctrl-C stops it and removes its VMs.\n",
    );
    await stopped;
  } finally {
    await tearDown(url, workers, logger).finally(() => controller.close());
    await metrics.close();
  }
}
