import ssh2 from "ssh2";
import { GuestError } from "../errors.ts";

/**
 * Whether a private key can be used: it has no passphrase, or this is the right one. Throws
 * `invalid_argument` for what is no private key at all.
 */
export function isKeyUnlocked(privateKey: string | Buffer, passphrase?: string): boolean {
  const key = ssh2.utils.parseKey(tidyKey(privateKey), passphrase);
  if (key instanceof Error) {
    // With a wrong passphrase, a PEM key decrypts to noise and fails in any way.
    if (passphrase || /passphrase/i.test(key.message)) return false;
  } else if (key?.isPrivateKey()) {
    return true;
  }
  throw new GuestError("invalid_argument", "it is not a private key in OpenSSH's format or PEM");
}

/** ssh2 takes no stray space in a key, which pasting one easily adds. */
export function tidyKey(privateKey: string | Buffer): string {
  const lines = privateKey.toString().split(/\r*\n|\r/);
  return lines.map((line) => line.trim()).join("\n");
}
