import { fork, spawn } from "node:child_process";
import { once } from "node:events";
import { openSync, readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";

const CLOCK_TICK_MS = 10;
const PATIENCE_MS = 180_000;
const children = new Set();
process.on("exit", () => {
  for (const child of children) child.kill("SIGKILL");
});

/** Starts a server with its output in `logFile`. It ends with this process at the latest. */
export function startProcess([program, ...args], { env, logFile, stdin }) {
  const log = openSync(logFile, "a");
  const child = spawn(program, args, { env, stdio: ["pipe", log, log] });
  child.stdin.end(stdin);
  children.add(child);
  const exited = once(child, "exit").finally(() => children.delete(child));
  const megabytes = (field) =>
    (Number(
      new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${child.pid}/status`, "utf8"))[1],
    ) *
      1024) /
    1e6;
  return {
    residentMb: () => megabytes("VmRSS"),
    peakMb: () => megabytes("VmHWM"),
    cpuMs() {
      const [user, system] = readFileSync(`/proc/${child.pid}/stat`, "utf8")
        .split(") ")[1]
        .split(" ")
        .slice(11);
      return (Number(user) + Number(system)) * CLOCK_TICK_MS;
    },
    signal: (signal) => child.kill(signal),
    stop: (signal = "SIGTERM") => child.kill(signal) && exited,
  };
}

/** The load's own process. `call` runs one of its steps, and adds the share of a core that it used. */
export async function startLoad(target) {
  const child = fork(new URL("../load/main.mjs", import.meta.url), [JSON.stringify(target)]);
  children.add(child);
  const exited = once(child, "exit").finally(() => children.delete(child));
  const next = async () => {
    const [reply] = await Promise.race([once(child, "message"), exited]);
    if (!reply?.result) throw new Error(reply?.error ?? "the load's process ended");
    return reply.result;
  };
  await next();
  return {
    call: (step, options = {}) => child.send({ step, options }) && next(),
    stop: () => child.kill("SIGKILL") && exited,
  };
}

/** Asks until the answer is truthy. An error counts as "not yet". */
export async function until(what, ask, everyMs = 50) {
  const deadline = Date.now() + PATIENCE_MS;
  for (let failure = ""; ; await setTimeout(everyMs)) {
    try {
      const answer = await ask();
      if (answer) return answer;
    } catch (error) {
      failure = `: ${error.message}`;
    }
    if (Date.now() > deadline) throw new Error(`gave up waiting for ${what}${failure}`);
  }
}
