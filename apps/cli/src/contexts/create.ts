import { isOrchardError, OrchardError } from "@orchard/api-types";
import {
  type ClientOptions,
  type Config,
  type Context,
  type Credentials,
  createClient,
  normalizeAddress,
  readConfig,
  updateConfig,
} from "@orchard/client-sdk";
import { type BootstrapToken, parseBootstrapToken, parseFingerprint } from "@orchard/tls-trust";
import { notice } from "../output/notice.ts";
import type { CreateFlags } from "./commands.ts";
import { createPrompter, type Prompter } from "./prompter.ts";
import { choosePin } from "./trust.ts";

export async function createContext(
  address: string,
  flags: CreateFlags,
  signal: AbortSignal,
): Promise<void> {
  const { name } = flags;
  const url = normalizeAddress(address);
  checkName(await readConfig(), flags);
  const prompter = createPrompter(signal);
  const context = await logIn(url, flags, prompter, signal).finally(prompter.close);

  await updateConfig((config) => {
    // Again, as another command may have taken the name meanwhile.
    checkName(config, flags);
    const { defaultContext = name, contexts } = config;
    return {
      defaultContext: contexts.has(defaultContext) ? defaultContext : name,
      contexts: new Map(contexts).set(name, context),
    };
  });
  const { defaultContext } = await readConfig();
  if (defaultContext === name) return;
  notice(`"${defaultContext}" stays the default context: "orchard context default" changes that`);
}

function checkName({ contexts }: Config, { name, force }: CreateFlags): void {
  if (name.trim() === "") throw new OrchardError("bad_request", "--name must not be empty");
  if (force || !contexts.has(name)) return;
  const message = `context ${JSON.stringify(name)} already exists: choose another --name, or replace it with --force`;
  throw new OrchardError("already_exists", message);
}

async function logIn(
  url: string,
  flags: CreateFlags,
  prompter: Prompter,
  signal: AbortSignal,
): Promise<Context> {
  const { noPki } = flags;
  const bootstrap =
    flags.bootstrapToken === undefined ? undefined : parseBootstrapToken(flags.bootstrapToken);
  const fingerprint =
    flags.fingerprint === undefined ? undefined : parseFingerprint(flags.fingerprint);
  const isSecure = url.startsWith("https:");
  if (!isSecure && (noPki || fingerprint)) {
    const message = `${url} has no certificate to pin: use https://, or drop ${noPki ? "--no-pki" : "--fingerprint"}`;
    throw new OrchardError("bad_request", message);
  }

  const credentials = await gatherCredentials(flags, bootstrap, prompter);
  const certificate = isSecure
    ? await choosePin(url, {
        noPki,
        fingerprint,
        certificate: bootstrap?.certificate,
        prompter,
        signal,
      })
    : undefined;
  // Without the token first: if the port serves TLS, this throws before it is sent in clear.
  if (!isSecure) await isLetIn({ url }, signal);
  if (!(await isLetIn({ url, certificate, credentials }, signal))) {
    const complaint = `the controller refused the service account ${JSON.stringify(credentials.name)}`;
    throw new OrchardError(
      "unauthenticated",
      `${complaint} (401 Unauthorized): check its name and token`,
    );
  }
  return {
    url,
    certificate,
    serviceAccountName: credentials.name,
    serviceAccountToken: credentials.token,
  };
}

async function gatherCredentials(
  flags: CreateFlags,
  bootstrap: BootstrapToken | undefined,
  prompter: Prompter,
): Promise<Credentials> {
  const name =
    flags.serviceAccountName?.trim() ||
    bootstrap?.name ||
    (await prompter.ask({
      prompt: "Service account name: ",
      otherwise: "give --service-account-name or --bootstrap-token",
    }));
  const token =
    flags.serviceAccountToken?.trim() ||
    bootstrap?.token ||
    (await prompter.ask({
      prompt: "Service account token: ",
      secret: true,
      otherwise: "pipe the token in, or give --service-account-token or --bootstrap-token",
    }));
  return { name, token };
}

/** By `info`, which takes any valid account. Go Orchard's `GET /v1/` would take a wrong one too. */
async function isLetIn(options: ClientOptions, signal: AbortSignal): Promise<boolean> {
  const orchard = await createClient(options);
  try {
    await orchard.info({ signal });
    return true;
  } catch (error) {
    if (isOrchardError(error, "unauthenticated")) return false;
    throw error;
  } finally {
    orchard.close();
  }
}
