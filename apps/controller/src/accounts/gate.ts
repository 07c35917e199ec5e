import { hash } from "node:crypto";
import type { IncomingHttpHeaders } from "node:http";
import { OrchardError, type Role, type ServiceAccount } from "@orchard/api-types";
import { onAbort, pause } from "@orchard/app-kit";
import type { Store } from "@orchard/store";
import { onChange } from "../collections.ts";
import { resumeSession } from "../sessions/resume.ts";
import type { Surroundings } from "../surroundings.ts";
import { Topics } from "../topics.ts";
import { ANYONE, type Caller, hasRole } from "./caller.ts";
import { type Credentials, isSameSecret } from "./credentials.ts";
import { createThrottle } from "./throttle.ts";

/** How long an address that has guessed too often waits for each answer. */
const THROTTLED_DELAY_MS = 500;
/** A token this long is not found by guessing, so its owner need not wait with the guessers. */
const UNGUESSABLE_TOKEN_LENGTH = 24;

/** Lets accounts in, and turns them out again. */
export interface Gate {
  /**
   * `candidates` are the readings of one set of credentials. `undefined` if none were given, and
   * then a session's cookie in `headers` will do.
   */
  logIn(
    candidates: readonly Credentials[] | undefined,
    address: string | undefined,
    headers?: IncomingHttpHeaders,
  ): Promise<Caller>;
  /** Throws if the caller has been revoked since logging in. */
  recheck(caller: Caller, roles: readonly Role[]): void;
  /** Calls back if, before `signal` aborts, the caller's account, token, session or `roles` go. */
  onRevoked(
    caller: Caller,
    roles: readonly Role[],
    signal: AbortSignal,
    callback: () => void,
  ): void;
}

/** For `orchard dev`, which ignores any credentials. */
export const OPEN_GATE: Gate = { logIn: async () => ANYONE, recheck() {}, onRevoked() {} };

/** Lets a request in only once the view has all that any replica has acknowledged. */
export function afterSync(gate: Gate, store: Store): Gate {
  return {
    ...gate,
    async logIn(...request) {
      // The cause names the database, so it is kept from a caller who has not logged in yet.
      await store.sync().catch((cause: unknown) => {
        throw new OrchardError("unavailable", "the controller's database is away: try again", {
          cause,
        });
      });
      return gate.logIn(...request);
    },
  };
}

export function createGate(surroundings: Surroundings): Gate {
  const { store, clock, logger, signal } = surroundings;
  const { accounts } = store.view;
  const throttle = createThrottle();
  const changes = new Topics();
  onChange(surroundings, "accounts", ({ name }) => changes.publish(name));

  function find(candidates: readonly Credentials[]): ServiceAccount | undefined {
    for (const { name, token } of candidates) {
      const account = accounts.get(name);
      if (account?.token && isSameSecret(token, account.token)) return account;
    }
    return undefined;
  }

  async function refuse([first]: readonly Credentials[], address: string): Promise<never> {
    const guess = hash("sha256", `${first?.name}:${first?.token}`, "base64");
    if (await throttle.countFailure(address, guess)) {
      await pause(clock, THROTTLED_DELAY_MS, signal);
      const message =
        "too many failed logins from this address: check the account's name and token";
      throw new OrchardError("rate_limited", message);
    }
    // A name that is no account's may be a token typed in the wrong place.
    logger.warn({ account: accounts.get(first?.name ?? "")?.name, address }, "a login failed");
    throw new OrchardError("unauthenticated", "the service account's name or token is wrong");
  }

  function isRevoked({ name, token }: Caller, roles: readonly Role[]): boolean {
    if (name === undefined) return false;
    const account = accounts.get(name);
    return !account || account.token !== token || !hasRole(account, roles);
  }

  return {
    async logIn(candidates, address = "", headers = {}) {
      if (!candidates) {
        const resumed = resumeSession({ store, clock }, headers);
        if (resumed) return resumed;
        const message =
          'this needs a service account: add one to the context with "orchard context create"';
        throw new OrchardError("unauthenticated", message);
      }
      const account = find(candidates) ?? (await refuse(candidates, address));
      const isGuessable = (account.token?.length ?? 0) < UNGUESSABLE_TOKEN_LENGTH;
      // A right guess waits too, or a guesser could take any answer that is not quick for a refusal.
      if (isGuessable && (await throttle.isOver(address)))
        await pause(clock, THROTTLED_DELAY_MS, signal);
      return account;
    },

    recheck(caller, roles) {
      if (isRevoked(caller, roles))
        throw new OrchardError("unauthenticated", "the service account was revoked");
    },

    onRevoked(caller, roles, until, callback) {
      const check = (): void => {
        if (isRevoked(caller, roles)) callback();
      };
      changes.listen(caller.name ?? "", until, check);
      check();
      if (caller.sessionEndsAt !== undefined)
        onAbort(until, clock.after(caller.sessionEndsAt - clock.now(), callback));
    },
  };
}
