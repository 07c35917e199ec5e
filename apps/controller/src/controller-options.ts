import type { Clock, Logger } from "@orchard/app-kit";
import type { Metrics } from "@orchard/app-kit/telemetry";
import type { StoreLocation } from "./data-dir/open-store.ts";
import type { ExecOptions } from "./exec/options.ts";
import type { ListenAddress } from "./http/address.ts";
import type { JumpServerOptions } from "./jump/options.ts";
import type { CertificateFiles } from "./tls/certificate.ts";

export interface ControllerOptions extends StoreLocation {
  readonly listen: ListenAddress;
  /** Makes it one of any number of replicas on this PostgreSQL database, in place of SQLite. */
  readonly databaseUrl?: string;
  /** Where the other replicas reach this one, with no proxy between. Left out, where it listens. */
  readonly advertiseUrl?: string;
  /** How long a replica that is closed waits for its tunnels to end. 20 seconds if left out. */
  readonly drainTimeoutMs?: number;
  /** A path that goes before `/v1`. */
  readonly apiPrefix?: string;
  /** Files to serve, reloaded when they change. Left out, a self-signed pair in `dataDir`. */
  readonly tls?: CertificateFiles | false;
  /** With `false` anyone may do anything, so only loopback is served, and no other site's pages. */
  readonly authentication?: false;
  /** Creates or resets the account `bootstrap-admin` with this token. */
  readonly bootstrapAdminToken?: string;
  /** With `false`, Go Orchard's workers choose gRPC. Both protocols are served regardless. */
  readonly advertiseWebSocketRpc?: boolean;
  /** How long a worker may be silent before its VMs fail. Three minutes if left out. */
  readonly workerOfflineTimeoutMs?: number;
  /** How often idle streams and tunnels show a proxy that they are alive. */
  readonly pingIntervalMs?: number;
  /** Left out, they are only served on `/metrics`. */
  readonly metrics?: Metrics;
  readonly exec?: ExecOptions;
  /** Left out, there is no SSH jump server. */
  readonly jumpServer?: JumpServerOptions;
  readonly logger?: Logger;
  readonly clock?: Clock;
}

export const DEFAULTS = {
  workerOfflineTimeoutMs: 3 * 60_000,
  /** More often than clients expect, to stay within even a short idle timeout of a proxy. */
  pingIntervalMs: 2_000,
  /** With the last writes, this is still within the 30 seconds that Kubernetes allows. */
  drainTimeoutMs: 20_000,
} as const;
