import { Limit, OrchardError } from "@orchard/api-types";

export const DEFAULT_WAIT_SECONDS = 60;

export interface CallOptions {
  readonly signal?: AbortSignal;
}

export interface WaitOptions extends CallOptions {
  /** How long the controller waits for the VM to run and its worker to answer. 60 unless given. */
  readonly waitSeconds?: number;
}

/** The `wait` parameter. Never 0, for which Go Orchard's controller does not even try. */
export function waitParameter({ waitSeconds = DEFAULT_WAIT_SECONDS }: WaitOptions): number {
  checkInteger("waitSeconds", waitSeconds, 0, Limit.waitSeconds);
  return Math.max(waitSeconds, 1);
}

export function checkInteger(field: string, value: number, min: number, max: number): void {
  if (Number.isInteger(value) && value >= min && value <= max) return;
  const message = `${field} must be a whole number from ${min} to ${max}, not ${value}`;
  throw new OrchardError("invalid_argument", message);
}
