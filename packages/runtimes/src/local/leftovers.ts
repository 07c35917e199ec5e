import { readFile } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { ENDING_POLL_MS } from "../guests/supervisor.ts";
import { listPids, type ProcessId, ps, signalPid, startByProc } from "../host/processes.ts";

/**
 * Kills what a guest has started, which its server cannot do if it was killed itself. A daemon
 * leaves its parent and its process group, so the mark is what it still has: the guest's `HOME`.
 */
export async function killLeftovers(
  home: string,
  guest: ProcessId,
  signal: AbortSignal,
): Promise<void> {
  const mark = `HOME=${home}`;
  // Until none is left, because one may fork as it is killed.
  while (true) {
    const pids = await (process.platform === "linux" ? findByProc(mark, guest) : findByPs(mark));
    const killed = pids.filter((pid) => pid !== process.pid && signalPid(pid, "SIGKILL"));
    if (killed.length === 0) return;
    await sleep(ENDING_POLL_MS, undefined, { signal });
  }
}

async function findByProc(mark: string, guest: ProcessId): Promise<number[]> {
  const [guestBoot, guestTicks] = guest.startedAt.split(" ");
  const found: number[] = [];
  for (const pid of await listPids()) {
    const [boot, ticks] = startByProc(pid)?.split(" ") ?? [];
    if (boot !== guestBoot || Number(ticks) < Number(guestTicks)) continue;
    // It fails for a process that has just ended or is another user's.
    const environment = await readFile(`/proc/${pid}/environ`, "utf8").catch(() => "");
    if (environment.split("\0").includes(mark)) found.push(pid);
  }
  return found;
}

async function findByPs(mark: string): Promise<number[]> {
  const lines = (await ps("-xwwE", "-o", "pid=", "-o", "command=")).split("\n");
  return lines
    .filter((line) => `${line} `.includes(` ${mark} `))
    .map((line) => Number.parseInt(line, 10));
}
