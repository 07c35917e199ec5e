import { setTimeout as sleep } from "node:timers/promises";
import { ENDING_POLL_MS } from "../guests/supervisor.ts";
import { listCommandLines } from "../host/command-lines.ts";
import { identify, isAlive, signalProcess } from "../host/processes.ts";

/**
 * Kills the VM's Cloud Hypervisor. That outlives a `vetu run` that is killed, and then keeps the
 * guest running and its folder locked, where no Vetu command sees it.
 */
export async function killOrphans(name: string, signal: AbortSignal): Promise<void> {
  if (process.platform !== "linux") return;
  for (const { pid, words } of await listCommandLines()) {
    // Not by its process group: once a group has ended, its number may go to another.
    const orphan = runsVm(words, name) ? await identify(pid) : undefined;
    if (orphan === undefined) continue;
    await signalProcess(orphan, "SIGKILL");
    while (await isAlive(orphan)) await sleep(ENDING_POLL_MS, undefined, { signal });
  }
}

function runsVm(words: readonly string[], name: string): boolean {
  return words.some((word, index) => words[index - 1] === "--kernel" && word.includes(`/${name}/`));
}
