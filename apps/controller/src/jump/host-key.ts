import { hash } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { OrchardError } from "@orchard/api-types";
import ssh2, { type ParsedKey } from "ssh2";
import { readPemFile, writePrivateFile } from "../data-dir/files.ts";
import { OWN_KEY_FILES } from "../data-dir/key-files.ts";

const ED25519_PUBLIC_BLOB_BYTES = 51;

export interface HostKey {
  readonly text: string;
  /** As OpenSSH shows it. */
  readonly fingerprint: string;
}

/** The key in `file` or, without one, that of the data directory, which is made on first need. */
export async function loadHostKey(dataDir: string, file: string | undefined): Promise<HostKey> {
  const path = file ?? join(dataDir, OWN_KEY_FILES.sshHostKey);
  if (file === undefined && !existsSync(path)) await writePrivateFile(path, generateHostKey());
  const text = (await readPemFile(path, "the SSH host key")).trim();
  const key = parsePrivateKey(text);
  if (!key) {
    const message = `${path} is not a private SSH key without a passphrase: make one with "ssh-keygen -t ed25519 -N ''"`;
    throw new OrchardError("bad_config", message);
  }
  const digest = hash("sha256", key.getPublicSSH(), "base64");
  return { text, fingerprint: `SHA256:${digest.replace(/=+$/, "")}` };
}

export function generateHostKey(): string {
  for (;;) {
    const { private: text } = ssh2.utils.generateKeyPairSync("ed25519");
    // ssh2 drops a public key's leading zero bytes, which spoils about one key in 256.
    if (parsePrivateKey(text)?.getPublicSSH().length === ED25519_PUBLIC_BLOB_BYTES) return text;
  }
}

function parsePrivateKey(text: string): ParsedKey | undefined {
  const key = ssh2.utils.parseKey(text);
  return key instanceof Error || !key?.isPrivateKey() ? undefined : key;
}
