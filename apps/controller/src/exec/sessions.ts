import { isDeepStrictEqual } from "node:util";
import { Limit, OrchardError, type VmIdentity } from "@orchard/api-types";
import { onAbort } from "@orchard/app-kit";
import type { WebSocket } from "ws";
import { type Caller, GUEST_ROLES } from "../accounts/caller.ts";
import type { Cluster } from "../cluster.ts";
import type { StreamSpec } from "./command.ts";
import { holdNameOf } from "./find-holder.ts";
import { lifeKey, onLifeEnd } from "./life.ts";
import { Session } from "./session.ts";
import type { Slot } from "./slots.ts";

export interface SessionRequest {
  readonly caller: Caller;
  /** Makes the session reconnectable. */
  readonly id: string | undefined;
  /** Left out, to attach to whatever the session runs. */
  readonly spec: StreamSpec | undefined;
  /** The watermark to replay from, before any live frame. */
  readonly history: number | undefined;
}

/** An id means something only to the account that chose it, and only for one life of one VM. */
export interface Sessions {
  /** The session to attach to, or `undefined` if one may be started. Throws if neither. */
  find(vm: VmIdentity, request: SessionRequest): Session | undefined;
  /** Runs the command, with `socket` attached. It lasts no longer than its VM and its account. */
  start(
    slot: Slot,
    request: SessionRequest & { readonly spec: StreamSpec },
    socket: WebSocket,
  ): void;
}

export function createSessions(cluster: Cluster): Sessions {
  const byAccount = new Map<string | undefined, Map<string, Session>>();
  const keyOf = (vm: VmIdentity, id: string): string => `${lifeKey(vm)}/${id}`;

  function remember({ name }: Caller, key: string, session: Session): void {
    const sessions = byAccount.get(name) ?? new Map<string, Session>();
    byAccount.set(name, sessions.set(key, session));
    onAbort(session.ended, () => {
      if (sessions.delete(key) && sessions.size === 0) byAccount.delete(name);
    });
  }

  return {
    find(vm, { caller, id, spec }) {
      if (id === undefined) return undefined;
      const sessions = byAccount.get(caller.name);
      const session = sessions?.get(keyOf(vm, id));
      if (session && spec && !isDeepStrictEqual(spec, session.spec)) {
        const message = `exec session ${JSON.stringify(id)} has another command or other options: leave the command out to attach, or choose another id`;
        throw new OrchardError("conflict", message);
      }
      if (!session && spec && (sessions?.size ?? 0) >= Limit.execSessionsPerAccount) {
        const message = `this account has ${Limit.execSessionsPerAccount} exec sessions: send "close" on those that it no longer needs`;
        throw new OrchardError("rate_limited", message);
      }
      return session;
    },

    start(slot, { caller, id, spec, history }, socket) {
      const session = new Session(cluster, slot, spec, id !== undefined);
      if (id !== undefined) {
        remember(caller, keyOf(slot.vm, id), session);
        cluster.replica?.holds.keep(holdNameOf(caller, slot.vm, id), session.ended);
      }
      session.attach(socket, history);
      onLifeEnd(cluster, slot.vm, session.ended, (reason) => session.cutShort(reason));
      cluster.gate.onRevoked(caller, GUEST_ROLES, session.ended, () =>
        session.cutShort("the service account was revoked"),
      );
    },
  };
}
