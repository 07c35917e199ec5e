import { localNameOf } from "../model/local-name.ts";
import type {
  ImagePullPolicy,
  PendingReason,
  PowerState,
  RestartPolicy,
  Vm,
  VmChange,
  VmConditions,
  VmDriver,
  VmInput,
  VmSettings,
  VmSpec,
  VmState,
  VmStatus,
} from "../model/vm.ts";
import { CONDITION_TYPES } from "../model/vm.ts";
import type { WireVm, WireVmChange, WireVmSpec } from "../schemas/vm.ts";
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

export function encodeVmSpec(spec: VmInput & Partial<VmSettings>): WireVmSpec {
  const softnet = nonZero(spec.netSoftnet);
  return {
    name: spec.name,
    image: spec.image,
    imagePullPolicy: spec.imagePullPolicy,
    os: spec.os,
    arch: spec.arch,
    runtime: spec.runtime,
    driver: spec.driver,
    cpu: nonZero(spec.cpu),
    memory: nonZero(spec.memory),
    diskSize: nonZero(spec.diskSize),
    "net-bridged": nonZero(spec.netBridged),
    headless: nonZero(spec.headless),
    nested: nonZero(spec.nested),
    randomSerial: nonZero(spec.randomSerial),
    username: nonZero(spec.username),
    password: nonZero(spec.password),
    startup_script: spec.startupScript && {
      script_content: nonZero(spec.startupScript.content),
      env: encodeMap(spec.startupScript.env),
    },
    restart_policy: spec.restartPolicy,
    persistent: nonZero(spec.persistent),
    resources: encodeMap(spec.resources),
    labels: encodeMap(spec.labels),
    hostDirs: encodeList(spec.hostDirs)?.map(({ name, path, readOnly }) => ({
      name,
      path,
      ro: nonZero(readOnly),
    })),
    netSoftnet: softnet,
    "net-softnet": softnet,
    netSoftnetAllow: encodeList(spec.netSoftnetAllow),
    netSoftnetBlock: encodeList(spec.netSoftnetBlock),
    suspendable: nonZero(spec.suspendable),
    powerState: spec.powerState,
    ttlSeconds: nonZero(spec.ttlSeconds),
    priority: nonZero(spec.priority),
    tags: encodeMap(spec.tags),
  };
}

export function encodeVm(vm: Vm): WireVm {
  const localName = localNameOf(vm);
  return Object.assign(encodeVmSpec(vm), {
    uid: vm.uid,
    createdAt: encodeTime(vm.createdAt),
    version: nonZero(vm.version),
    localName,
    tartName: localName,
    generation: vm.generation,
    observedGeneration: vm.observedGeneration,
    status: vm.status,
    status_message: nonZero(vm.statusMessage),
    pendingReasons: encodeList(vm.pendingReasons),
    conditions: encodeConditions(vm.conditions),
    worker: vm.worker,
    scheduled_at: encodeTime(vm.scheduledAt),
    assignedCPU: nonZero(vm.assignedCpu),
    assignedMemory: nonZero(vm.assignedMemory),
    image_fqn: nonZero(vm.imageFqn),
    started_at: encodeTime(vm.startedAt),
    restarted_at: encodeTime(vm.restartedAt),
    restart_count: nonZero(vm.restartCount),
    expiresAt: vm.expiresAt?.toISOString(),
    pool: vm.pool,
    poolGeneration: vm.poolGeneration,
    claimedAt: vm.claimedAt?.toISOString(),
    claimId: vm.claimId,
  });
}

export function decodeVmSettings(wire: WireVmSpec): VmSettings {
  const netSoftnetAllow = decodeList(wire.netSoftnetAllow);
  const netSoftnetBlock = decodeList(wire.netSoftnetBlock);
  const hasRules = netSoftnetAllow.length + netSoftnetBlock.length > 0;
  return {
    netSoftnet: Boolean(wire.netSoftnet || wire["net-softnet"] || hasRules),
    netSoftnetAllow,
    netSoftnetBlock,
    suspendable: wire.suspendable ?? false,
    powerState: (wire.powerState || "running") as PowerState,
  };
}

