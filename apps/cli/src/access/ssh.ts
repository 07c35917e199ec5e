import type { OrchardClient } from "@orchard/client-sdk";
import { shellQuote } from "@orchard/guest";
import { explainLoss } from "./loss.ts";
import { relay } from "./relay.ts";
import { openSession, type SshOptions } from "./session.ts";
import { terminalSize } from "./terminal.ts";

/** Resolves to the exit code of the command or, without one, of the login shell. */
export async function ssh(
  orchard: OrchardClient,
  options: SshOptions & { readonly name: string; readonly command: readonly string[] },
): Promise<number> {
  const { command: words, signal } = options;
  const command = words.length > 1 ? words.map(shellQuote).join(" ") : words[0] || undefined;
  const hasTerminal = command === undefined && process.stdin.isTTY && process.stdout.isTTY;

  const vm = orchard.vm(options.name);
  const session = await openSession(vm, options);
  try {
    const terminal = hasTerminal ? terminalSize() : undefined;
    return await relay(await session.spawn(command, { terminal, signal }), { hasTerminal, signal });
  } catch (error) {
    return await explainLoss(vm, error);
  } finally {
    await session.close();
  }
}
