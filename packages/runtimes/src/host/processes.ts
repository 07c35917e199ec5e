import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { promisify } from "node:util";
import { errnoOf } from "../errors.ts";

/** A PID is handed out again once its process has ended. With the start time, it is unique. */
export interface ProcessId {
  readonly pid: number;
  readonly startedAt: string;
}

/** No host runs through all its PIDs in this time. */
const PID_REUSE_MS = 10_000;

/** Spares hosts without /proc a `ps` on every poll and every connection. */
const lastSeen = new Map<number, { readonly startedAt: string; readonly at: number }>();

let bootId: string | undefined;

/** Who has `pid` now. A zombie counts as gone: in a container, nobody may ever reap it. */
export async function identify(pid: number): Promise<ProcessId | undefined> {
  const startedAt = await (process.platform === "linux" ? startByProc(pid) : startByPs(pid));
  return startedAt === undefined ? undefined : { pid, startedAt };
}

export async function isAlive({ pid, startedAt }: ProcessId): Promise<boolean> {
  const at = Date.now();
  for (const [known, seen] of lastSeen) {
    if (Math.abs(at - seen.at) > PID_REUSE_MS) lastSeen.delete(known);
  }
  if (!signalPid(pid, 0)) {
    lastSeen.delete(pid);
    return false;
  }
  if (lastSeen.get(pid)?.startedAt === startedAt) return true;

  const alive = (await identify(pid))?.startedAt === startedAt;
  if (alive && process.platform !== "linux") lastSeen.set(pid, { startedAt, at });
  return alive;
}

/** Signals the process, unless its PID has passed to another. */
export async function signalProcess(id: ProcessId, signal: NodeJS.Signals): Promise<void> {
  if ((await identify(id.pid))?.startedAt === id.startedAt) signalPid(id.pid, signal);
}

/** Kills a process, together with its process group if it leads one. */
export async function killGroup(id: ProcessId): Promise<void> {
  if ((await identify(id.pid))?.startedAt !== id.startedAt) return;
  if (!signalPid(-id.pid, "SIGKILL")) signalPid(id.pid, "SIGKILL");
}

/** False if there is no such process of ours. */
export function signalPid(pid: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(pid, signal);
  } catch (error) {
    if (errnoOf(error) === "ESRCH" || errnoOf(error) === "EPERM") return false;
    throw error;
  }
}

/** On Linux only. */
export async function listPids(): Promise<number[]> {
  return (await readdir("/proc")).map(Number).filter(Number.isInteger);
}

export function startByProc(pid: number): string | undefined {
  let stat: string;
  try {
    stat = readFileSync(`/proc/${pid}/stat`, "latin1");
  } catch (error) {
    // With `hidepid`, the processes of other users cannot be read. None of them is ours.
    if (["ENOENT", "ESRCH", "EPERM", "EACCES"].includes(errnoOf(error) ?? "")) return undefined;
    throw error;
  }
  // The program's name comes first, in brackets, and may hold spaces and brackets itself.
  const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
  if (fields[0] === "Z" || fields[0] === "X") return undefined;
  bootId ??= readFileSync("/proc/sys/kernel/random/boot_id", "latin1").trim();
  return `${bootId} ${fields[19]}`;
}

export async function startByPs(pid: number): Promise<string | undefined> {
  try {
    const output = await ps("-o", "stat=", "-o", "lstart=", "-p", String(pid));
    const [state, ...time] = output.trim().split(/\s+/);
    return state?.startsWith("Z") ? undefined : time.join(" ");
  } catch (error) {
    // Only exit code 1 means "no such process". Any other failure must not pass for a death.
    if (errnoOf(error) === "1") return undefined;
    throw error;
  }
}

export async function ps(...args: string[]): Promise<string> {
  // A start time must read the same after the host's zone or language has changed.
  const options = { env: { TZ: "UTC", LC_ALL: "C" }, maxBuffer: 64 * 1024 * 1024 };
  return (await promisify(execFile)("/bin/ps", args, options)).stdout;
}
