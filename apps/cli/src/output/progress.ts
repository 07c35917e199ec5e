import { printable } from "@orchard/app-kit/cli";
import { notice } from "./notice.ts";
import { widthOf } from "./table.ts";
import { oneLine } from "./text.ts";

const FRAMES = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";
const FRAME_MS = 100;
/** In a log, a short wait goes unmentioned, and a long one does not flood it. */
const FIRST_LINE_MS = 2000;
const NEXT_LINE_MS = 10_000;
const ERASE_LINE = "\r\x1b[K";

/** Says what is being waited for now. */
export type Report = (status: string) => void;

export interface Progress {
  readonly report: Report;
  /** What was last reported, which is the reason if the wait is given up. */
  latest(): string;
}

/**
 * Keeps a status line on stderr while `work` runs, if stderr is a terminal. It leaves stdin and
 * the cursor alone, unlike a spinner library's, because `ssh` is about to need both.
 */
export async function withProgress<T>(
  first: string,
  work: (progress: Progress) => Promise<T>,
): Promise<T> {
  let status = first;
  const progress: Progress = {
    report(next: string): void {
      status = next;
    },
    latest: () => status,
  };
  const { stderr } = process;
  if (!canRedraw()) return work(progress);

  const start = performance.now();
  let frames = 0;
  const timer = setInterval(() => {
    const seconds = Math.floor((performance.now() - start) / 1000);
    const line = `${FRAMES[frames++ % FRAMES.length]} ${seconds}s ${printable(oneLine(status))}`;
    stderr.write(ERASE_LINE + truncate(line, (stderr.columns || 80) - 1));
  }, FRAME_MS);
  try {
    return await work(progress);
  } finally {
    clearInterval(timer);
    if (frames > 0) stderr.write(ERASE_LINE);
  }
}

/** As `withProgress`, and where stderr is a log, such as a CI job's, writes lines to it. */
export function withLoggedProgress<T>(
  first: string,
  work: (progress: Progress) => Promise<T>,
): Promise<T> {
  if (canRedraw()) return withProgress(first, work);
  return withProgress(first, async (progress) => {
    let written: string | undefined;
    const write = (): void => {
      if (progress.latest() !== written) notice(oneLine(progress.latest()));
      written = progress.latest();
      timer = setTimeout(write, NEXT_LINE_MS);
    };
    let timer = setTimeout(write, FIRST_LINE_MS);
    try {
      return await work(progress);
    } finally {
      clearTimeout(timer);
    }
  });
}

function canRedraw(): boolean {
  return process.stderr.isTTY && process.env.TERM !== "dumb";
}

/** A line that wraps cannot be erased. */
function truncate(line: string, columns: number): string {
  if (widthOf(line) <= columns) return line;
  const kept = [...line].slice(0, columns);
  while (kept.length > 0 && widthOf(kept.join("")) >= columns) kept.pop();
  return `${kept.join("")}…`;
}
