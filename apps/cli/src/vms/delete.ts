import { isOrchardError } from "@orchard/api-types";
import type { OrchardClient } from "@orchard/client-sdk";
import { notice } from "../output/notice.ts";

/** Resolves to the exit code. As with `rm`, one that is missing does not spare the others. */
export async function deleteVms(
  orchard: OrchardClient,
  names: readonly string[],
  signal: AbortSignal,
): Promise<number> {
  let exitCode = 0;
  for (const name of new Set(names)) {
    try {
      await orchard.vm(name).delete({ signal });
    } catch (error) {
      if (!isOrchardError(error, "not_found")) throw error;
      notice(error.message);
      exitCode = 1;
    }
  }
  return exitCode;
}
