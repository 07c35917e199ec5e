import type { VmEvent, VmIdentity } from "@orchard/api-types";
import type { OutputLine } from "@orchard/runtimes";
import { ignoreIfOutdated } from "../ignore.ts";
import { retry } from "../retry.ts";
import type { Surroundings } from "../surroundings.ts";

/** In characters. Even fully escaped, a batch stays under a proxy's usual limit of 1 MiB. */
const MAX_BATCH_LENGTH = 128 * 1024;
/** Roughly the JSON around each line. */
const EVENT_OVERHEAD = 128;

/** Resolves once the controller has every line. Until then the rest waits in the guest. */
export async function shipOutput(
  surroundings: Surroundings,
  vm: VmIdentity,
  lines: readonly OutputLine[],
  signal: AbortSignal,
): Promise<void> {
  const { client, clock } = surroundings;
  for (const events of batchesOf(lines, new Date(clock.now()))) {
    await retry(surroundings, { doing: "send a VM's log", signal }, () =>
      client.postEvents(vm, events, signal).catch(ignoreIfOutdated),
    );
  }
}

function* batchesOf(lines: readonly OutputLine[], timestamp: Date): Generator<VmEvent[]> {
  let batch: VmEvent[] = [];
  let length = 0;
  for (const { id, text } of lines) {
    if (batch.length > 0 && length + text.length > MAX_BATCH_LENGTH) {
      yield batch;
      batch = [];
      length = 0;
    }
    batch.push({ kind: "log_line", timestamp, payload: text, id });
    length += text.length + EVENT_OVERHEAD;
  }
  if (batch.length > 0) yield batch;
}
