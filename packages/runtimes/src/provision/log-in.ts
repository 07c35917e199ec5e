import type { Duplex } from "node:stream";
import { messageOf } from "@orchard/api-types";
import { type GuestSession, waitForGuest } from "@orchard/guest";
import { RuntimeError } from "../errors.ts";
import type { Login } from "../guests/login.ts";
import { openScope } from "../host/signals.ts";
import type { ProvisionStep } from "../runtime.ts";

export interface SshTarget {
  /** Waits until the guest has an address. */
  address(signal: AbortSignal): Promise<string>;
  dialSsh(signal: AbortSignal): Promise<Duplex>;
}

/** The first boot of a large image on a busy host takes minutes. */
const LIMIT_MINUTES = 10;
/** Every boot has failed attempts. Only those of a slow one are worth telling. */
const REPORT_INTERVAL_MS = 10_000;

/** Waits until the guest lets us in, and says why if that takes long. */
export async function* logIn(
  target: SshTarget,
  login: Login,
  signal: AbortSignal,
): AsyncGenerator<ProvisionStep, GuestSession> {
  const scope = openScope(signal);
  let reason = "the guest has no IP address yet";
  scope.limit(LIMIT_MINUTES * 60_000, () => {
    const message = `SSH did not answer within ${LIMIT_MINUTES} minutes: ${reason}`;
    return new RuntimeError("ssh_failed", message);
  });

  async function wait(): Promise<GuestSession> {
    await target.address(scope.signal);
    reason = "no answer yet";
    return waitForGuest(target.dialSsh, login, {
      signal: scope.signal,
      onAttemptFailed(error): void {
        reason = messageOf(error.cause instanceof RuntimeError ? error.cause : error);
      },
    });
  }

  const waiting = wait();
  const settled = Promise.allSettled([waiting]);
  let handedOver = false;
  try {
    let told: string | undefined;
    while (!(await settlesWithin(settled, REPORT_INTERVAL_MS))) {
      if (reason === told) continue;
      told = reason;
      yield { type: "progress", message: `waiting for SSH: ${told}` };
    }
    handedOver = true;
    return await waiting;
  } finally {
    scope.close();
    // The reader may have left at a `yield`, just as the login succeeded.
    const [outcome] = await settled;
    if (!handedOver && outcome.status === "fulfilled") await outcome.value.close();
  }
}

function settlesWithin(promise: Promise<unknown>, ms: number): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, ms, false);
    promise.then(() => {
      clearTimeout(timer);
      resolve(true);
    });
  });
}
