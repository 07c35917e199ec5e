import type { Assignment, Worker, WorkerSpec } from "../model/worker.ts";
import type { WireAssignment, WireWorker } from "../schemas/worker.ts";
import { decodeImageReport, encodeImageReport } from "./image.ts";
import {
  decodeList,
  decodeMap,
  decodeRequiredTime,
  decodeTime,
  encodeList,
  encodeMap,
  encodeTime,
  nonZero,
} from "./values.ts";
import { decodeVm, encodeVm } from "./vm.ts";

export function encodeWorker(worker: WorkerSpec & Partial<Worker>): WireWorker {
  return {
    name: worker.name,
    createdAt: encodeTime(worker.createdAt),
    last_seen: encodeTime(worker.lastSeen),
    machine_id: nonZero(worker.machineId),
    scheduling_paused: nonZero(worker.schedulingPaused),
    serviceAccount: worker.serviceAccount,
    arch: worker.arch,
    runtime: worker.runtime,
    driver: nonZero(worker.driver),
    capabilities: encodeList(worker.capabilities),
    resources: encodeMap(worker.resources),
    labels: encodeMap(worker.labels),
    defaultCPU: nonZero(worker.defaultCpu),
    defaultMemory: nonZero(worker.defaultMemory),
    problems: encodeList(worker.problems),
    ...encodeImageReport(worker),
    // `false` is sent, so that it can be told from a controller that does not say.
    online: worker.online,
    connected: worker.connected,
  };
}

export function decodeWorker(wire: WireWorker): Worker {
  return {
    name: wire.name ?? "",
    createdAt: decodeRequiredTime(wire.createdAt),
    lastSeen: decodeTime(wire.last_seen),
    machineId: nonZero(wire.machine_id),
    schedulingPaused: wire.scheduling_paused ?? false,
    serviceAccount: nonZero(wire.serviceAccount),
    arch: wire.arch || "arm64",
    runtime: wire.runtime || "tart",
    driver: nonZero(wire.driver),
    capabilities: decodeList(wire.capabilities),
    resources: decodeMap(wire.resources),
    labels: decodeMap(wire.labels),
    defaultCpu: nonZero(wire.defaultCPU),
    defaultMemory: nonZero(wire.defaultMemory),
    problems: encodeList(wire.problems)?.map(({ code = "", severity, message = "", fix = "" }) => ({
      code,
      severity: severity === "error" ? "error" : "warning",
      message,
      fix,
    })),
    ...decodeImageReport(wire),
    online: wire.online,
    connected: wire.connected,
  };
}

export function encodeAssignment({ vms, images }: Assignment): WireAssignment {
  return {
    vms: vms.map((vm) => encodeVm(vm)),
    images: images?.map((order) => ({
      ...order,
      updatedAt: encodeTime(order.updatedAt),
      credentialAt: order.credentialAt?.toISOString(),
    })),
  };
}

export function decodeAssignment({ vms, images }: WireAssignment): Assignment {
  return {
    vms: decodeList(vms).map((vm) => decodeVm(vm)),
    images: images?.map((order) => ({
      image: order.image ?? "",
      refreshSeconds: nonZero(order.refreshSeconds),
      updatedAt: decodeRequiredTime(order.updatedAt),
      credentialAt: decodeTime(order.credentialAt),
    })),
  };
}
