import { checkOneOf, type VmEvent } from "@orchard/api-types";
import type { Surroundings } from "../surroundings.ts";
import { type Reporter, requireReportedVm } from "../vms/records.ts";

/** Adds lines to a VM's log. Lifecycle events are the controller's alone to write. */
export function appendLogLines(
  { store }: Surroundings,
  name: string,
  reporter: Reporter,
  events: readonly VmEvent[],
): Promise<void> {
  for (const { kind } of events) checkOneOf("kind", kind, ["log_line"]);
  return store.transact((transaction) => {
    transaction.appendEvents(requireReportedVm(transaction, name, reporter).uid, events);
  });
}
