import { readFile } from "node:fs/promises";
import { listPids, ps, signalPid } from "./processes.ts";

export interface CommandLine {
  readonly pid: number;
  readonly words: readonly string[];
}

/** Of every process that this one may signal. */
export async function listCommandLines(): Promise<CommandLine[]> {
  const all = await (process.platform === "linux" ? commandLinesByProc() : commandLinesByPs());
  return all.filter(({ pid }) => signalPid(pid, 0));
}

async function commandLinesByProc(): Promise<CommandLine[]> {
  const found: CommandLine[] = [];
  for (const pid of await listPids()) {
    // It fails for a process that has just ended.
    const text = await readFile(`/proc/${pid}/cmdline`, "utf8").catch(() => "");
    found.push({ pid, words: text.split("\0").slice(0, -1) });
  }
  return found;
}

/** `ps` joins the arguments, so one that holds a space comes apart. */
export async function commandLinesByPs(): Promise<CommandLine[]> {
  const lines = (await ps("-Aww", "-o", "pid=", "-o", "command=")).split("\n");
  return lines
    .map((line) => line.trim().split(/\s+/))
    .map(([pid, ...words]) => ({ pid: Number(pid), words }))
    .filter(({ pid }) => Number.isInteger(pid) && pid > 0);
}
