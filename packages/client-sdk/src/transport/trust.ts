// Only connections over TLS need this module, so import it on demand.
import { createTrust, type Trust } from "@orchard/tls-trust";
import type { Endpoint } from "./endpoint.ts";
import { unreachable } from "./errors.ts";

const trusts = new WeakMap<Endpoint, Trust>();

/** How REST, WebSocket and gRPC alike dial an `https` endpoint: by its pin, or else by PKI. */
export function trustOf(endpoint: Endpoint): Trust {
  try {
    const trust = trusts.get(endpoint) ?? createTrust({ certificate: endpoint.certificate });
    trusts.set(endpoint, trust);
    return trust;
  } catch (error) {
    throw unreachable(endpoint, error);
  }
}
