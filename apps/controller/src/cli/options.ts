import { join, resolve } from "node:path";
import { DEFAULT_PORT, OrchardError } from "@orchard/api-types";
import type { ValuesOf } from "@orchard/app-kit/cli";
import { orchardHome } from "@orchard/client-sdk";
import type { ControllerOptions } from "../controller-options.ts";
import type { StoreLocation } from "../data-dir/open-store.ts";
import type { RunFlags } from "./run-command.ts";
import type { databaseFlags, storeFlags } from "./store-flags.ts";

const MIN_INTERVAL_MS = 1_000;

export function storeLocationOf({
  dataDir,
  secretKeyFile,
}: ValuesOf<typeof storeFlags>): StoreLocation {
  return { dataDir: resolve(dataDir ?? join(orchardHome(), "controller")), secretKeyFile };
}

/** The variable keeps the password out of the list of processes. */
export function databaseUrlOf(
  { databaseUrl }: ValuesOf<typeof databaseFlags>,
  env: NodeJS.ProcessEnv,
): string | undefined {
  const url = (databaseUrl ?? env.ORCHARD_DATABASE_URL)?.trim();
  // Or a secret that failed to expand would start a new, empty cluster on SQLite.
  if (url === "")
    refuse(
      "the database's URL is empty: give one, or drop --database-url and ORCHARD_DATABASE_URL",
    );
  return url;
}

function replicaOptionsOf(
  flags: RunFlags,
  env: NodeJS.ProcessEnv,
): Pick<ControllerOptions, "databaseUrl" | "advertiseUrl" | "drainTimeoutMs"> {
  const [databaseUrl, advertiseUrl] = [databaseUrlOf(flags, env), flags.advertiseUrl?.trim()];
  if (advertiseUrl !== undefined && !databaseUrl)
    refuse("--advertise-url is for controllers that share a database: add --database-url");
  if (
    advertiseUrl !== undefined &&
    !(/^https?:\/\//.test(advertiseUrl) && URL.canParse(advertiseUrl))
  ) {
    refuse(
      `--advertise-url must be like https://10.0.0.5:6120, not ${JSON.stringify(advertiseUrl)}`,
    );
  }
  if (flags.drainTimeout < 0) refuse("--drain-timeout cannot be negative");
  return { databaseUrl, advertiseUrl, drainTimeoutMs: flags.drainTimeout };
}

export function controllerOptionsOf(flags: RunFlags, env: NodeJS.ProcessEnv): ControllerOptions {
  if (flags.experimentalRpcV2 && flags.noExperimentalRpcV2) {
    refuse("--experimental-rpc-v2 and --no-experimental-rpc-v2 contradict each other: drop one");
  }
  const bootstrapAdminToken = env.ORCHARD_BOOTSTRAP_ADMIN_TOKEN?.trim();
  if (bootstrapAdminToken === "")
    refuse("ORCHARD_BOOTSTRAP_ADMIN_TOKEN is empty: give it a token, or unset it");
  return {
    ...storeLocationOf(flags),
    ...replicaOptionsOf(flags, env),
    listen: flags.listen ?? { port: portOf(env.PORT?.trim()) },
    apiPrefix: flags.apiPrefix,
    tls: tlsOf(flags),
    bootstrapAdminToken,
    advertiseWebSocketRpc: !flags.noExperimentalRpcV2,
    workerOfflineTimeoutMs: interval("--worker-offline-timeout", flags.workerOfflineTimeout),
    // To Go Orchard, 0 means the default.
    pingIntervalMs: interval(
      "--experimental-ping-interval",
      flags.experimentalPingInterval || undefined,
    ),
    exec: execOf(flags),
    jumpServer: jumpServerOf(flags),
  };
}

function portOf(text: string | undefined): number {
  if (!text) return DEFAULT_PORT;
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  return refuse(`PORT must be a number up to 65535, not ${JSON.stringify(text)}`);
}

export function checkCertificateFlags({
  controllerCert,
  controllerKey,
}: Pick<RunFlags, "controllerCert" | "controllerKey">): void {
  if (Boolean(controllerCert) === Boolean(controllerKey)) return;
  refuse("--controller-cert and --controller-key go together: pass both");
}

function tlsOf(flags: RunFlags): ControllerOptions["tls"] {
  const { controllerCert, controllerKey, insecureNoTls } = flags;
  if (insecureNoTls && (controllerCert || controllerKey)) {
    refuse("--insecure-no-tls serves no certificate: drop it, or the certificate's flags");
  }
  checkCertificateFlags(flags);
  if (!controllerCert || !controllerKey) return insecureNoTls ? false : undefined;
  return { certificateFile: resolve(controllerCert), keyFile: resolve(controllerKey) };
}

function execOf(flags: RunFlags): ControllerOptions["exec"] {
  // Go Orchard 0.55.0 has the second name.
  const sessionRetentionMs = flags.execSessionRetentionTtl ?? flags.execSessionExitTtl;
  if ((sessionRetentionMs ?? 0) < 0) refuse("--exec-session-retention-ttl cannot be negative");
  const sshKeepaliveIntervalMs = interval(
    "--exec-ssh-connection-keepalive-interval",
    flags.execSshConnectionKeepaliveInterval,
  );
  return { sessionRetentionMs, sshKeepaliveIntervalMs };
}

function jumpServerOf(flags: RunFlags): ControllerOptions["jumpServer"] {
  return (
    flags.listenSsh && {
      listen: flags.listenSsh,
      hostKeyFile: flags.sshHostKey ? resolve(flags.sshHostKey) : undefined,
      authentication: flags.insecureSshNoClientAuth ? false : undefined,
    }
  );
}

function interval(flag: string, ms: number | undefined): number | undefined {
  if (ms !== undefined && ms < MIN_INTERVAL_MS) refuse(`${flag} must be at least 1s`);
  return ms && Math.round(ms);
}

function refuse(message: string): never {
  throw new OrchardError("bad_config", message);
}
