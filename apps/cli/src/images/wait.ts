import type { ImageProgress, ImageStatus } from "@orchard/api-types";
import type { ImageHandle } from "@orchard/client-sdk";
import { notice } from "../output/notice.ts";
import { withProgress } from "../output/progress.ts";
import { abridge } from "../output/text.ts";

const BAR_WIDTH = 20;
const NAMES_SHOWN = 3;

export async function waitForImage(handle: ImageHandle, signal: AbortSignal): Promise<void> {
  const { workers } = await withProgress(`waiting for image "${handle.name}"`, (progress) => {
    function report(status: string): void {
      // A job's log has no status line, and would be silent for half an hour.
      if (!process.stderr.isTTY && status !== progress.latest()) notice(status);
      progress.report(status);
    }
    return handle.waitUntilPulled({
      signal,
      onProgress(image) {
        const line = drawProgress(image);
        if (line) report(line);
      },
      onDisconnect: ({ message }) => report(message),
    });
  });

  if (workers.length === 0) notice("WARNING: no worker matches yet; any that joins will pull it");
  const skipped = new Map<string, string[]>();
  for (const worker of workers) {
    const reason = reasonToSkip(worker);
    if (reason) skipped.set(reason, [...(skipped.get(reason) ?? []), worker.worker]);
  }
  for (const [reason, names] of skipped) {
    notice(`WARNING: not pulled on ${abridge(names, NAMES_SHOWN)}: ${reason}`);
  }
}

function reasonToSkip({ state, online, error }: ImageProgress): string | undefined {
  if (state === "unsupported") return error;
  return online || state === "ready" ? undefined : "offline, and will pull it once it is back";
}

/** The mean over the workers that are waited for, if any, and which of them is furthest behind. */
function drawProgress({ workers }: Pick<ImageStatus, "workers">): string | undefined {
  const able = workers.filter((worker) => reasonToSkip(worker) === undefined);
  if (able.length === 0) return undefined;
  const percentOf = ({ state, percent = 0 }: ImageProgress): number =>
    state === "ready" ? 100 : percent;
  const mean = Math.floor(able.reduce((sum, worker) => sum + percentOf(worker), 0) / able.length);
  const bar = "#".repeat(Math.floor((mean * BAR_WIDTH) / 100)).padEnd(BAR_WIDTH, "-");

  const inState = (...states: string[]): ImageProgress[] =>
    able.filter(({ state }) => states.includes(state));
  const parts = [`ready on ${inState("ready").length} of ${able.length}`];
  if (inState("failed").length > 0) parts.push(`failed on ${inState("failed").length}`);
  const [last] = inState("pending", "pulling").sort((a, b) => percentOf(a) - percentOf(b));
  if (last) parts.push(`${last.worker} is at ${percentOf(last)}%`);
  return `[${bar}] ${mean}%: ${parts.join(", ")}`;
}
