import type { IncomingMessage } from "node:http";
import type { Socket } from "node:net";
import type { Membership, SharedStore } from "@orchard/store/postgres";
import type { Surroundings } from "../surroundings.ts";
import { createLinks, type Links } from "../workers/links.ts";
import { createChannel } from "./channel.ts";
import { Drain } from "./drain.ts";
import { createHolds, type Holds, purgeHolds } from "./holds.ts";
import { Members } from "./members.ts";
import { createPeers, type Peers } from "./peers.ts";

/** What a controller needs to be one of several. */
export interface Replica {
  readonly id: string;
  readonly members: Members;
  readonly holds: Holds;
  readonly peers: Peers;
  readonly drain: Drain;
  /** The links that end at this replica. */
  readonly ownLinks: Links;
  /** Takes a socket that says it is from a replica, and passes it on once it has proved that. */
  readonly admit: (socket: Socket) => void;
  onAdmitted(serve: (socket: Socket) => void): void;
  isFromPeer(request: Pick<IncomingMessage, "socket">): boolean;
  join(address: string): Promise<void>;
  /** Turns unready, gives up the lead, and goes on serving until its sessions or the time end. */
  retire(timeoutMs: number): Promise<void>;
  leave(): Promise<void>;
}

export function createReplica(
  surroundings: Surroundings & { readonly store: SharedStore },
  secretKey: string,
): Replica {
  const { store, clock, logger } = surroundings;
  const members = new Members(surroundings);
  const channel = createChannel(secretKey);
  const drain = new Drain(clock);
  const admitted = new WeakSet<Socket>();
  let membership: Membership | undefined;
  members.whileLeading((leading) => purgeHolds(leading, members));
  return {
    id: store.replicaId,
    members,
    drain,
    holds: createHolds(surroundings, store.replicaId),
    peers: createPeers(surroundings, members, channel),
    ownLinks: createLinks(),
    admit: (socket) => void channel.server.emit("connection", socket),
    onAdmitted: (serve) =>
      void channel.server.on("secureConnection", (socket) => {
        admitted.add(socket);
        serve(socket);
      }),
    isFromPeer: ({ socket }) => admitted.has(socket),
    async join(address) {
      membership = await store.join({ address, onStanding: members.update });
    },
    async retire(timeoutMs) {
      logger.info({}, "draining");
      drain.isDraining = true;
      members.endTerm();
      await Promise.all([membership?.resign(), drain.awaitSessions(timeoutMs)]);
    },
    leave: async () => membership?.leave(),
  };
}