/** Fills in the defaults. Open enums pass through unchecked: see `checkVmSpec`. */
export function decodeVmSpec(wire: WireVmSpec): VmSpec {
  const script = wire.startup_script;
  const spec = {
    name: wire.name ?? "",
    image: wire.image ?? "",
    imagePullPolicy: (wire.imagePullPolicy || "IfNotPresent") as ImagePullPolicy,
    os: wire.os || "darwin",
    arch: wire.arch || "arm64",
    runtime: wire.runtime || "tart",
    driver: nonZero(wire.driver) as VmDriver | undefined,
    cpu: nonZero(wire.cpu),
    memory: nonZero(wire.memory),
    diskSize: nonZero(wire.diskSize),
    netBridged: nonZero(wire["net-bridged"]),
    headless: wire.headless ?? false,
    nested: wire.nested ?? false,
    randomSerial: wire.randomSerial ?? false,
    username: nonZero(wire.username),
    password: nonZero(wire.password),
    startupScript: script && { content: script.script_content ?? "", env: encodeMap(script.env) },
    restartPolicy: (wire.restart_policy || "Never") as RestartPolicy,
    persistent: wire.persistent ?? false,
    resources: decodeMap(wire.resources),
    labels: decodeMap(wire.labels),
    ttlSeconds: nonZero(wire.ttlSeconds),
    priority: wire.priority ?? 0,
    tags: decodeMap(wire.tags),
    hostDirs: decodeList(
      wire.hostDirs?.map(({ name = "", path = "", ro = false }) => ({ name, path, readOnly: ro })),
    ),
  };
  return Object.assign(spec, decodeVmSettings(wire));
}

export function decodeVmState(wire: WireVm): VmState {
  return {
    status: (wire.status ?? "") as VmStatus,
    statusMessage: nonZero(wire.status_message),
    conditions: decodeConditions(wire.conditions),
    imageFqn: nonZero(wire.image_fqn),
    observedGeneration: wire.observedGeneration ?? 0,
  };
}

/**
 * Every field is present, if only as `undefined`. On Node 20 a spread that adds a field gives each
 * copy a hidden class of its own, which takes a hundred times as long and kilobytes of memory.
 */
export function decodeVm(wire: WireVm): Vm {
  return Object.assign(decodeVmSpec(wire), decodeVmState(wire), {
    uid: wire.uid ?? "",
    restartCount: wire.restart_count ?? 0,
    createdAt: decodeRequiredTime(wire.createdAt),
    version: wire.version ?? 0,
    generation: wire.generation ?? 0,
    worker: nonZero(wire.worker),
    scheduledAt: decodeTime(wire.scheduled_at),
    assignedCpu: nonZero(wire.assignedCPU),
    assignedMemory: nonZero(wire.assignedMemory),
    startedAt: decodeTime(wire.started_at),
    restartedAt: decodeTime(wire.restarted_at),
    expiresAt: decodeTime(wire.expiresAt),
    pool: nonZero(wire.pool),
    poolGeneration: wire.poolGeneration,
    claimedAt: decodeTime(wire.claimedAt),
    claimId: nonZero(wire.claimId),
    pendingReasons: decodeList(wire.pendingReasons as PendingReason[] | undefined),
  });
}

export function encodeVmChange({ type, vm }: VmChange): WireVmChange {
  return { type: type.toUpperCase() as WireVmChange["type"], object: encodeVm(vm) };
}

export function decodeVmChange({ type, object }: WireVmChange): VmChange {
  return { type: type.toLowerCase() as VmChange["type"], vm: decodeVm(object) };
}

function encodeConditions(conditions: VmConditions): WireVm["conditions"] {
  const known = CONDITION_TYPES.filter((type) => conditions[type] !== undefined);
  return encodeList(known.map((type) => ({ type, state: String(conditions[type]) })));
}

function decodeConditions(list: WireVm["conditions"]): VmConditions {
  const stateOf = (type: keyof VmConditions): boolean | undefined => {
    const condition = list?.find((candidate) => candidate.type === type);
    return condition && condition.state === "true";
  };
  return { scheduled: stateOf("scheduled"), running: stateOf("running"), ready: stateOf("ready") };
}
