import {
  decodeServiceAccount,
  encodeServiceAccount,
  type ServiceAccount,
  type WireServiceAccount,
} from "@orchard/api-types";
import { serviceAccountSchema } from "@orchard/api-types/schemas";
import * as z from "zod";
import type { Cluster } from "../cluster.ts";
import { sortedByName } from "../collections.ts";
import { named } from "../http/input.ts";
import { type Route, route } from "../http/route.ts";
import { jsonList } from "../http/streams.ts";
import { createAccount, deleteAccount, requireAccount, updateAccount } from "./accounts.ts";
import { type Caller, hasRole } from "./caller.ts";

export function accountRoutes(cluster: Cluster): Route[] {
  const { accounts } = cluster.store.view;
  return [
    route({
      endpoint: "GET /service-accounts",
      summary: "List service accounts",
      roles: ["admin:read"],
      response: z.array(serviceAccountSchema),
      handle: ({ exchange, caller }) =>
        jsonList(exchange, sortedByName(accounts.values()), (account) => present(account, caller)),
    }),
    route({
      endpoint: "POST /service-accounts",
      summary: "Create a service account",
      roles: ["admin:write"],
      body: serviceAccountSchema,
      example: { name: "ci", roles: ["compute:read", "compute:write"] },
      response: serviceAccountSchema,
      errors: ["already_exists", "invalid_argument"],
      handle: async ({ body, caller }) =>
        present(await createAccount(cluster, decodeServiceAccount(body)), caller),
    }),
    route({
      endpoint: "GET /service-accounts/{name}",
      summary: "Get a service account",
      roles: ["admin:read"],
      response: serviceAccountSchema,
      errors: ["not_found"],
      handle: ({ name, caller }) => present(requireAccount(accounts, name), caller),
    }),
    route({
      endpoint: "PUT /service-accounts/{name}",
      summary: "Replace a service account's token and roles",
      description: "Streams and tunnels that the account could no longer open are ended.",
      roles: ["admin:write"],
      body: serviceAccountSchema,
      response: serviceAccountSchema,
      errors: ["not_found", "invalid_argument"],
      handle: async ({ name, body, caller }) =>
        present(await updateAccount(cluster, decodeServiceAccount(named(name, body))), caller),
    }),
    route({
      endpoint: "DELETE /service-accounts/{name}",
      summary: "Delete a service account, and end its streams and tunnels",
      description: "Succeeds also if there is none.",
      roles: ["admin:write"],
      handle: ({ name }) => deleteAccount(cluster, name),
    }),
  ];
}

/** Whoever reads a token has its account's roles, so it takes the role that can grant them. */
function present(account: ServiceAccount, caller: Caller): WireServiceAccount {
  return encodeServiceAccount(
    hasRole(caller, ["admin:write"]) ? account : { ...account, token: undefined },
  );
}
