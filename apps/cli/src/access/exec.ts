import { OrchardError } from "@orchard/api-types";
import type { OrchardClient } from "@orchard/client-sdk";
import { shellQuote } from "@orchard/guest";
import { withProgress } from "../output/progress.ts";
import { loadKeys } from "./keys.ts";
import { explainLoss } from "./loss.ts";
import { relay } from "./relay.ts";
import type { SshOptions } from "./session.ts";
import { terminalSize } from "./terminal.ts";
import { readVariables } from "./variables.ts";

interface ExecOptions extends SshOptions {
  readonly name: string;
  readonly command: readonly string[];
  readonly env: readonly string[];
  readonly workdir: string | undefined;
  readonly tty: boolean;
}

/** Resolves to the program's exit code. */
export async function exec(orchard: OrchardClient, options: ExecOptions): Promise<number> {
  const { name, command, username, password, workdir, tty, wait, signal } = options;
  if (!command[0]) {
    const message = `the program to run is missing: orchard exec vm ${name} -- PROGRAM [ARGUMENT...]`;
    throw new OrchardError("bad_request", message);
  }
  const env = readVariables(options.env);
  const keys = await loadKeys(options.identityFile, signal);
  const vm = orchard.vm(name);
  const guest = await withProgress(`waiting for VM "${name}"`, () =>
    vm.spawn(command.map(shellQuote).join(" "), {
      ...keys,
      username,
      password,
      env,
      workdir,
      terminal: tty ? terminalSize() : undefined,
      waitSeconds: wait,
      signal,
    }),
  );
  return relay(guest, { hasTerminal: tty, signal }).catch((error) => explainLoss(vm, error));
}
