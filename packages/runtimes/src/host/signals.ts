/** A controller that also aborts with `parent`. Unlike `AbortSignal.any`, it can be let go of. */
export interface Scope {
  readonly signal: AbortSignal;
  abort(reason: unknown): void;
  /** Aborts after `ms`, unless it is closed first. */
  limit(ms: number, reason?: () => Error): void;
  /** Ends whatever still waits on `signal`, and leaves nothing attached to the parent. */
  close(): void;
}

export function openScope(parent: AbortSignal): Scope {
  const controller = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  const follow = (): void => controller.abort(parent.reason);
  if (parent.aborted) follow();
  else parent.addEventListener("abort", follow, { once: true });
  return {
    signal: controller.signal,
    abort: (reason) => controller.abort(reason),
    limit(ms, reason): void {
      timer = setTimeout(() => controller.abort(reason?.()), ms);
    },
    close(): void {
      clearTimeout(timer);
      parent.removeEventListener("abort", follow);
      controller.abort();
    },
  };
}

/** Stops waiting for `promise` when `signal` aborts. */
export function abortable<T>(promise: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => reject(signal.reason);
    if (signal.aborted) giveUp();
    else signal.addEventListener("abort", giveUp, { once: true });
    promise.then(resolve, reject).finally(() => signal.removeEventListener("abort", giveUp));
  });
}
