import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import type { Environment } from "./environment.ts";

export interface Command {
  readonly program: string;
  readonly args: readonly string[];
  readonly env: Environment;
}

export interface OutputWatcher {
  /** Gets each line of stdout. */
  readonly onLine?: (line: string) => void;
  /** Gets stderr as it comes, cut anywhere. */
  readonly onStderr?: (chunk: string) => void;
}

export interface CommandOptions extends OutputWatcher {
  readonly signal: AbortSignal;
  readonly onSpawn?: (pid: number) => void;
}

export interface CommandResult {
  /** `null` if a signal ended it. */
  readonly exitCode: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** Of more output than this, the end is kept. */
const OUTPUT_LIMIT = 4 * 1024 * 1024;
const INTERRUPT_GRACE_MS = 2_000;

/** Runs a helper program to its end. After an abort, too, it is gone on return. */
export async function runCommand(
  { program, args, env }: Command,
  { signal, onLine, onStderr, onSpawn }: CommandOptions,
): Promise<CommandResult> {
  signal.throwIfAborted();
  // Detached, or a Ctrl-C meant for the worker would look like a failure of the VM.
  const child = spawn(program, args, { env, detached: true, stdio: ["ignore", "pipe", "pipe"] });
  if (child.pid === undefined) throw (await once(child, "error"))[0];
  onSpawn?.(child.pid);

  const stdout = collect(child.stdout);
  const stderr = collect(child.stderr);
  if (onLine) createInterface({ input: child.stdout }).on("line", onLine);
  if (onStderr) child.stderr.on("data", onStderr);

  let killTimer: NodeJS.Timeout | undefined;
  const interrupt = (): void => {
    // SIGINT lets it clear away a partial download.
    child.kill("SIGINT");
    killTimer = setTimeout(() => {
      child.kill("SIGKILL");
      // A child of its own may hold these open.
      child.stdout.destroy();
      child.stderr.destroy();
    }, INTERRUPT_GRACE_MS);
  };
  signal.addEventListener("abort", interrupt);
  try {
    await once(child, "close");
  } finally {
    signal.removeEventListener("abort", interrupt);
    clearTimeout(killTimer);
  }
  signal.throwIfAborted();
  return { exitCode: child.exitCode, stdout: stdout(), stderr: stderr() };
}

function collect(stream: Readable): () => string {
  let text = "";
  stream.setEncoding("utf8").on("data", (chunk: string) => {
    text = (text + chunk).slice(-OUTPUT_LIMIT);
  });
  return () => text;
}
