import { isOrchardError } from "@orchard/api-types";

/** For `catch`: a VM that was deleted, restarted or failed meanwhile needs no more reports. */
export function ignoreIfOutdated(error: unknown): void {
  const isOutdated = isOrchardError(error) && (error.status === 404 || error.status === 412);
  if (!isOutdated) throw error;
}

/** For `catch` on a loop that only ends by being aborted. */
export function ignoreIfAborted(signal: AbortSignal): (error: unknown) => void {
  return (error) => {
    if (!signal.aborted) throw error;
  };
}
