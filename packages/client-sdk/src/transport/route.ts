import { OrchardError } from "@orchard/api-types";
import type { Endpoint } from "./endpoint.ts";

/** What a request addresses. */
export interface Route {
  /** The segments after `/v1`, not yet encoded. */
  readonly path: readonly string[];
  readonly query?: Readonly<Record<string, string | number | boolean | undefined>>;
}

/** How long a controller may take to answer, on top of any `wait` that it was asked for. */
export const ANSWER_TIMEOUT_MS = 30_000;

export function urlOf(endpoint: Endpoint, { path, query = {} }: Route): URL {
  const url = new URL(`${endpoint.url}/v1/${path.map(encodeSegment).join("/")}`);
  for (const [name, value] of Object.entries(query)) {
    if (value !== undefined) url.searchParams.set(name, String(value));
  }
  return url;
}

export function answerTimeoutMs({ query }: Route): number {
  return ANSWER_TIMEOUT_MS + Number(query?.wait ?? 0) * 1000;
}

function encodeSegment(segment: string): string {
  // No encoding keeps these from addressing something else.
  if (segment === "" || segment === "." || segment === "..") {
    throw new OrchardError("invalid_argument", `"${segment}" cannot be a name`);
  }
  return percentEncode(segment);
}

/** `encodeURIComponent`, but half a surrogate pair is replaced instead of thrown on. */
export function percentEncode(text: string): string {
  return encodeURIComponent(Buffer.from(text).toString());
}
