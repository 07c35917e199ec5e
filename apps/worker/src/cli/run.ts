import { VERSION } from "@orchard/api-types";
import { createLogger, onAbort } from "@orchard/app-kit";
import { startMetrics } from "@orchard/app-kit/telemetry";
import { normalizeAddress } from "@orchard/client-sdk";
import { claimDataDir } from "../host/data-dir.ts";
import { environmentOf, findAccount } from "../privileges/account.ts";
import { dropPrivileges } from "../privileges/drop.ts";
import { startWorker } from "../worker.ts";
import { readBootstrapToken } from "./bootstrap.ts";
import { openLogFile } from "./log-file.ts";
import { dataDirOf, planWorkers } from "./plan.ts";
import type { RunFlags } from "./run-command.ts";
import { chooseRuntime, openRuntime } from "./runtime-choice.ts";

const GB = 1e9;

/** Runs until `signal` aborts, and leaves the VMs running. */
export async function runWorkers(
  address: string,
  flags: RunFlags,
  signal: AbortSignal,
): Promise<void> {
  const url = normalizeAddress(address);
  const { certificate, ...credentials } = await readBootstrapToken(flags, signal);
  const account = flags.user ? findAccount(flags.user) : undefined;
  const env = account ? environmentOf(account) : process.env;
  const planned = planWorkers(flags, env);
  const choice = await chooseRuntime(flags, dataDirOf(flags, env), signal);
  const helper = account && (await dropPrivileges(account, dataDirOf(flags, env)));
  const { resources, labels, defaultCpu, defaultMemory, transport } = flags;

  const output = flags.logFile ? await openLogFile(flags.logFile) : undefined;
  const logger = createLogger({ level: flags.debug ? "debug" : "info", output });
  if (certificate && url.startsWith("http:")) {
    logger.warn({ url }, "the address is plain HTTP, so the token's certificate protects nothing");
  }
  const metrics = startMetrics("orchard-worker", logger);
  const cleanUps: (() => Promise<void>)[] = [metrics.close];
  try {
    for (const { name, dataDir } of planned) {
      cleanUps.push(await claimDataDir(dataDir));
      const runtime = await openRuntime(choice, dataDir, {
        dial: helper?.dial,
        imageDir: flags.imageDir,
        emulate: flags.emulate,
      });
      logger.info({ worker: name, url, runtime: choice, dataDir, version: VERSION }, "starting");
      const worker = await startWorker({
        url,
        credentials,
        certificate,
        transport,
        dial: helper?.dial,
        name,
        runtime,
        resources,
        labels,
        defaultCpu,
        defaultMemory,
        imageBudgetBytes: flags.imageBudget && flags.imageBudget * GB,
        metrics,
        logger,
      });
      cleanUps.push(worker.stop);
    }
    await new Promise<void>((resolve, reject) => {
      onAbort(signal, resolve);
      helper?.lost.catch(reject);
    });
    logger.info({}, "stopping, and leaving the VMs running");
  } finally {
    for (const cleanUp of cleanUps.reverse()) await cleanUp();
    helper?.close();
    await output?.close();
  }
}
