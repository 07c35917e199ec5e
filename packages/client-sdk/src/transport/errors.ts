import { type IncomingMessage, STATUS_CODES } from "node:http";
import {
  API_ERROR_STATUS,
  type ApiErrorCode,
  isOrchardError,
  messageOf,
  OrchardError,
} from "@orchard/api-types";
import { isLoopback } from "../config/address.ts";
import { readBody } from "./body.ts";
import { distrustIn } from "./distrust.ts";
import { type Endpoint, isSecure } from "./endpoint.ts";
import type { Route } from "./route.ts";

const MAX_ERROR_BYTES = 64 * 1024;
/** How Go and nginx answer plain HTTP on a TLS port. */
const SENT_TO_TLS_PORT = /HTTP request (was sent )?to (an )?HTTPS/;
const CODES = Object.keys(API_ERROR_STATUS) as ApiErrorCode[];
const NOUNS: Readonly<Record<string, string>> = {
  vms: "VM",
  workers: "worker",
  "service-accounts": "service account",
};

/** The error for a reply that is not a success. */
export async function refusalOf(response: IncomingMessage, route: Route): Promise<OrchardError> {
  const status = response.statusCode ?? 0;
  const text = await readBody(response, MAX_ERROR_BYTES).catch(() => "");
  if (status === 400 && SENT_TO_TLS_PORT.test(text)) {
    return new OrchardError(
      "bad_config",
      "the controller serves TLS: use https:// in its address",
      { status },
    );
  }
  const body = parseRefusal(text);
  const code = CODES.find((known) => known === body?.code) ?? codeOfStatus(status);
  const detail = typeof body?.message === "string" ? body.message : explain(response, route);
  const summary = `${status} ${STATUS_CODES[status] ?? "Unknown Status"}`;
  const message = `the controller answered ${summary}${detail ? ` (${oneLine(detail)})` : ""}`;
  return new OrchardError(code, message, { status });
}

function parseRefusal(text: string): { message?: unknown; code?: unknown } | null {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

/** The error for a controller that cannot be reached or trusted, or a connection that broke. */
export function unreachable(endpoint: Endpoint, cause: unknown): OrchardError {
  if (isOrchardError(cause)) return cause;
  const distrust = distrustIn(cause);
  if (distrust) return distrust;
  const code = String((cause as NodeJS.ErrnoException | undefined)?.code);
  const reason = oneLine(REASONS[code] ?? (messageOf(cause) || code));
  const advice = [adviceFor(endpoint, code), endpoint.alternative].filter(Boolean).join("; ");
  const message = `cannot reach the controller at ${endpoint.url} (${reason}): ${advice}`;
  return new OrchardError("unreachable", message, { cause });
}

/** Whether trying again may help, as it does while a controller restarts. */
export function isTransient(error: unknown): error is OrchardError {
  return isOrchardError(error, "unreachable", "unavailable", "rate_limited");
}

const REASONS: Readonly<Record<string, string>> = {
  ECONNREFUSED: "connection refused",
  ECONNRESET: "the connection broke",
  ENOTFOUND: "no such host",
  EPROTO: "the TLS handshake failed",
};

function adviceFor(endpoint: Endpoint, code: string): string {
  // A TLS port hangs up on plain HTTP, or answers with an alert.
  if (!isSecure(endpoint) && /^(ECONNRESET|HPE_)/.test(code)) {
    return "check that it runs, and use https:// if it serves TLS";
  }
  return !isSecure(endpoint) && isLoopback(endpoint.url)
    ? 'start one with "orchard dev", or set ORCHARD_URL to another'
    : "check that it runs, and that the address is right";
}

function codeOfStatus(status: number): ApiErrorCode {
  // What a proxy answers while the controller behind it is away.
  if (status === 502 || status === 504) return "unavailable";
  const code = CODES.find((candidate) => API_ERROR_STATUS[candidate] === status);
  return code ?? (status >= 500 ? "internal" : "bad_request");
}

/** Words for the replies that Go Orchard's controller leaves empty. */
function explain({ statusCode, headers }: IncomingMessage, { path }: Route): string | undefined {
  const [collection = "", name] = path;
  const subject = name && NOUNS[collection] && `${NOUNS[collection]} ${JSON.stringify(name)}`;
  if (headers.location) return `use the address that it redirects to: ${headers.location}`;
  if (statusCode === 401) return "check the service account's name and token";
  if (statusCode === 404) return subject ? `there is no ${subject}` : "check the controller's URL";
  return undefined;
}

export function oneLine(text: string): string {
  return text.replace(/\p{Cc}+/gu, " ").trim();
}
