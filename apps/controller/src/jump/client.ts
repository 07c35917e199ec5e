import type { Socket } from "node:net";
import { messageOf } from "@orchard/api-types";
import { childScope, onAbort } from "@orchard/app-kit";
import type { AuthContext, Connection, ServerChannel, TcpipRequestInfo } from "ssh2";
import { type Caller, GUEST_ROLES, NOBODY, requireRole } from "../accounts/caller.ts";
import type { Cluster } from "../cluster.ts";
import { reachVm } from "../tunnels/reach.ts";
import { relay } from "../tunnels/relay.ts";
import { channelDuplex } from "./channel.ts";
import { Reason, refuseChannel } from "./refuse.ts";

/** OpenSSH's `MaxAuthTries`. */
const MAX_PASSWORDS = 6;
const MAX_CHANNELS = 256;

export interface Visit {
  readonly client: Connection;
  readonly socket: Socket;
  /** Aborts when the socket has closed. */
  readonly signal: AbortSignal;
}

/** Admits a service account by its token, for as long as it may connect to VMs. */
export function admit(cluster: Cluster, visit: Visit, admitsAnyone: boolean): void {
  const { gate } = cluster;
  const { client, socket, signal } = visit;
  let passwords = 0;

  async function logIn(attempt: AuthContext): Promise<Caller | undefined> {
    if (attempt.method !== "password") return undefined;
    const credentials = { name: attempt.username, token: attempt.password };
    const caller = await gate.logIn([credentials], socket.remoteAddress);
    requireRole(caller, GUEST_ROLES);
    return caller;
  }

  client.on("authentication", async (attempt) => {
    const isAnyone = admitsAnyone && attempt.method === "none";
    const caller = await logIn(attempt).catch(() => void passwords++);
    if (caller) gate.onRevoked(caller, GUEST_ROLES, signal, () => socket.destroy());
    if (socket.destroyed) return;
    if (caller || isAnyone) {
      serveChannels(cluster, visit, caller ?? NOBODY);
      attempt.accept();
    } else if (passwords < MAX_PASSWORDS) attempt.reject(["password"]);
    else client.end();
  });
}

/** Serves `ssh -J`, `-W` and `-L`, where the host is a VM's name. */
function serveChannels(cluster: Cluster, visit: Visit, caller: Caller): void {
  const { broker, quotas, logger } = cluster;
  const { client, socket, signal } = visit;
  let channels = 0;

  async function forward(
    accept: () => ServerChannel,
    { destIP: name, destPort: port }: TcpipRequestInfo,
    signal: AbortSignal,
  ): Promise<void> {
    quotas.take(caller, "tunnelsPerAccount", signal);
    if (cluster.replica) onAbort(signal, cluster.replica.drain.begin("session"));
    await cluster.store.sync();
    if (port < 1 || port > 65_535) throw new Error(`there is no port ${port}`);
    const far = await reachVm(cluster, name, { waitSeconds: 0, signal }, (target, signal) =>
      broker.connect(target, port, signal),
    );
    logger.info({ account: caller.name, name, port }, "Open an SSH channel to a port of a VM");
    await relay(channelDuplex(accept(), socket), far, logger, signal);
  }

  client.on("session", (_accept, reject) => {
    const advice = "this server only forwards: ssh -J ACCOUNT@CONTROLLER:PORT USER@VM";
    refuseChannel(client, reject, Reason.unknownChannelType, advice);
  });
  client.on("tcpip", async (accept, reject, request) => {
    if (channels === MAX_CHANNELS) {
      const advice = `a connection carries ${MAX_CHANNELS} channels at most: open another`;
      return refuseChannel(client, reject, Reason.resourceShortage, advice);
    }
    channels++;
    const channel = childScope(signal);
    await forward(accept, request, channel.signal).catch((error: unknown) => {
      if (!signal.aborted) refuseChannel(client, reject, Reason.connectFailed, messageOf(error));
    });
    channel.abort();
    channels--;
  });
}
