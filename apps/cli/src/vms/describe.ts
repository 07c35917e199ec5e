import { encodeEvent, encodeVm, isOrchardError, type Vm, type VmEvent } from "@orchard/api-types";
import type { OrchardClient, VmHandle } from "@orchard/client-sdk";
import type { ReadOptions } from "../output/flags.ts";
import { detailViews, print } from "../output/print.ts";
import { formatTable, type Row } from "../output/table.ts";
import { formatMap } from "../output/text.ts";
import { formatAge, formatTimeLeft } from "../output/time.ts";
import { formatCondition, formatPool, vmPresentation } from "./presentation.ts";

const MAX_EVENTS = 100;

export async function describeVm(
  orchard: OrchardClient,
  options: ReadOptions & { readonly name: string },
): Promise<void> {
  const handle = orchard.vm(options.name);
  const vm = await handle.get({ signal: options.signal });
  const events = await readLifecycle(handle, options.signal);
  const details = detailViews(vm, vmPresentation);
  await print(options, {
    wire: () => ({ ...encodeVm(vm), events: events.map(encodeEvent) }),
    quiet: details.quiet,
    text: (wide) =>
      [
        wide ? details.text(true) : formatTable(summaryOf(vm)),
        section("Conditions", conditionsOf(vm)),
        section(
          "Waiting because",
          vm.pendingReasons.map(({ code, message }) => [code, message]),
        ),
        section(
          "Events",
          events.map(({ timestamp, payload }) => [
            wide ? timestamp.toISOString() : formatAge(timestamp),
            payload,
          ]),
        ),
      ].join(""),
  });
}

async function readLifecycle(vm: VmHandle, signal: AbortSignal): Promise<VmEvent[]> {
  const events: VmEvent[] = [];
  try {
    for await (const event of vm.events({ kind: "lifecycle", tail: MAX_EVENTS, signal })) {
      events.push(event);
    }
  } catch (error) {
    // Go Orchard's controller keeps none, and the rest is still worth showing.
    if (!isOrchardError(error, "unsupported")) throw error;
  }
  return events;
}

function summaryOf(vm: Vm): Row[] {
  const restarts = `${vm.restartCount}, the last ${formatAge(vm.restartedAt)}`;
  const rows: [string, string | undefined][] = [
    ["Name", vm.name],
    ["Image", vm.image],
    ["Created", formatAge(vm.createdAt)],
    ["Status", vm.status],
    ["Status message", vm.statusMessage],
    ["Power state", vm.powerState],
    ["Assigned worker", vm.worker ?? "none"],
    ["Restarts", vm.restartCount > 0 ? restarts : undefined],
    ["Priority", vm.priority === 0 ? undefined : String(vm.priority)],
    ["Expires", vm.expiresAt && formatTimeLeft(vm.expiresAt)],
    ["Pool", formatPool(vm)],
    ["Tags", Object.keys(vm.tags).length > 0 ? formatMap(vm.tags) : undefined],
  ];
  return rows.filter((row): row is [string, string] => row[1] !== undefined);
}

function conditionsOf({ conditions }: Vm): Row[] {
  return Object.entries(conditions).map(([type, state]) => [type, formatCondition(state)]);
}

function section(title: string, rows: readonly Row[]): string {
  return rows.length === 0 ? "" : `\n${title}:\n${formatTable(rows).replace(/^(?=.)/gm, "  ")}`;
}
