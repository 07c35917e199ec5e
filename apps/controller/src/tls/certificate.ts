import { createPrivateKey, X509Certificate } from "node:crypto";
import { existsSync, unwatchFile, watchFile } from "node:fs";
import { join } from "node:path";
import tls, { createSecureContext, type SecureContextOptions } from "node:tls";
import { messageOf, OrchardError } from "@orchard/api-types";
import { onAbort } from "@orchard/app-kit";
import { fingerprintOf, generateSelfSignedCertificate } from "@orchard/tls-trust";
import { readPemFile, writePrivateFile } from "../data-dir/files.ts";
import { OWN_KEY_FILES } from "../data-dir/key-files.ts";
import type { Surroundings } from "../surroundings.ts";

/** Polled, since renewal tools and Kubernetes swap symbolic links, which file events miss. */
const CHECK_INTERVAL_MS = 500;

/** PEM files. The certificate may be followed by its chain. */
export interface CertificateFiles {
  readonly certificateFile: string;
  readonly keyFile: string;
}

/** What the controller serves, kept current as its files change. */
export interface ServedCertificate {
  /** The leaf, as PEM. */
  readonly leaf: string;
  /** Calls `use` now, and after each change. */
  subscribe(use: (options: SecureContextOptions) => void): void;
}

/** The self-signed pair in the data directory, under Go Orchard's names, made on first need. */
export async function ensureOwnCertificate(dataDir: string): Promise<CertificateFiles> {
  const files = {
    certificateFile: join(dataDir, OWN_KEY_FILES.certificate),
    keyFile: join(dataDir, OWN_KEY_FILES.certificateKey),
  };
  if (existsSync(files.certificateFile)) return files;
  const subject = { commonName: "Orchard Controller", dnsNames: ["orchard-controller"] };
  const { certificate, key } = await generateSelfSignedCertificate(subject);
  // The key first: it is the certificate that says that the pair is there.
  await writePrivateFile(files.keyFile, key);
  await writePrivateFile(files.certificateFile, certificate);
  return files;
}

export async function serveCertificate(
  { logger, signal }: Pick<Surroundings, "logger" | "signal">,
  files: CertificateFiles,
): Promise<ServedCertificate> {
  let current = await load(files);
  const subscribers: ((options: SecureContextOptions) => void)[] = [];

  async function reload(): Promise<void> {
    try {
      const next = await load(files);
      if (next.cert === current.cert) return;
      current = next;
      for (const use of subscribers) use(current);
      logger.info(
        { fingerprint: fingerprintOf(leafOf(current.cert)) },
        "serving a new certificate",
      );
    } catch (error) {
      // Normal for a moment, while only one of the two files has been replaced.
      logger.warn({ error: messageOf(error) }, "keeping the previous certificate");
    }
  }

  const onChange = (): void => void reload();
  for (const file of [files.certificateFile, files.keyFile]) {
    watchFile(file, { interval: CHECK_INTERVAL_MS, persistent: false }, onChange);
    onAbort(signal, () => unwatchFile(file, onChange));
  }
  return {
    leaf: leafOf(current.cert),
    subscribe(use) {
      subscribers.push(use);
      use(current);
    },
  };
}

async function load({
  certificateFile,
  keyFile,
}: CertificateFiles): Promise<SecureContextOptions & { cert: string }> {
  const options = {
    cert: await readPemFile(certificateFile, "the certificate"),
    key: await readPemFile(keyFile, "the certificate's key"),
    minVersion: "TLSv1.2",
    // Node's own, but with the fastest first, as browsers and Go have it.
    ciphers: `TLS_AES_128_GCM_SHA256:${tls.DEFAULT_CIPHERS}`,
  } as const;
  try {
    if (!leafOf(options.cert).trim()) throw new Error("the first holds no certificate");
    const leaf = new X509Certificate(leafOf(options.cert));
    if (!leaf.checkPrivateKey(createPrivateKey(options.key)))
      throw new Error("the key is not the first certificate's");
    createSecureContext(options);
    return options;
  } catch (cause) {
    const message = `${certificateFile} and ${keyFile} must be a PEM certificate and its unencrypted key (${messageOf(cause)})`;
    throw new OrchardError("bad_config", message, { cause });
  }
}

function leafOf(chain: string): string {
  return `${/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/.exec(chain)?.[0] ?? ""}\n`;
}
