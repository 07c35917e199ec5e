import { abortable } from "../abort.ts";
import { shellQuote } from "../commands/shell.ts";
import { causedBy, GuestError } from "../errors.ts";
import type { GuestSession } from "../session.ts";
import { createOutputParser, type ScriptEvent } from "./output.ts";
import { follower, launcher, type Run, runFor } from "./programs.ts";

/** How often to fetch new output. The script's end does not wait for this. */
const FETCH_INTERVAL_MS = 50;
/** How many fetches may find nothing after the script is gone, before its exit code is missed. */
const MAX_EMPTY_FETCHES = 100;
const MAX_COMPLAINT_LENGTH = 2_000;

export interface ScriptOptions {
  /** Without a shebang, it runs in the user's login shell with `set -e`. */
  readonly content: string;
  readonly env?: Readonly<Record<string, string>>;
  /** Names the run, in any words. A guest runs at most one script for each. */
  readonly id: string;
  /** Stops the following, never the script. */
  readonly signal?: AbortSignal;
}

/**
 * Runs a script detached from the connection, unless `id` has been run before. Either way it
 * yields the output from the first line on, in batches, and then the exit code.
 */
export async function* runScript(
  session: GuestSession,
  { content, env = {}, id, signal }: ScriptOptions,
): AsyncGenerator<ScriptEvent, void, undefined> {
  const run = runFor(id);
  const stdin = launcher(run, content, env);
  // Not given the signal, which could kill it between claiming the run and starting the script.
  const launch = await abortable([signal], () => session.exec("exec sh -s", { stdin }));
  if (!launch.stdout.includes(run.marker)) {
    const summary = "cannot store the script in the guest's home folder";
    throw causedBy("script_lost", summary, lastLine(launch.stderr));
  }
  yield* follow(session, run, signal);
}

async function* follow(
  session: GuestSession,
  run: Run,
  signal: AbortSignal | undefined,
): AsyncGenerator<ScriptEvent, void, undefined> {
  const process = await session.spawn(`exec sh -c ${shellQuote(follower(run))}`, { signal });
  let complaint = "";
  let gone = false;
  let emptyFetches = 0;

  const fetchMore = (): void => {
    // Output is waiting here already, for a slow reader.
    if (process.stdout.readableLength > 0 || process.stdin.writableEnded) return;
    if (gone && ++emptyFetches > MAX_EMPTY_FETCHES) process.stdin.end();
    else process.stdin.write("\n");
  };
  const timer = setInterval(fetchMore, FETCH_INTERVAL_MS);
  // Also for a consumer that has abandoned this generator, whose `finally` then never runs.
  const stopFetching = (): void => clearInterval(timer);
  process.exited.then(stopFetching, stopFetching);
  process.stderr.setEncoding("utf8").on("data", (text: string) => {
    complaint = (complaint + text).slice(-MAX_COMPLAINT_LENGTH);
    gone ||= complaint.includes(run.marker);
    fetchMore();
  });

  try {
    const parse = createOutputParser(run.marker);
    for await (const chunk of process.stdout as AsyncIterable<Buffer>) {
      signal?.throwIfAborted();
      emptyFetches = 0;
      for (const event of parse(chunk)) {
        yield event;
        if (event.type === "exit") return;
      }
    }
    await process.exited;
    if (!gone) throw causedBy("script_lost", "cannot follow the script", lastLine(complaint));
    const message = "the script left no exit code: it was killed, or the guest's disk is full";
    throw new GuestError("script_lost", message);
  } finally {
    stopFetching();
    process.stdin.end();
  }
}

function lastLine(text: string): string {
  return text.trim().split("\n").at(-1) || "the guest's shell gave no reason";
}
