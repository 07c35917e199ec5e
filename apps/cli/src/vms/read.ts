import type { OrchardClient, VmFilter } from "@orchard/client-sdk";
import type { ReadOptions } from "../output/flags.ts";
import { type GetOptions, printResource } from "../output/get.ts";
import { listViews, print } from "../output/print.ts";
import { vmPresentation } from "./presentation.ts";

export async function listVms(
  orchard: OrchardClient,
  options: ReadOptions & VmFilter,
): Promise<void> {
  const vms = await orchard.vms.list(options);
  await print(options, listViews(vms, vmPresentation));
}

export function getVm(orchard: OrchardClient, options: GetOptions): Promise<void> {
  const { signal } = options;
  return printResource(options, vmPresentation, (name) => orchard.vm(name).get({ signal }));
}
