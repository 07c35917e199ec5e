import {
  checkOneOf,
  decodeVm,
  decodeVmPatch,
  decodeVmSettings,
  decodeVmSpec,
  decodeVmState,
  encodeVm,
  encodeVmChange,
  POWER_STATES,
  type Vm,
  type WireVm,
} from "@orchard/api-types";
import {
  vmChangeSchema,
  vmPatchSchema,
  vmReportSchema,
  vmSchema,
  vmSpecSchema,
} from "@orchard/api-types/schemas";
import * as z from "zod";
import type { Caller } from "../accounts/caller.ts";
import type { Cluster } from "../cluster.ts";
import { sortedByName } from "../collections.ts";
import type { Exchange } from "../http/exchange.ts";
import { flag } from "../http/query.ts";
import { type Route, route } from "../http/route.ts";
import { jsonLines, jsonList } from "../http/streams.ts";
import { createVm, deleteVm } from "./create.ts";
import { declineVm } from "./decline.ts";
import { type Selection, selectByFilter, selectByName } from "./filter.ts";
import { visibleTo, withReasons } from "./present.ts";
import { type Reporter, requireVm } from "./records.ts";
import { reportVmState } from "./report.ts";
import { patchVm, replaceVmSettings } from "./update.ts";
import { watchVms } from "./watch.ts";

const watchFlag = flag.describe("Stream the present state, then each change, one JSON line each.");

export function vmRoutes(cluster: Cluster): Route[] {
  const { vms } = cluster.store.view;
  const present = (caller: Caller, vm: Vm): WireVm =>
    encodeVm(visibleTo(caller, withReasons(cluster, vm)));

  function watch(exchange: Exchange, caller: Caller, selection: Selection): Promise<Response> {
    cluster.quotas.take(caller, "watchersPerAccount", exchange.signal);
    // What the watcher may see rests on its other roles too, so it ends if it loses any.
    for (const role of caller.roles)
      cluster.gate.onRevoked(caller, [role], exchange.signal, exchange.cutOff);
    return jsonLines(exchange, watchVms(cluster, selection, exchange), ({ type, vm }) =>
      encodeVmChange({ type, vm: visibleTo(caller, vm) }),
    );
  }

  function report(name: string, body: WireVm, caller: Caller): Promise<Vm> {
    return reportVmState(cluster, name, reporterOf(body, caller), decodeVmState(body));
  }

  function update(name: string, body: WireVm): Promise<Vm> {
    checkOneOf("powerState", body.powerState ?? "", POWER_STATES);
    const { os, arch, runtime } = body;
    return replaceVmSettings(cluster, name, {
      os,
      arch,
      runtime,
      settings: decodeVmSettings(body),
    });
  }

  return [
    route({
      endpoint: "GET /vms",
      summary: "List or watch VMs",
      roles: ["compute:read"],
      query: z.object({
        filter: z
          .string()
          .optional()
          .describe(
            "Any of `worker=`, `status=`, `pool=` and `tags.KEY=`, joined by commas. In a value, write a comma as `\\,` and a backslash as `\\\\`.",
          ),
        watch: watchFlag,
      }),
      response: z.array(vmSchema),
      stream: vmChangeSchema,
      errors: ["invalid_argument"],
      handle({ query, exchange, caller }) {
        const selection = selectByFilter(query.filter);
        if (query.watch) return watch(exchange, caller, selection);
        return jsonList(exchange, sortedByName(selection.from(vms)), (vm) => present(caller, vm));
      },
    }),
    route({
      endpoint: "POST /vms",
      summary: "Create a VM",
      roles: ["compute:write"],
      body: vmSpecSchema,
      example: { name: "sonoma", image: "ghcr.io/cirruslabs/macos-sonoma-base:latest" },
      response: vmSchema,
      errors: ["already_exists", "invalid_argument"],
      handle: async ({ body, caller }) =>
        present(caller, await createVm(cluster, decodeVmSpec(body))),
    }),
    route({
      endpoint: "GET /vms/{name}",
      summary: "Get or watch a VM",
      description: "A watch may begin before the VM exists, and outlives its deletion.",
      roles: ["compute:read"],
      query: z.object({ watch: watchFlag }),
      response: vmSchema,
      stream: vmChangeSchema,
      errors: ["not_found"],
      handle: ({ name, query, exchange, caller }) =>
        query.watch
          ? watch(exchange, caller, selectByName(name))
          : present(caller, requireVm(vms, name)),
    }),
    route({
      endpoint: "PUT /vms/{name}",
      summary: "Replace a VM's settings",
      description:
        "Send the VM as it was read, with changes to its softnet fields, `suspendable` or " +
        "`powerState`. Any change restarts, stops or suspends the guest.",
      roles: ["compute:write"],
      body: vmSchema,
      response: vmSchema,
      errors: ["not_found", "failed_precondition"],
      async handle({ name, body, exchange, caller }) {
        const write = predatesStateRoute(exchange.header("user-agent")) ? report : update;
        return present(caller, await write(name, body, caller));
      },
    }),
    route({
      endpoint: "PATCH /vms/{name}",
      summary: "Stop, start or suspend a VM, extend its TTL, or change some of its settings",
      description: "A change of `ttlSeconds`, `priority` or `tags` leaves the guest alone.",
      roles: ["compute:write"],
      body: vmPatchSchema,
      example: { powerState: "stopped" },
      response: vmSchema,
      errors: ["not_found", "failed_precondition"],
      handle: async ({ name, body, caller }) =>
        present(caller, await patchVm(cluster, name, decodeVmPatch(body))),
    }),
    route({
      endpoint: "POST /vms/{name}/decline",
      summary: "Hand a VM back to be placed anew, as its worker",
      description: "Send the VM as it was read, with the reason in `status_message`.",
      roles: ["compute:write"],
      query: z.object({ keepsDisk: flag.describe("It waits for this worker, instead of any.") }),
      body: vmReportSchema,
      errors: ["not_found", "failed_precondition"],
      async handle({ name, query: { keepsDisk }, body, caller }) {
        await declineVm(cluster, name, {
          ...reporterOf(body, caller),
          reason: body.status_message,
          keepsDisk,
        });
      },
    }),
    route({
      endpoint: "PUT /vms/{name}/state",
      summary: "Report a VM's state, as its worker",
      description:
        "A `uid`, `restart_count`, `worker` or `scheduled_at` that is not the VM's own gives 404.",
      roles: ["compute:write"],
      body: vmReportSchema,
      response: vmSchema,
      errors: ["not_found", "failed_precondition"],
      isRoutine: true,
      handle: async ({ name, body, caller }) => present(caller, await report(name, body, caller)),
    }),
    route({
      endpoint: "DELETE /vms/{name}",
      summary: "Delete a VM and its events",
      roles: ["compute:write"],
      errors: ["not_found"],
      handle: ({ name }) => deleteVm(cluster, name),
    }),
  ];
}

function reporterOf(body: WireVm, caller: Caller): Reporter {
  const { uid, restartCount, worker, scheduledAt } = decodeVm(body);
  // Go omits a count of 0, so a body that names a uid has named a count too.
  const isCounted = uid !== "" || restartCount > 0;
  return {
    caller,
    uid: uid || undefined,
    restartCount: isCounted ? restartCount : undefined,
    worker,
    scheduledAt,
  };
}

/** Go Orchard's workers before 0.44 send their reports to the route for updates. */
function predatesStateRoute(userAgent: string | undefined): boolean {
  return Number(/^Orchard\/0\.(\d+)/.exec(userAgent ?? "")?.[1]) < 44;
}
