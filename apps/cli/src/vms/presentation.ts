import { encodeVm, type HostDir, type Vm } from "@orchard/api-types";
import type { Presentation } from "../output/print.ts";
import { formatMap, formatPairs, withAside } from "../output/text.ts";
import { formatAge, formatTimeLeft } from "../output/time.ts";

/** What is not `wide` is Go Orchard's, in its order. Scripts parse it, so add only `wide` ones. */
export const vmPresentation: Presentation<Vm> = {
  encode: encodeVm,
  // As a map, so that NAME/conditions/ready is a field.
  fields: (vm) => ({ ...encodeVm(vm), conditions: vm.conditions }),
  columns: [
    { title: "Name", cell: (vm) => vm.name },
    { title: "Created", cell: (vm) => formatAge(vm.createdAt) },
    { title: "Image", cell: (vm) => vm.image },
    { title: "Status", cell: formatStatus },
    { title: "Restart policy", cell: (vm) => `${vm.restartPolicy} (${vm.restartCount} restarts)` },
    { title: "Assigned worker", cell: (vm) => vm.worker ?? "" },
    { title: "Power state", wide: true, cell: (vm) => vm.powerState },
    { title: "Ready", wide: true, cell: (vm) => formatCondition(vm.conditions.ready) },
    { title: "Priority", wide: true, cell: (vm) => String(vm.priority) },
    { title: "Expires", wide: true, cell: (vm) => formatTimeLeft(vm.expiresAt) },
    { title: "Pool", wide: true, cell: (vm) => formatPool(vm) ?? "" },
    { title: "Tags", wide: true, cell: (vm) => formatPairs(vm.tags) },
    { title: "Status message", wide: true, cell: (vm) => vm.statusMessage ?? "" },
  ],
  details: [
    { title: "Name", cell: (vm) => vm.name },
    { title: "Created", cell: (vm) => formatAge(vm.createdAt) },
    { title: "Image", cell: (vm) => vm.image },
    { title: "Image pull policy", cell: (vm) => vm.imagePullPolicy },
    { title: "CPU", cell: (vm) => String(vm.cpu ?? vm.assignedCpu ?? 0) },
    { title: "Memory", cell: (vm) => String(vm.memory ?? vm.assignedMemory ?? 0) },
    {
      title: "Disk size",
      cell: (vm) => (vm.diskSize ? `${vm.diskSize} GB` : "VM image's default"),
    },
    { title: "Softnet enabled", cell: (vm) => String(vm.netSoftnet) },
    { title: "Softnet allowed CIDRs", cell: (vm) => vm.netSoftnetAllow.join("\n") },
    { title: "Softnet blocked CIDRs", cell: (vm) => vm.netSoftnetBlock.join("\n") },
    { title: "Bridged networking interface", cell: (vm) => vm.netBridged ?? "none" },
    { title: "Headless mode", cell: (vm) => String(vm.headless) },
    { title: "Nested virtualization", cell: (vm) => String(vm.nested) },
    { title: "Status", cell: formatStatus },
    { title: "Status message", cell: (vm) => vm.statusMessage ?? "" },
    { title: "Assigned worker", cell: (vm) => vm.worker ?? "none" },
    { title: "Restart policy", cell: (vm) => vm.restartPolicy },
    { title: "Restarted", cell: (vm) => formatAge(vm.restartedAt) },
    { title: "Restart count", cell: (vm) => String(vm.restartCount) },
    { title: "Resources", cell: (vm) => formatMap(vm.resources) },
    { title: "Labels", cell: (vm) => formatMap(vm.labels) },
    { title: "Random serial", cell: (vm) => String(vm.randomSerial) },
    {
      title: "Host directories",
      cell: (vm) => vm.hostDirs.map(formatHostDir).join("\n") || "none",
    },
    { title: "UID", wide: true, cell: (vm) => vm.uid },
    {
      title: "Platform",
      wide: true,
      cell: (vm) => `${vm.os}/${vm.arch} on ${vm.driver ?? vm.runtime}`,
    },
    { title: "Resolved image", wide: true, cell: (vm) => vm.imageFqn ?? "" },
    { title: "Power state", wide: true, cell: (vm) => vm.powerState },
    { title: "Suspendable", wide: true, cell: (vm) => String(vm.suspendable) },
    { title: "Persistent", wide: true, cell: (vm) => String(vm.persistent) },
    { title: "Started", wide: true, cell: (vm) => formatAge(vm.startedAt) },
    { title: "Ready", wide: true, cell: (vm) => formatCondition(vm.conditions.ready) },
    { title: "Priority", wide: true, cell: (vm) => String(vm.priority) },
    { title: "Expires", wide: true, cell: (vm) => formatTimeLeft(vm.expiresAt) },
    { title: "Pool", wide: true, cell: (vm) => formatPool(vm) ?? "none" },
    { title: "Claimed", wide: true, cell: (vm) => formatAge(vm.claimedAt) },
    { title: "Tags", wide: true, cell: (vm) => formatMap(vm.tags) },
  ],
};

export function formatPool({ pool, claimedAt }: Vm): string | undefined {
  return pool && `${pool} (${claimedAt ? "claimed" : "unclaimed"})`;
}

export function formatCondition(state: boolean | undefined): string {
  return String(state ?? "unknown");
}

function formatStatus({ status, powerState }: Vm): string {
  return withAside(status, powerState !== "running" && powerState);
}

function formatHostDir({ name, path, readOnly }: HostDir): string {
  return `${name}:${path}${readOnly ? ":ro" : ""}`;
}
