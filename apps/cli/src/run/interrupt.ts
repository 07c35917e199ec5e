import { addAbortListener } from "node:events";
import type { GuestProcess } from "@orchard/guest";
import { relay } from "../access/relay.ts";
import { notice } from "../output/notice.ts";

/** Leaves time to delete the VM before GitHub Actions, after 7.5 s, sends its second signal. */
const GRACE_SECONDS = 5;

/**
 * Resolves to the program's exit code. On `signal` the program gets SIGTERM and a moment to say
 * its last words, which in a cancelled job are often the ones that matter; then this rejects.
 */
export async function relayWithGrace(
  guest: GuestProcess,
  { hasTerminal, signal }: { readonly hasTerminal: boolean; readonly signal: AbortSignal },
): Promise<number> {
  const graceEnded = new AbortController();
  graceEnded.signal.addEventListener("abort", () => guest.close());
  let timer: NodeJS.Timeout | undefined;
  const listener = addAbortListener(signal, () => {
    guest.kill("SIGTERM");
    // Any other reason is that nobody reads the output.
    if (signal.reason?.name !== "AbortError") return graceEnded.abort();
    notice(`interrupted: the program has ${GRACE_SECONDS} s to end, and then its VM is deleted`);
    timer = setTimeout(() => graceEnded.abort(), GRACE_SECONDS * 1000);
  });
  return relay(guest, { hasTerminal, signal: graceEnded.signal }).finally(() => {
    listener[Symbol.dispose]();
    clearTimeout(timer);
    signal.throwIfAborted();
  });
}
