import { setFlagsFromString } from "node:v8";
import { messageOf, VERSION } from "@orchard/api-types";
import { createLogger, type Logger, onAbort } from "@orchard/app-kit";
import { startMetrics } from "@orchard/app-kit/telemetry";
import { readConfig, saveContext } from "@orchard/client-sdk";
import { fingerprintOf } from "@orchard/tls-trust";
import { type Controller, startController } from "../controller.ts";
import { controllerOptionsOf } from "./options.ts";
import type { RunFlags } from "./run-command.ts";

const CONTEXT_NAME = "bootstrap-context";
/**
 * Where there is much memory, V8 lets garbage grow to three times what is alive. At 5%, collecting
 * takes a third of a large fleet's CPU time.
 */
const HEAP_GROWTH_PERCENT = 12;

export async function runController(flags: RunFlags, signal: AbortSignal): Promise<void> {
  const options = controllerOptionsOf(flags, process.env);
  const logger = createLogger({ level: flags.debug ? "debug" : "info" });
  const metrics = startMetrics("orchard-controller", logger);
  const controller = await startController({ ...options, metrics, logger });
  setFlagsFromString(`--heap-growing-percent=${HEAP_GROWTH_PERCENT}`);
  try {
    announceBootstrapAdmin(controller);
    await saveBootstrapContext(controller, logger);
    const { url, certificate } = controller;
    const fingerprint = certificate && fingerprintOf(certificate);
    const { dataDir } = options;
    const dashboard = `${url}/ui/`;
    logger.info({ url, dashboard, fingerprint, version: VERSION, dataDir }, "listening");
    await new Promise<void>((resolve) => onAbort(signal, resolve));
    logger.info({}, "stopping");
  } finally {
    await controller.close();
    await metrics.close();
  }
}

/** On stdout, apart from the log, which must hold no secret. */
function announceBootstrapAdmin({ bootstrapAdmin, certificate }: Controller): void {
  if (!bootstrapAdmin || bootstrapAdmin.origin === "stored") return;
  const { name, token, origin } = bootstrapAdmin;
  const lines = [
    'Log in to this controller with "orchard context create", and:',
    `Service account name: ${name}`,
    `Service account token: ${origin === "given" ? "******** (ORCHARD_BOOTSTRAP_ADMIN_TOKEN)" : token}`,
    ...(certificate ? [`Certificate SHA-256 fingerprint: ${fingerprintOf(certificate)}`] : []),
  ];
  process.stdout.write(`${lines.join("\n")}\n`);
}

/** Lets `orchard` work at once on the controller's own host. */
async function saveBootstrapContext(
  { bootstrapAdmin, url, certificate }: Controller,
  logger: Logger,
): Promise<void> {
  if (!bootstrapAdmin) return;
  const { name: serviceAccountName, token: serviceAccountToken } = bootstrapAdmin;
  try {
    await saveContext(CONTEXT_NAME, { url, certificate, serviceAccountName, serviceAccountToken });
    if ((await readConfig()).defaultContext === CONTEXT_NAME) return;
    const advice = `to use this controller from here, run "orchard context default ${CONTEXT_NAME}"`;
    logger.info({}, `another context is the default: ${advice}`);
  } catch (error) {
    // A service often has no home folder that it may write, and needs none.
    logger.warn({ error: messageOf(error) }, `could not save the context ${CONTEXT_NAME}`);
  }
}
