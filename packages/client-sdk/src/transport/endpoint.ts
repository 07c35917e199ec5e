import type { Socket } from "node:net";
import { Header, USER_AGENT } from "@orchard/api-types";

/** A service account. */
export interface Credentials {
  readonly name: string;
  readonly token: string;
}

/** Opens a TCP connection, or fails as `net.connect` does. */
export type Dial = (host: string, port: number) => Promise<Socket>;

/** A controller, and how to trust it and log in. */
export interface Endpoint {
  /** With the API prefix, and without `/v1` or a final slash. */
  readonly url: string;
  readonly credentials?: Credentials;
  /** The one certificate to trust, as PEM. Without it, the host's root CAs. */
  readonly certificate?: string;
  /** What to do if it cannot be reached, for a user who may have meant another. */
  readonly alternative?: string;
  /** For a worker that may not open its own connections. */
  readonly dial?: Dial;
}

export function isSecure(endpoint: Endpoint): boolean {
  return endpoint.url.startsWith("https:");
}

/** As `net.connect` takes it: with the scheme's default port, and an IPv6 address unbracketed. */
export function addressOf(endpoint: Endpoint): { host: string; port: number } {
  const { hostname, port } = new URL(endpoint.url);
  const defaultPort = isSecure(endpoint) ? 443 : 80;
  return { host: hostname.replace(/^\[|\]$/g, ""), port: Number(port || defaultPort) };
}

export function httpHeaders({ credentials }: Endpoint): Record<string, string> {
  if (!credentials?.name || !credentials.token) return { "user-agent": USER_AGENT };
  const login = Buffer.from(`${credentials.name}:${credentials.token}`).toString("base64");
  return { "user-agent": USER_AGENT, authorization: `Basic ${login}` };
}

export function grpcHeaders({ credentials }: Endpoint): Record<string, string> {
  if (!credentials?.name || !credentials.token) return { "user-agent": USER_AGENT };
  return {
    "user-agent": USER_AGENT,
    [Header.accountName]: credentials.name,
    [Header.accountToken]: credentials.token,
  };
}
