import { encodeServiceAccount, OrchardError, type ServiceAccount } from "@orchard/api-types";
import type { OrchardClient } from "@orchard/client-sdk";
import type { ReadOptions } from "../output/flags.ts";
import { type GetOptions, printResource } from "../output/get.ts";
import { listViews, type Presentation, print } from "../output/print.ts";
import { formatAge } from "../output/time.ts";

/** What is not `wide` is Go Orchard's, in its order. Scripts parse it, so add only `wide` ones. */
const presentation: Presentation<ServiceAccount> = {
  // Output ends up in CI logs, so a token is printed only when it is asked for by name.
  encode: (account) => encodeServiceAccount({ ...account, token: undefined }),
  fields: encodeServiceAccount,
  columns: [
    { title: "Name", cell: ({ name }) => name },
    { title: "Roles", cell: ({ roles }) => roles.join(", ") },
    { title: "Created", wide: true, cell: ({ createdAt }) => formatAge(createdAt) },
  ],
  details: [
    { title: "name", cell: ({ name }) => name },
    { title: "roles", cell: ({ roles }) => roles.join(", ") },
    { title: "created", wide: true, cell: ({ createdAt }) => formatAge(createdAt) },
  ],
};

export async function listAccounts(orchard: OrchardClient, options: ReadOptions): Promise<void> {
  const accounts = await orchard.serviceAccounts.list({ signal: options.signal });
  await print(options, listViews(accounts, presentation));
}

export function getAccount(orchard: OrchardClient, options: GetOptions): Promise<void> {
  return printResource(options, presentation, async (name, [field]) => {
    const account = await orchard.serviceAccount(name).get({ signal: options.signal });
    if (field?.toLowerCase() !== "token" || account.token !== undefined) return account;
    const message = `the controller withheld the token of "${name}": reading it takes the role admin:write`;
    throw new OrchardError("permission_denied", message);
  });
}
