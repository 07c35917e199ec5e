import { createReadStream } from "node:fs";
import type { Readable } from "node:stream";
import { addAbortSignal } from "node:stream";
import { getSystemErrorMap } from "node:util";
import { decodeText, messageOf, OrchardError } from "@orchard/api-types";
import { type BootstrapToken, parseBootstrapToken } from "@orchard/tls-trust";
import type { RunFlags } from "./run-command.ts";

/** Far more than a token with a chain of certificates. */
const MAX_TOKEN_BYTES = 1024 * 1024;
const PREFIX = "orchard-bootstrap-token-";
const HOW_TO_GET = '"orchard get bootstrap-token ACCOUNT"';

export async function readBootstrapToken(
  flags: RunFlags,
  signal: AbortSignal,
): Promise<BootstrapToken> {
  const text = await readTokenText(flags, signal);
  if (!text.replace(/\s/g, "").includes(PREFIX)) {
    throw new OrchardError(
      "bad_config",
      `that is not a bootstrap token, which starts with "${PREFIX}": a service account's own ` +
        `token will not do, but ${HOW_TO_GET} prints one that holds it`,
    );
  }
  const token = parseBootstrapToken(text);
  if (flags.noPki && token.certificate === undefined) {
    throw new OrchardError(
      "bad_config",
      "--no-pki needs a bootstrap token that holds the controller's certificate, and this one " +
        `has none: run "orchard context create --no-pki ADDRESS", then ${HOW_TO_GET} again`,
    );
  }
  return token;
}

async function readTokenText(flags: RunFlags, signal: AbortSignal): Promise<string> {
  const { bootstrapToken: text, bootstrapTokenFile: file, bootstrapTokenStdin: isPiped } = flags;
  if ([text !== undefined, file !== undefined, isPiped].filter(Boolean).length !== 1) {
    throw new OrchardError(
      "bad_config",
      "give exactly one of --bootstrap-token-file, --bootstrap-token-stdin and " +
        `--bootstrap-token; ${HOW_TO_GET} prints a token`,
    );
  }
  if (text !== undefined) return text;
  if (file === undefined) return readText(process.stdin, "standard input", signal);
  // A token that was given in place of a file's name would be quoted back.
  const name = file.includes(PREFIX) ? "***" : JSON.stringify(file);
  return readText(createReadStream(file), `--bootstrap-token-file ${name}`, signal);
}

async function readText(stream: Readable, source: string, signal: AbortSignal): Promise<string> {
  let bytes = Buffer.alloc(0);
  try {
    for await (const chunk of addAbortSignal(signal, stream)) {
      bytes = Buffer.concat([bytes, chunk]);
      if (bytes.length > MAX_TOKEN_BYTES) throw new Error("it is far too long");
    }
  } catch (cause) {
    signal.throwIfAborted();
    const { errno = 0 } = cause as NodeJS.ErrnoException;
    const reason = getSystemErrorMap().get(errno)?.[1] ?? messageOf(cause);
    throw new OrchardError(
      "bad_config",
      `cannot read a token from ${source}: ${reason}; ${HOW_TO_GET} prints a token`,
    );
  }
  const text = decodeText(bytes, source);
  if (text.trim() !== "") return text;
  throw new OrchardError("bad_config", `${source} is empty; ${HOW_TO_GET} prints a token`);
}
