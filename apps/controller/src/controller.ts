import { createLogger, systemClock } from "@orchard/app-kit";
import type { Store } from "@orchard/store";
import { type BootstrapAdmin, ensureBootstrapAdmin } from "./accounts/bootstrap.ts";
import { startCluster } from "./cluster.ts";
import { type ControllerOptions, DEFAULTS } from "./controller-options.ts";
import { recordKeyFiles } from "./data-dir/key-files.ts";
import { openSharedStore, openStore } from "./data-dir/open-store.ts";
import { refuseIfOnPostgres } from "./data-dir/postgres-mark.ts";
import { normalizePrefix } from "./http/address.ts";
import type { Listener } from "./http/bind.ts";
import { requireLoopback } from "./http/loopback.ts";
import { refuseUnimportedGoData } from "./import/import-cluster.ts";
import { openPorts } from "./ports.ts";
import { createReplica, type Replica } from "./replicas/replica.ts";
import type { Surroundings } from "./surroundings.ts";

export interface Controller {
  /** Where a client on this host reaches it, with the prefix but without `/v1`. */
  readonly url: string;
  /** The leaf certificate that it started with, as PEM. */
  readonly certificate?: string;
  /** The port of its SSH jump server. */
  readonly sshPort?: number;
  /** For as long as that account exists. */
  readonly bootstrapAdmin?: BootstrapAdmin;
  /**
   * Drops every connection, which a replica first lets drain. What was acknowledged is on disk, and
   * VMs keep running.
   */
  close(): Promise<void>;
}

/** Starts a controller, by default with TLS and authentication. */
export async function startController(options: ControllerOptions): Promise<Controller> {
  const { dataDir, tls, logger = createLogger(), clock = systemClock } = options;
  const isOpen = options.authentication === false;
  if (isOpen) requireLoopback(options.listen, "--listen");
  const prefix = normalizePrefix(options.apiPrefix ?? "");

  if (!isOpen && !options.databaseUrl) refuseUnimportedGoData(dataDir);
  const lifetime = new AbortController();
  const { store, replica } = await openState(options, { clock, logger, signal: lifetime.signal });
  const cluster = startCluster({
    store,
    replica,
    clock,
    logger,
    signal: lifetime.signal,
    metrics: options.metrics,
    isOpen,
    advertiseWebSocketRpc: options.advertiseWebSocketRpc ?? true,
    workerOfflineTimeoutMs: options.workerOfflineTimeoutMs ?? DEFAULTS.workerOfflineTimeoutMs,
    pingIntervalMs: options.pingIntervalMs ?? DEFAULTS.pingIntervalMs,
    exec: options.exec,
  });
  const listeners: Listener[] = [];

  async function stop(): Promise<void> {
    const lastWrites = replica?.drain.awaitWrites();
    await Promise.all(listeners.map((listener) => listener.close(lastWrites)));
    lifetime.abort();
    await cluster.heartbeats.flush();
    await replica?.leave();
    await store.close();
  }

  async function drainAndStop(): Promise<void> {
    await replica?.retire(options.drainTimeoutMs ?? DEFAULTS.drainTimeoutMs);
    await stop();
  }

  const token = options.bootstrapAdminToken;
  const ensureAdmin = async (): Promise<BootstrapAdmin | undefined> =>
    isOpen ? undefined : ensureBootstrapAdmin(cluster, token);

  try {
    // Whoever gave the token may use it as soon as the port answers.
    const givenAdmin = token === undefined ? undefined : await ensureAdmin();
    const ports = await openPorts(cluster, options, prefix, (listener) => listeners.push(listener));
    await recordKeyFiles(dataDir, {
      secretKey: options.secretKeyFile,
      ...(tls && { certificate: tls.certificateFile, certificateKey: tls.keyFile }),
      sshHostKey: options.jumpServer?.hostKeyFile,
    });
    // Last, or a start that then fails would have made a token that nobody was shown.
    const bootstrapAdmin = givenAdmin ?? (await ensureAdmin());
    let closing: Promise<void> | undefined;
    return { ...ports, bootstrapAdmin, close: () => (closing ??= drainAndStop()) };
  } catch (error) {
    await stop();
    throw error;
  }
}

async function openState(
  options: ControllerOptions,
  surroundings: Omit<Surroundings, "store">,
): Promise<{ store: Store; replica?: Replica }> {
  if (!options.databaseUrl) {
    refuseIfOnPostgres(options.dataDir);
    return { store: await openStore(options) };
  }
  const { store, secretKey } = await openSharedStore(options, options.databaseUrl);
  return { store, replica: createReplica({ ...surroundings, store }, secretKey) };
}
