import type { PoolFailure, Vm } from "@orchard/api-types";

const FIRST_BACKOFF_MS = 1_000;
const MAX_BACKOFF_MS = 5 * 60_000;
/** Where no worker reports `ready`, a quiet spell is the only sign that a template works. */
const FORGOTTEN_AFTER_MS = 10 * 60_000;

/** One more try has failed. The first is made up for at once, and then the delay doubles. */
export function countFailure(
  last: PoolFailure | undefined,
  cause: Pick<PoolFailure, "message" | "vm">,
  now: number,
): PoolFailure {
  const count = (last?.count ?? 0) + 1;
  const delay = count === 1 ? 0 : Math.min(FIRST_BACKOFF_MS * 2 ** (count - 2), MAX_BACKOFF_MS);
  return { ...cause, count, failedAt: new Date(now), retryAt: new Date(now + delay) };
}

/** A pool's failure as it stands now. It is `last` itself if nothing has changed. */
export function reviewFailure(
  last: PoolFailure | undefined,
  { failed, provenAt }: { readonly failed: Iterable<Vm>; readonly provenAt: number },
  now: number,
): PoolFailure | undefined {
  const isOver = last && (provenAt > last.failedAt.getTime() || now >= forgottenAt(last));
  let failure = isOver ? undefined : last;
  let hasCounted = false;
  for (const { name, createdAt, statusMessage } of failed) {
    if (name === last?.vm) continue;
    const cause = { vm: name, message: statusMessage ?? "its worker gave no reason" };
    // Members that were made before the last failure belong to the same try.
    if (failure && (hasCounted || createdAt < failure.failedAt)) {
      failure = { ...failure, ...cause };
    } else {
      failure = countFailure(failure, cause, now);
      hasCounted = true;
    }
  }
  return failure;
}

export function forgottenAt({ retryAt }: PoolFailure): number {
  return retryAt.getTime() + FORGOTTEN_AFTER_MS;
}
