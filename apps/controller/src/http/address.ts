import { OrchardError } from "@orchard/api-types";

export interface ListenAddress {
  /** Left out, every interface. */
  readonly host?: string;
  /** 0 takes any free port. */
  readonly port: number;
}

export function formatAddress({ host = "", port }: ListenAddress): string {
  return `${host.includes(":") ? `[${host}]` : host}:${port}`;
}

/** How a client reaches `address`. If that is every interface, `anyHost` stands for them. */
export function urlOf(
  { host = "", port }: ListenAddress,
  isSecure: boolean,
  anyHost = "127.0.0.1",
): string {
  const reachable = ["", "0.0.0.0", "::"].includes(host) ? anyHost : host;
  return `${isSecure ? "https" : "http"}://${formatAddress({ host: reachable, port })}`;
}

/** `""`, or a path with a leading slash and no trailing one. */
export function normalizePrefix(apiPrefix: string): string {
  const segments = apiPrefix.split("/").filter((segment) => segment !== "");
  if (segments.every((segment) => /^(?!\.\.?$)[\w.~-]+$/.test(segment))) {
    return segments.map((segment) => `/${segment}`).join("");
  }
  const message = `the API prefix ${JSON.stringify(apiPrefix)} may hold only letters, digits and / _ . ~ -`;
  throw new OrchardError("bad_config", message);
}
