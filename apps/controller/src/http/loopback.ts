import type { IncomingMessage } from "node:http";
import { isIPv4 } from "node:net";
import { OrchardError } from "@orchard/api-types";
import type { ListenAddress } from "./address.ts";

/** For a controller without authentication. `flag` is the one that chose the address. */
export function requireLoopback({ host = "", port }: ListenAddress, flag: string): void {
  if (isLoopbackHost(host)) return;
  const message = `a controller without authentication listens on loopback only: pass ${flag} 127.0.0.1:${port}`;
  throw new OrchardError("bad_config", message);
}

function isLoopbackHost(host: string): boolean {
  const bare = host.toLowerCase().replace(/^\[(.*)\]$/, "$1");
  return bare === "localhost" || bare === "::1" || (isIPv4(bare) && bare.startsWith("127."));
}

/**
 * Why a controller without authentication must refuse a request, if it must. Listening on loopback
 * keeps other machines out, but not web pages: their `Origin` gives them away, or their `Host` if
 * they have pointed a name of their own at 127.0.0.1.
 */
export function findForeignSender({
  headers,
  socket,
}: Pick<IncomingMessage, "headers" | "socket">): string | undefined {
  const authority = String(headers[":authority"] ?? headers.host ?? "");
  if (!isLoopbackHost(authority.replace(/:\d+$/, ""))) {
    return `the Host ${JSON.stringify(authority)} is refused: reach this controller as 127.0.0.1 or localhost`;
  }
  const { origin } = headers;
  const own = `${"encrypted" in socket ? "https" : "http"}://${authority}`;
  if (origin === undefined || origin.toLowerCase() === own.toLowerCase()) return undefined;
  return `the Origin ${JSON.stringify(origin)} is refused: this controller serves no other site's pages`;
}
