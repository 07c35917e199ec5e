import { createMetrics, type Metrics } from "@orchard/app-kit/telemetry";
import { afterSync, createGate, type Gate, OPEN_GATE } from "./accounts/gate.ts";
import { createQuotas, type Quotas } from "./accounts/quotas.ts";
import type { ExecOptions } from "./exec/options.ts";
import { pushImageChanges } from "./images/push.ts";
import { measureFleet } from "./metrics/fleet.ts";
import { type ClaimDesk, openClaimDesk } from "./pools/claim-desk.ts";
import { startPoolLoop } from "./pools/pool-loop.ts";
import type { Replica } from "./replicas/replica.ts";
import { shareLinks } from "./replicas/shared-links.ts";
import { startExpiryLoop } from "./scheduling/expiry-loop.ts";
import { startHealthLoop } from "./scheduling/health-loop.ts";
import { type PlacementLoop, trackPlacement } from "./scheduling/placement-loop.ts";
import type { Surroundings } from "./surroundings.ts";
import { type Broker, createBroker } from "./tunnels/broker.ts";
import { createVmFeed, type VmFeed } from "./vms/feed.ts";
import { createHeartbeats, type Heartbeats, shareHeartbeats } from "./workers/heartbeats.ts";
import { createLinks, type Links } from "./workers/links.ts";
import { type Presence, trackPresence } from "./workers/presence.ts";
import { pushSyncs } from "./workers/push.ts";

/** A controller without its network: the state, and the loops that act on it. */
export interface Cluster extends ClusterOptions {
  readonly gate: Gate;
  readonly quotas: Quotas;
  readonly feed: VmFeed;
  readonly links: Links;
  readonly heartbeats: Heartbeats;
  readonly presence: Presence;
  readonly placement: PlacementLoop;
  readonly claims: ClaimDesk;
  readonly broker: Broker;
  readonly metrics: Metrics;
}

export interface ClusterOptions extends Surroundings {
  /** There is no authentication. */
  readonly isOpen: boolean;
  readonly advertiseWebSocketRpc: boolean;
  readonly workerOfflineTimeoutMs: number;
  readonly pingIntervalMs: number;
  readonly exec?: ExecOptions;
  readonly metrics?: Metrics;
  /** Set if it is one of several. */
  readonly replica?: Replica;
}

export function startCluster(options: ClusterOptions): Cluster {
  const { replica, workerOfflineTimeoutMs } = options;
  const ownGate = options.isOpen ? OPEN_GATE : createGate(options);
  const gate = replica ? afterSync(ownGate, options.store) : ownGate;
  const quotas = createQuotas();
  const links = replica ? shareLinks(options, replica) : createLinks();
  const heartbeats = replica
    ? shareHeartbeats(options, replica.members, workerOfflineTimeoutMs)
    : createHeartbeats(options);
  const presence = trackPresence(options, links, heartbeats, workerOfflineTimeoutMs);
  const placement = trackPlacement(options, presence);
  const lead = (leading: Surroundings): void => {
    placement.lead(leading);
    startHealthLoop(leading, presence);
    startExpiryLoop(leading);
    startPoolLoop(leading, presence, placement);
  };
  if (replica) replica.members.whileLeading(lead);
  else lead(options);
  const claims = openClaimDesk(options, presence);
  pushSyncs(options, links);
  pushImageChanges(options, links);
  const feed = createVmFeed(options, presence.changes);
  const broker = createBroker(links, options.clock, replica?.id);
  const { metrics = createMetrics(options.logger) } = options;
  measureFleet(metrics, options, presence);
  return {
    ...options,
    metrics,
    gate,
    quotas,
    feed,
    links,
    heartbeats,
    presence,
    placement,
    claims,
    broker,
  };
}
