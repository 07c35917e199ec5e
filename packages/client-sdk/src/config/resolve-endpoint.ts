import { DEFAULT_PORT, OrchardError } from "@orchard/api-types";
import type { Credentials, Endpoint } from "../transport/endpoint.ts";
import { checkControllerUrl, isLoopback } from "./address.ts";
import type { Config, Context } from "./config.ts";
import { readConfig } from "./config-file.ts";
import { configPath, type Environment } from "./home.ts";

export interface ClientOptions {
  /** A context of `orchard.yml`, in place of the default one and the variables that override it. */
  readonly context?: string;
  /** The controller. With it, neither the file nor the variables are read. */
  readonly url?: string;
  /** In place of the context's. */
  readonly credentials?: Credentials;
  /** The one certificate to trust, as PEM, in place of the context's or the host's root CAs. */
  readonly certificate?: string;
  /** Where the `ORCHARD_` variables are looked up, if not in `process.env`. */
  readonly env?: Environment;
}

const LOCAL_CONTEXT: Context = { url: `http://127.0.0.1:${DEFAULT_PORT}` };

export async function resolveEndpoint(options: ClientOptions): Promise<Endpoint> {
  const { env = process.env, credentials, certificate } = options;
  if (options.url !== undefined) {
    return { url: checkControllerUrl(options.url, "url"), credentials, certificate };
  }

  const config = await readConfig({ env });
  const overrides = options.context === undefined ? env : {};
  const name = options.context ?? config.defaultContext;
  const stored = name === undefined ? LOCAL_CONTEXT : config.contexts.get(name);
  const url = overrides.ORCHARD_URL ?? stored?.url;
  if (url === undefined) throw unknownContext(name, config, env);

  const source =
    overrides.ORCHARD_URL === undefined ? `the url of context "${name}"` : "ORCHARD_URL";
  const endpoint = {
    url: checkControllerUrl(url, source),
    alternative: options.context || env.ORCHARD_URL ? undefined : alternativeIn(config),
    certificate: certificate ?? stored?.certificate,
    credentials: credentials ?? {
      name: overrides.ORCHARD_SERVICE_ACCOUNT_NAME?.trim() ?? stored?.serviceAccountName ?? "",
      token: overrides.ORCHARD_SERVICE_ACCOUNT_TOKEN?.trim() ?? stored?.serviceAccountToken ?? "",
    },
  };
  if (stored && wouldExposeToken(stored, endpoint)) {
    const complaint = `ORCHARD_URL is plain HTTP, so the token of context "${name}" would travel in clear`;
    const advice =
      "use https://, or set ORCHARD_SERVICE_ACCOUNT_TOKEN to another token or to nothing";
    throw new OrchardError("bad_config", `${complaint}: ${advice}`);
  }
  return endpoint;
}

function alternativeIn({ contexts, defaultContext }: Config): string | undefined {
  const others = [...contexts.keys()].filter((name) => name !== defaultContext);
  if (others.length === 0) return undefined;
  const state = defaultContext ? `the context is "${defaultContext}"` : "no context is the default";
  return `${state}, and "orchard context default NAME" chooses among ${others.join(", ")}`;
}

/** A token that was stored for TLS does not leave this host without it. */
function wouldExposeToken(stored: Context, { url, credentials }: Endpoint): boolean {
  const isDowngrade = /^\s*https:/i.test(stored.url) && url.startsWith("http:") && !isLoopback(url);
  return isDowngrade && !!credentials?.token && credentials.token === stored.serviceAccountToken;
}

function unknownContext(name: string | undefined, config: Config, env: Environment): OrchardError {
  const names = [...config.contexts.keys()];
  const advice = names.length > 0 ? `use one of ${names.join(", ")}` : "set ORCHARD_URL";
  const message = `${configPath(env)} has no context ${JSON.stringify(name)}: ${advice}`;
  return new OrchardError("bad_config", message);
}
