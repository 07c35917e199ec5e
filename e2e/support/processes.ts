import { type ChildProcess, spawn } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export { freePort } from "../../packages/store/src/testing/free-port.mjs";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const ORCHARD = join(ROOT, "dist/orchard.js");

export type Env = Record<string, string | undefined>;

export interface LaunchOptions {
  /** Laid over this process's environment, less its `ORCHARD_` variables. */
  readonly env?: Env;
  readonly cwd?: string;
  /** Written to stdin, which is then closed. With `null` it stays open. */
  readonly stdin?: string | Uint8Array | null;
}

export interface Outcome {
  readonly code: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export interface Launched {
  readonly child: ChildProcess;
  readonly stdout: () => string;
  readonly stderr: () => string;
  readonly outcome: Promise<Outcome>;
  /** Waits for `pattern` on stdout or stderr. Fails, with the output, if the process ends first. */
  until(pattern: RegExp): Promise<RegExpExecArray>;
  stop(signal?: NodeJS.Signals): Promise<Outcome>;
}

/** A folder that is removed when the test ends, after what was started later has been stopped. */
export function tempFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "orchard-e2e-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function cleanEnv(env: Env = {}): Env {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith("ORCHARD_"));
  return { ...Object.fromEntries(inherited), ...env };
}

/** Starts a program, and interrupts it when the test ends if it still runs. */
export function launch(
  program: string,
  args: readonly string[],
  options: LaunchOptions = {},
): Launched {
  const child = spawn(program, args, { cwd: options.cwd, env: cleanEnv(options.env) });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
      child.emit("output");
    });
  }
  child.stdin.on("error", () => {});
  if (options.stdin !== null) child.stdin.end(options.stdin);
  const outcome = new Promise<Outcome>((resolve, reject) => {
    child.on("error", reject).on("close", (code) => resolve({ code, ...output }));
  });
  const stop = (signal: NodeJS.Signals = "SIGINT") => {
    child.kill(signal);
    return outcome;
  };
  onTestFinished(async () => {
    child.kill("SIGCONT");
    await stop().catch(() => {});
  });

  const until = (pattern: RegExp) =>
    new Promise<RegExpExecArray>((resolve, reject) => {
      const look = () => {
        const match = pattern.exec(output.stdout) ?? pattern.exec(output.stderr);
        if (!match) return;
        child.off("output", look);
        resolve(match);
      };
      child.on("output", look);
      look();
      outcome.then(({ code, stdout, stderr }) => {
        reject(new Error(`exited with ${code} before printing ${pattern}:\n${stdout}${stderr}`));
      }, reject);
    });
  return { child, stdout: () => output.stdout, stderr: () => output.stderr, outcome, until, stop };
}

/** Starts the built `orchard` command. */
export function launchOrchard(args: readonly string[], options?: LaunchOptions): Launched {
  return launch(process.execPath, [ORCHARD, ...args], options);
}

/** A zombie that nobody has collected yet, as in a container without an init, is not alive. */
export function isAlive(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return !(existsSync("/proc/self") && /\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8")));
  } catch {
    return false;
  }
}
