import { messageOf, OrchardError } from "@orchard/api-types";
import type { OrchardClient } from "@orchard/client-sdk";
import { type GuestSession, shellQuote } from "@orchard/guest";
import { loadKeys } from "../access/keys.ts";
import { explainLoss } from "../access/loss.ts";
import { logIn } from "../access/session.ts";
import { terminalSize } from "../access/terminal.ts";
import { readVariables } from "../access/variables.ts";
import { notice } from "../output/notice.ts";
import { checkFolder, copyFolder } from "./copy.ts";
import type { RunOptions } from "./flags.ts";
import { relayWithGrace } from "./interrupt.ts";
import { leaseFor } from "./lease.ts";

/** On Go Orchard's workers this covers the whole boot. */
const SSH_WAIT_SECONDS = 300;

/** Resolves to the program's exit code. */
export async function run(orchard: OrchardClient, options: RunOptions): Promise<number> {
  const { command, flags, signal } = options;
  // A mistake should show now, and not after half an hour's pull.
  if (!command[0]) {
    const message = "the program to run is missing: orchard run -- PROGRAM [ARGUMENT...]";
    throw new OrchardError("bad_request", message);
  }
  const env = readVariables(flags.env);
  if (flags.copy !== undefined) await checkFolder(flags.copy);
  const keys = await loadKeys(flags.identityFile, signal);

  const vm = await leaseFor(orchard, options);
  let session: GuestSession | undefined;
  try {
    if (!vm.isReady && flags.startupScript) {
      notice(`the worker of VM "${vm.name}" does not say when a startup script ends: not waiting`);
    }
    const ownLogin = { username: undefined, password: undefined };
    session = await logIn(vm, keys, { ...ownLogin, wait: SSH_WAIT_SECONDS, signal });
    const copy = flags.copy && (await copyFolder(session, flags.copy, signal));
    signal.throwIfAborted();
    const guest = await session.spawn(command.map(shellQuote).join(" "), {
      env,
      workdir: workdirOf(copy, flags.workdir),
      terminal: flags.tty ? terminalSize() : undefined,
    });
    return await relayWithGrace(guest, { hasTerminal: flags.tty, signal });
  } catch (error) {
    return await explainLoss(vm, error);
  } finally {
    await session?.close();
    // The program's exit code is the answer, even if its VM has to wait for the TTL.
    await vm.release().catch((error: unknown) => notice(messageOf(error)));
  }
}

function workdirOf(copy: string | undefined, workdir: string | undefined): string | undefined {
  return copy && !workdir?.startsWith("/") ? `${copy}/${workdir ?? ""}` : workdir;
}
