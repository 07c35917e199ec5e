import { encodeImageReport, type ImageReport } from "@orchard/api-types";
import { Wakeup } from "@orchard/app-kit";
import { ignoreIfAborted } from "../ignore.ts";
import { retry } from "../retry.ts";
import type { Basics } from "../surroundings.ts";

const PROGRESS_INTERVAL_MS = 1_000;

export interface ImageReporter {
  /** Gives it the report that the controller has, or `undefined` if that takes no reports. */
  reset(known: ImageReport | undefined): void;
  report(latest: ImageReport): void;
  readonly done: Promise<void>;
}

/** Sends only what is news: a change of state or digest at once, and figures once a second. */
export function startImageReporter(basics: Basics): ImageReporter {
  const { client, clock, signal } = basics;
  const wakeup = new Wakeup();
  let known: ImageReport | undefined;
  let latest: ImageReport | undefined;
  /** Set for a while after each report. */
  let cancelRest: (() => void) | undefined;

  async function sendNews(): Promise<void> {
    if (!known || !latest) return;
    const textOf = cancelRest ? gistOf : wholeOf;
    if (textOf(known) === textOf(latest)) return;
    const before = known;
    const sent = latest;
    await client.reportImages(sent, signal);
    // Unless a new registration has since said what the controller has.
    if (known === before) known = sent;
    cancelRest?.();
    cancelRest = clock.after(PROGRESS_INTERVAL_MS, () => {
      cancelRest = undefined;
      wakeup.ring();
    });
  }

  async function run(): Promise<void> {
    const options = { doing: "report this worker's images", signal };
    while (await wakeup.next(signal)) await retry(basics, options, sendNews);
  }

  return {
    reset(report) {
      known = report;
      wakeup.ring();
    },
    report(report) {
      latest = report;
      wakeup.ring();
    },
    done: run()
      .catch(ignoreIfAborted(signal))
      .finally(() => cancelRest?.()),
  };
}

function wholeOf(report: ImageReport): string {
  return JSON.stringify(encodeImageReport(report));
}

function gistOf({ images = [] }: ImageReport): string {
  return JSON.stringify(
    images.map(({ image, state, digest, answeredAt }) => [image, state, digest, answeredAt]),
  );
}
