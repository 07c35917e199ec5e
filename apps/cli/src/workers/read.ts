import type { OrchardClient } from "@orchard/client-sdk";
import type { ReadOptions } from "../output/flags.ts";
import { type GetOptions, printResource } from "../output/get.ts";
import { listViews, print } from "../output/print.ts";
import { workerPresentation } from "./presentation.ts";

export async function listWorkers(orchard: OrchardClient, options: ReadOptions): Promise<void> {
  const workers = await orchard.workers.list({ signal: options.signal });
  await print(options, listViews(workers, workerPresentation));
}

export function getWorker(orchard: OrchardClient, options: GetOptions): Promise<void> {
  const { signal } = options;
  return printResource(options, workerPresentation, (name) => orchard.worker(name).get({ signal }));
}
