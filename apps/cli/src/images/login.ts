import { addAbortSignal } from "node:stream";
import { checkRegistryHost, decodeText, Limit, OrchardError } from "@orchard/api-types";
import type { OrchardClient } from "@orchard/client-sdk";
import { notice } from "../output/notice.ts";

interface CredentialOptions {
  readonly host: string;
  readonly username: string | undefined;
  readonly passwordStdin: boolean;
  readonly signal: AbortSignal;
}

export async function createCredential(
  orchard: OrchardClient,
  { host, username, passwordStdin, signal }: CredentialOptions,
): Promise<void> {
  checkRegistryHost(host);
  if (!username || !passwordStdin) {
    const message = "give --username and --password-stdin, and pipe the password in";
    throw new OrchardError("bad_request", message);
  }
  const password = await readPassword(signal);
  await orchard.registryCredentials.create({ host, username, password }, { signal });
}

async function readPassword(signal: AbortSignal): Promise<string> {
  if (process.stdin.isTTY) notice("Type the password, which will show, then Enter and Ctrl-D.");
  let bytes = Buffer.alloc(0);
  for await (const chunk of addAbortSignal(signal, process.stdin)) {
    bytes = Buffer.concat([bytes, chunk]);
    if (bytes.length <= Limit.envValueLength) continue;
    const message = `the password is over the limit of ${Limit.envValueLength / 1024} KiB`;
    throw new OrchardError("bad_request", message);
  }
  const password = decodeText(bytes, "standard input").trim();
  if (password !== "") return password;
  throw new OrchardError("bad_request", "standard input is empty: pipe the password in");
}
