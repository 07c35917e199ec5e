import * as z from "zod";
import { arch, count, list, looseObject, map, openEnum, runtime, text, time } from "./fields.ts";
import { imageReportFields } from "./image.ts";
import { vmSchema } from "./vm.ts";

export const workerSchema = looseObject({
  name: text,
  createdAt: time,
  last_seen: time.describe("The last heartbeat, by the controller's clock."),
  machine_id: text.describe("Tells a returning host from another that wants the same name."),
  scheduling_paused: z.boolean(),
  serviceAccount: text.describe("The account that registered it, and so alone may act as it."),
  arch,
  runtime,
  driver: text.describe("What really runs the guests, such as `tart` or `local`."),
  capabilities: list(text),
  resources: map(count),
  labels: map(text),
  defaultCPU: count,
  defaultMemory: count,
  problems: list(
    looseObject({ code: text, severity: openEnum(["error", "warning"]), message: text, fix: text }),
  ).describe("What is wrong with its host. With an `error` among them, it gets no new VMs."),
  ...imageReportFields,
  online: z.boolean().describe("Its heartbeat is not overdue."),
  connected: z.boolean().describe("Its control stream is open."),
}).meta({ id: "Worker" });

export const assignmentSchema = looseObject({
  vms: z.array(vmSchema),
  images: z
    .array(looseObject({ image: text, refreshSeconds: count, updatedAt: time, credentialAt: time }))
    .describe("The references to keep pulled. Left out if the worker is not registered."),
}).meta({ id: "Assignment" });

export type WireWorker = z.output<typeof workerSchema>;
export type WireAssignment = z.output<typeof assignmentSchema>;
