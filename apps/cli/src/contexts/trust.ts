import { DEFAULT_PORT, messageOf, OrchardError } from "@orchard/api-types";
import { printable } from "@orchard/app-kit/cli";
import { establishTrust, fingerprintOf, TrustError } from "@orchard/tls-trust";
import type { Prompter } from "./prompter.ts";

export interface PinOptions {
  readonly noPki: boolean;
  /** As `fingerprintOf` spells it. */
  readonly fingerprint: string | undefined;
  /** From the bootstrap token. */
  readonly certificate: string | undefined;
  readonly prompter: Prompter;
  readonly signal: AbortSignal;
}

/** The certificate to pin for `url`, or `undefined` if this host's root CAs vouch for it. */
export async function choosePin(url: string, options: PinOptions): Promise<string | undefined> {
  const { fingerprint: expected, certificate, prompter, signal } = options;
  const pki = !options.noPki && expected === undefined;
  const host = new URL(url).host.replace(new RegExp(`:${DEFAULT_PORT}$`), "");
  if (expected && certificate)
    checkFingerprint("the bootstrap token", fingerprintOf(certificate), expected);

  async function confirm(fingerprint: string): Promise<boolean> {
    if (expected) {
      checkFingerprint(host, fingerprint, expected);
      return true;
    }
    say(`The authenticity of controller ${host} cannot be established.`);
    say(`Certificate SHA-256 fingerprint: ${fingerprint}`);
    const answer = await prompter.ask({
      prompt: "Is that the fingerprint that the controller printed? Trust it (yes/no): ",
      choices: ["yes", "no"],
      otherwise: "answer yes or no, or give the certificate's --fingerprint",
    });
    return answer === "yes";
  }

  if (pki) say(`Checking ${host} against this host's root CAs...`);
  const onPkiFailure = ({ code, message }: TrustError): void => {
    // The message of an unknown authority advises pinning, which is what happens next anyway.
    say(
      code === "unknown_authority"
        ? "None of them vouches for it."
        : `They do not vouch for it, as ${message}.`,
    );
  };
  try {
    return (await establishTrust(url, { pki, certificate, confirm, onPkiFailure, signal }))
      .certificate;
  } catch (cause) {
    if (signal.aborted || cause instanceof TrustError || cause instanceof OrchardError) throw cause;
    const reason = (cause as NodeJS.ErrnoException).code ?? messageOf(cause);
    const message = `cannot reach the controller at ${url} (${reason}): check that it runs, and that the address and port are right`;
    throw new OrchardError("unreachable", message, { cause });
  }
}

function checkFingerprint(holder: string, actual: string, expected: string): void {
  if (actual === expected) return;
  const complaint = `the certificate of ${holder} has the fingerprint ${actual}, not ${expected}`;
  throw new OrchardError("untrusted", `${complaint}: check the address and --fingerprint`);
}

function say(line: string): void {
  process.stdout.write(`${printable(line)}\n`);
}
