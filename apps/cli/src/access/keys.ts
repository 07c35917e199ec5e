import { readFile } from "node:fs/promises";
import { createInterface } from "node:readline";
import { Writable } from "node:stream";
import { decodeText, messageOf, OrchardError } from "@orchard/api-types";
import { printable } from "@orchard/app-kit/cli";
import { type GuestLogin, isKeyUnlocked } from "@orchard/guest";
import { expandHome } from "../expand-home.ts";

const MAX_PROMPTS = 3;

export type Keys = Pick<GuestLogin, "passphrase" | "agent"> & { readonly privateKey?: string };

/** The user's SSH agent, and the key in `file`, whose passphrase is asked for if it has one. */
export async function loadKeys(file: string | undefined, signal: AbortSignal): Promise<Keys> {
  const agent = process.env.SSH_AUTH_SOCK || undefined;
  if (file === undefined) return { agent };
  try {
    if (file.endsWith(".pub")) throw new Error("it is the public half: drop .pub");
    const privateKey = decodeText(await readFile(expandHome(file)), "it");
    if (isKeyUnlocked(privateKey)) return { agent, privateKey };
    if (!process.stdin.isTTY) {
      throw new Error(
        "it has a passphrase, and there is no terminal to ask on: ssh-add it, and drop -i",
      );
    }
    for (let prompts = 0; prompts < MAX_PROMPTS; prompts++) {
      const passphrase = await askSecret(`Passphrase for ${printable(file)}: `, signal);
      if (isKeyUnlocked(privateKey, passphrase)) return { agent, privateKey, passphrase };
    }
    throw new Error("the passphrase is wrong");
  } catch (cause) {
    signal.throwIfAborted();
    throw new OrchardError("bad_config", `cannot use the key ${file}: ${messageOf(cause)}`, {
      cause,
    });
  }
}

function askSecret(question: string, signal: AbortSignal): Promise<string> {
  const output = new Writable({ write: (_echo, _encoding, done): void => done() });
  const lines = createInterface({ input: process.stdin, output, terminal: true, signal });
  process.stderr.write(question);
  return new Promise((resolve, reject) => {
    lines.once("line", (line) => {
      resolve(line);
      lines.close();
    });
    lines.once("close", () => {
      process.stderr.write("\n");
      reject(new Error("no passphrase was given"));
    });
  });
}
