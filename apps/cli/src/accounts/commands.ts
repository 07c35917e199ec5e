import { ROLES } from "@orchard/api-types";
import { arg, defineCommand, flag } from "@orchard/app-kit/cli";
import { clientFlags, openClient } from "../client.ts";
import { outputFlags } from "../output/flags.ts";

const name = arg.string({ summary: "The service account" });
const ROLE_NAMES = ROLES.join(", ");

export const createCommand = defineCommand({
  name: "service-account",
  summary: "Create a service account",
  description: "No role implies another. A worker needs compute:read and compute:write.",
  args: { name },
  flags: {
    roles: flag.repeated({ summary: `Any of ${ROLE_NAMES}`, placeholder: "ROLES" }),
    token: flag.string({ summary: "Its token, in place of a random one", placeholder: "TOKEN" }),
    ...clientFlags,
  },
  examples: [
    {
      summary: "Make an account for workers",
      args: "workers --roles compute:read,compute:write",
    },
  ],
  async run({ args, flags, signal }): Promise<void> {
    const { createAccount } = await import("./change.ts");
    await createAccount(await openClient(flags), { ...args, ...flags, signal });
  },
});

export const setCommand = defineCommand({
  name: "service-account",
  summary: "Change a service account's token or roles",
  description: "Whatever uses the old token is cut off at once, this context included.",
  args: { name },
  flags: {
    roles: flag.repeated({
      summary: `Replace its roles: any of ${ROLE_NAMES}, or "" for none`,
      placeholder: "ROLES",
    }),
    token: flag.string({ summary: "Replace its token with this one", placeholder: "TOKEN" }),
    rotateToken: flag.boolean({ summary: "Replace its token with a random one, and print that" }),
    ...clientFlags,
  },
  examples: [
    { summary: "Replace a token that has leaked", args: "ci --rotate-token" },
    { summary: "Let an account only look", args: "ci --roles compute:read" },
  ],
  async run({ args, flags, signal }): Promise<void> {
    const { setAccount } = await import("./change.ts");
    await setAccount(await openClient(flags), { ...args, ...flags, signal });
  },
});

export const listCommand = defineCommand({
  name: "service-accounts",
  summary: "List service accounts",
  flags: { ...outputFlags, ...clientFlags },
  examples: [{ summary: "See who may do what", args: "" }],
  async run({ flags, signal }): Promise<void> {
    const { listAccounts } = await import("./read.ts");
    await listAccounts(await openClient(flags), { ...flags, signal });
  },
});

export const getCommand = defineCommand({
  name: "service-account",
  summary: "Show a service account, or one of its fields",
  description: "Only NAME/token prints the token, and it takes the role admin:write too.",
  args: { path: arg.string({ summary: "The account, and a field", placeholder: "NAME[/FIELD]" }) },
  flags: { ...outputFlags, ...clientFlags },
  examples: [
    { summary: "Show an account's roles", args: "ci" },
    { summary: "Print its token", args: "ci/token" },
  ],
  async run({ args, flags, signal }): Promise<void> {
    const { getAccount } = await import("./read.ts");
    await getAccount(await openClient(flags), { ...args, ...flags, signal });
  },
});

export const getBootstrapTokenCommand = defineCommand({
  name: "bootstrap-token",
  summary: "Print the one word with which a worker or another user logs in",
  description:
    "It holds the account's name and token, and the controller's certificate if this context " +
    "pins it. It takes the roles admin:read and admin:write.",
  args: { name },
  flags: clientFlags,
  examples: [{ summary: "Get a token for worker run", args: "workers" }],
  async run({ args, flags, signal }): Promise<void> {
    const { printBootstrapToken } = await import("./bootstrap-token.ts");
    await printBootstrapToken((await openClient(flags)).serviceAccount(args.name), signal);
  },
});

export const deleteCommand = defineCommand({
  name: "service-account",
  summary: "Delete a service account, and cut off whatever uses it",
  args: { name },
  flags: clientFlags,
  examples: [{ summary: "Revoke an account", args: "ci" }],
  async run({ args, flags, signal }): Promise<void> {
    await (await openClient(flags)).serviceAccount(args.name).delete({ signal });
  },
});
