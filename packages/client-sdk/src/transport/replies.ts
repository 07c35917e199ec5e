import type {
  WireAssignment,
  WireClusterSettings,
  WireControllerInfo,
  WireEvent,
  WireExecOutput,
  WireImage,
  WirePool,
  WireRegistryCredential,
  WireServiceAccount,
  WireVm,
  WireVmChange,
  WireWorker,
} from "@orchard/api-types";
import { count, flag, integer, listOf, mapOf, objectOf, seconds, text, time } from "./shape.ts";

// The compiler asks for a line here whenever the wire gains a field.

const vm = objectOf<WireVm>({
  name: text,
  uid: text,
  image: text,
  image_fqn: text,
  imagePullPolicy: text,
  os: text,
  arch: text,
  runtime: text,
  driver: text,
  cpu: count,
  memory: count,
  diskSize: count,
  "net-bridged": text,
  headless: flag,
  nested: flag,
  randomSerial: flag,
  username: text,
  password: text,
  startup_script: objectOf({ script_content: text, env: mapOf(text) }),
  restart_policy: text,
  persistent: flag,
  resources: mapOf(count),
  labels: mapOf(text),
  hostDirs: listOf(objectOf({ name: text, path: text, ro: flag })),
  netSoftnet: flag,
  "net-softnet": flag,
  netSoftnetAllow: listOf(text),
  netSoftnetBlock: listOf(text),
  suspendable: flag,
  powerState: text,
  createdAt: time,
  version: count,
  localName: text,
  tartName: text,
  generation: count,
  observedGeneration: count,
  status: text,
  status_message: text,
  pendingReasons: listOf(objectOf({ code: text, message: text })),
  conditions: listOf(objectOf({ type: text, state: text })),
  worker: text,
  scheduled_at: time,
  assignedCPU: count,
  assignedMemory: count,
  started_at: time,
  restarted_at: time,
  restart_count: count,
  ttlSeconds: count,
  expiresAt: time,
  priority: integer,
  tags: mapOf(text),
  pool: text,
  poolGeneration: count,
  claimedAt: time,
  claimId: text,
});

const pool = objectOf<WirePool>({
  name: text,
  size: count,
  template: vm,
  createdAt: time,
  generation: count,
  failure: objectOf({ count, message: text, vm: text, failedAt: time, retryAt: time }),
  status: objectOf({
    ready: count,
    outdated: count,
    starting: count,
    waiting: count,
    claimed: count,
    message: text,
  }),
});

const worker = objectOf<WireWorker>({
  name: text,
  createdAt: time,
  last_seen: time,
  machine_id: text,
  scheduling_paused: flag,
  serviceAccount: text,
  arch: text,
  runtime: text,
  driver: text,
  capabilities: listOf(text),
  resources: mapOf(count),
  labels: mapOf(text),
  defaultCPU: count,
  defaultMemory: count,
  problems: listOf(objectOf({ code: text, severity: text, message: text, fix: text })),
  images: listOf(
    objectOf({
      image: text,
      state: text,
      digest: text,
      percent: count,
      error: text,
      sizeBytes: count,
      usedAt: time,
      pulledAt: time,
      answeredAt: time,
    }),
  ),
  freeDiskBytes: count,
  online: flag,
  connected: flag,
});

const image = objectOf<WireImage>({
  name: text,
  createdAt: time,
  updatedAt: time,
  image: text,
  labels: mapOf(text),
  refreshSeconds: count,
  workers: listOf(
    objectOf({
      worker: text,
      online: flag,
      state: text,
      percent: count,
      digest: text,
      error: text,
    }),
  ),
});

const credential = objectOf<WireRegistryCredential>({
  host: text,
  createdAt: time,
  username: text,
  password: text,
});

const account = objectOf<WireServiceAccount>({
  name: text,
  createdAt: time,
  token: text,
  roles: listOf(text),
});

const event = objectOf<WireEvent & { cursor?: string }>({
  kind: text,
  timestamp: seconds,
  payload: text,
  id: text,
  cursor: text,
});

/** The shape of each thing that a controller answers with. */
export const Reply = {
  vm,
  vms: listOf(vm),
  vmChange: objectOf<WireVmChange>({ type: text, object: vm }, "type", "object"),
  pool,
  pools: listOf(pool),
  worker,
  workers: listOf(worker),
  // Without `vms`, a reply would pass for an order to delete them all.
  assignment: objectOf<WireAssignment>(
    {
      vms: listOf(vm),
      images: listOf(
        objectOf({ image: text, refreshSeconds: count, updatedAt: time, credentialAt: time }),
      ),
    },
    "vms",
  ),
  image,
  images: listOf(image),
  credential,
  credentials: listOf(credential),
  account,
  accounts: listOf(account),
  event,
  /** Go Orchard's controller says `null` for none. */
  events: (value: unknown): value is WireEvent[] | null => value === null || listOf(event)(value),
  address: objectOf<{ ip: string }>({ ip: text }, "ip"),
  settings: objectOf<WireClusterSettings>({
    hostDirPolicies: listOf(objectOf({ pathPrefix: text, ro: flag })),
    schedulerProfile: text,
  }),
  info: objectOf<WireControllerInfo>({
    version: text,
    commit: text,
    capabilities: listOf(text),
    workerOfflineTimeoutMs: count,
  }),
  execOutput: objectOf<WireExecOutput>({
    type: text,
    data: text,
    exit: objectOf({ code: integer }, "code"),
    error: text,
    watermark: count,
    truncated: flag,
  }),
};
