import * as z from "zod";
import {
  CONDITION_TYPES,
  IMAGE_PULL_POLICIES,
  PENDING_REASON_CODES,
  POWER_STATES,
  RESTART_POLICIES,
  VM_DRIVERS,
  VM_STATUSES,
} from "../model/vm.ts";
import { Limit } from "../protocol.ts";
import {
  arch,
  count,
  list,
  looseObject,
  map,
  openEnum,
  os,
  runtime,
  text,
  time,
} from "./fields.ts";

const settingsFields = {
  netSoftnet: z.boolean().describe("Isolates the guest's network. Can be updated."),
  "net-softnet": z.boolean().describe("Another spelling of `netSoftnet`."),
  netSoftnetAllow: list(text).describe("CIDRs that the guest may reach. Can be updated."),
  netSoftnetBlock: list(text).describe("CIDRs that it may not. Can be updated."),
  suspendable: z.boolean().describe("Can be switched on later, but not off."),
  powerState: openEnum(POWER_STATES).describe("`running` on creation. Can be updated."),
};

export const termsFields = {
  ttlSeconds: count
    .max(Limit.ttlSeconds)
    .describe("The VM is deleted this long after this is set. 0 for never. Can be patched."),
  priority: z.int32().describe("Higher ones are placed first. Can be patched."),
  tags: map(text).describe("Your own metadata, to filter by. A patch replaces them all."),
};

const specFields = {
  name: text.describe("Required. Letters, digits and `: _ . -`."),
  image: text.describe("Required. An OCI reference, or the name of a VM on the worker."),
  imagePullPolicy: openEnum(IMAGE_PULL_POLICIES),
  os,
  arch,
  runtime,
  driver: openEnum(VM_DRIVERS).describe(
    "With the runtime `vetu`, `qemu` asks for QEMU instead. The image is then a qcow2 file or URL.",
  ),
  cpu: count.describe("Cores. 0 takes the worker's default."),
  memory: count.describe("MiB. 0 takes the worker's default."),
  diskSize: count.describe("GB. 0 keeps the image's size."),
  "net-bridged": text.describe("The host interface to bridge to."),
  headless: z.boolean(),
  nested: z.boolean(),
  randomSerial: z.boolean(),
  username: text.describe("The guest's SSH login. `admin` if not set."),
  password: text.describe("The guest's SSH password. `admin` if not set."),
  startup_script: looseObject({
    script_content: z.string().max(Limit.startupScriptLength),
    env: map(z.string().max(Limit.envValueLength)),
  }).describe("Runs on each boot, once SSH is up. If it fails, so does the VM."),
  restart_policy: openEnum(RESTART_POLICIES),
  persistent: z
    .boolean()
    .describe("It keeps its disk, and waits for its worker for as long as it takes."),
  resources: map(count).describe("What the VM takes from its worker."),
  labels: map(text).describe("What its worker must have."),
  hostDirs: list(looseObject({ name: text, path: text, ro: z.boolean() })).describe(
    "Shared folders. Each needs a policy in the cluster settings.",
  ),
  ...settingsFields,
  ...termsFields,
};

export const vmSpecSchema = looseObject(specFields).meta({ id: "VmSpec" });

export const vmPatchSchema = looseObject({ ...settingsFields, ...termsFields }).meta({
  id: "VmPatch",
});

const reportFields = {
  uid: text.describe("Stays the same across restarts."),
  restart_count: count,
  worker: text,
  scheduled_at: time,
  observedGeneration: count.describe("The generation that the worker last acted on."),
  status: openEnum(VM_STATUSES).describe("A stopped VM stays `running`: see `conditions`."),
  status_message: z.string(),
  conditions: list(
    looseObject({
      type: openEnum(CONDITION_TYPES),
      state: openEnum(["true", "false"]),
    }),
  ).describe("`ready` means that SSH answers and the startup script has succeeded."),
  image_fqn: text.describe("The image with its digest."),
};

/** What is read of the VM that a worker sends back. */
export const vmReportSchema = looseObject(reportFields).meta({ id: "VmReport" });

export const vmSchema = looseObject({
  ...specFields,
  ...reportFields,
  createdAt: time,
  version: count.describe("The store's revision when the VM was last written."),
  localName: text.describe("The VM's name on its worker's disk."),
  tartName: text.describe("Another spelling of `localName`."),
  generation: count.describe("Rises with each update."),
  pendingReasons: list(
    looseObject({ code: openEnum(PENDING_REASON_CODES), message: z.string() }),
  ).describe("Why no worker has started the VM."),
  assignedCPU: count,
  assignedMemory: count,
  started_at: time,
  restarted_at: time,
  expiresAt: time.describe("When its TTL deletes it."),
  pool: text.describe("The pool that made it. Stays set once it is claimed."),
  poolGeneration: count.describe("The pool's `generation` when it did."),
  claimedAt: time.describe("Absent while it belongs to its pool."),
  claimId: text.describe("A hash of the claimant and its `Idempotency-Key`."),
}).meta({ id: "Vm" });

export const vmChangeSchema = z
  .object({ type: z.enum(["ADDED", "MODIFIED", "DELETED"]), object: vmSchema })
  .meta({ id: "VmChange" });

export type WireVmSpec = z.output<typeof vmSpecSchema>;
export type WireVm = z.output<typeof vmSchema>;
export type WireVmChange = z.output<typeof vmChangeSchema>;
export type WireVmPatch = z.output<typeof vmPatchSchema>;
