import { existsSync } from "node:fs";
import { join } from "node:path";
import { OrchardError } from "@orchard/api-types";
import {
  type ClientOptions,
  type Context,
  createClient,
  normalizeAddress,
  readConfig,
} from "@orchard/client-sdk";
import {
  fingerprintOf,
  parseBootstrapToken,
  parseFingerprint,
  probeCertificate,
} from "@orchard/tls-trust";
import { OWN_KEY_FILES } from "../data-dir/key-files.ts";
import { importCluster } from "../import/import-cluster.ts";
import type { ImportFlags } from "./import-command.ts";
import { storeLocationOf } from "./options.ts";

export async function runImport(flags: ImportFlags, signal: AbortSignal): Promise<void> {
  const location = storeLocationOf(flags);
  const source = await createClient(await locateSource(flags, signal));
  try {
    const { accounts, workers, vms, logLines, registries } = await importCluster(source, {
      ...location,
      force: flags.force,
      signal,
    });
    const certificate = existsSync(join(location.dataDir, OWN_KEY_FILES.certificate))
      ? ""
      : "Pinned workers need the old certificate: copy controller.crt and controller.key there, or pass --controller-cert.\n";
    for (const host of registries) {
      process.stdout.write(
        `Not copied, as it is write-only: run "orchard create registry-credential ${host}" again.\n`,
      );
    }
    process.stdout.write(
      `Imported into ${location.dataDir}: accounts ${accounts}, workers ${workers}, VMs ${vms}, log lines ${logLines}.\n` +
        `${certificate}Now stop the old controller, and start "orchard controller run" at its address.\n`,
    );
  } finally {
    source.close();
  }
}

/** Flags win over the bootstrap token, that over the variables, and they over the context. */
async function locateSource(flags: ImportFlags, signal: AbortSignal): Promise<ClientOptions> {
  const from = flags.from === undefined ? undefined : normalizeAddress(flags.from);
  const token =
    flags.bootstrapToken === undefined ? undefined : parseBootstrapToken(flags.bootstrapToken);
  const context = await chooseContext(flags, from);
  const url = from ?? context?.url;
  if (url === undefined)
    throw new OrchardError("bad_config", "say where to import from, with --from or --context");

  const env = flags.context === undefined ? process.env : {};
  const credentials = {
    name:
      flags.serviceAccountName ??
      token?.name ??
      env.ORCHARD_SERVICE_ACCOUNT_NAME ??
      context?.serviceAccountName ??
      "",
    token:
      flags.serviceAccountToken ??
      token?.token ??
      env.ORCHARD_SERVICE_ACCOUNT_TOKEN ??
      context?.serviceAccountToken ??
      "",
  };
  const pinned = flags.fingerprint && (await fetchCertificate(url, flags.fingerprint, signal));
  return { url, credentials, certificate: pinned || (token?.certificate ?? context?.certificate) };
}

async function chooseContext(
  flags: ImportFlags,
  from: string | undefined,
): Promise<Context | undefined> {
  const { contexts, defaultContext = "" } = await readConfig();
  if (flags.context !== undefined) {
    const named = contexts.get(flags.context);
    if (named) return named;
    throw new OrchardError(
      "bad_config",
      `there is no context ${JSON.stringify(flags.context)}: see "orchard context list"`,
    );
  }
  const byDefault = contexts.get(defaultContext);
  if (from === undefined) return byDefault;
  const matching = [byDefault, ...contexts.values()].find(
    (context) => context?.url.replace(/\/$/, "") === from,
  );
  if (matching) return matching;
  if (flags.serviceAccountToken !== undefined || flags.bootstrapToken !== undefined)
    return undefined;
  // Another controller's token goes to this one only if that proves to have the same certificate.
  const isPinned = from.startsWith("https:") && byDefault?.certificate && !flags.fingerprint;
  return isPinned ? byDefault : undefined;
}

async function fetchCertificate(
  url: string,
  fingerprint: string,
  signal: AbortSignal,
): Promise<string> {
  const expected = parseFingerprint(fingerprint);
  const certificate = await probeCertificate(url, { signal });
  if (fingerprintOf(certificate) === expected) return certificate;
  const message = `${url} shows the fingerprint ${fingerprintOf(certificate)}, not ${expected}: check the address`;
  throw new OrchardError("bad_config", message);
}
