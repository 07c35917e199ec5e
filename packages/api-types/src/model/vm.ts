export const OPERATING_SYSTEMS = ["darwin", "linux"] as const;
export const ARCHITECTURES = ["arm64", "amd64"] as const;
export const RUNTIMES = ["tart", "vetu"] as const;
export const VM_DRIVERS = ["qemu"] as const;
export const IMAGE_PULL_POLICIES = ["IfNotPresent", "Always"] as const;
export const RESTART_POLICIES = ["Never", "OnFailure"] as const;
export const POWER_STATES = ["running", "stopped", "suspended"] as const;
export const VM_STATUSES = ["pending", "running", "failed"] as const;
export const CONDITION_TYPES = ["scheduled", "running", "ready"] as const;
export const PENDING_REASON_CODES = [
  "no_workers",
  "worker_offline",
  "worker_paused",
  "worker_unhealthy",
  "platform_mismatch",
  "label_mismatch",
  "missing_capability",
  "insufficient_resources",
] as const;

/** The resource that stands for Apple's limit of two macOS guests on a host. */
export const TART_VMS_RESOURCE = "org.cirruslabs.tart-vms";

export type OperatingSystem = (typeof OPERATING_SYSTEMS)[number];
export type Architecture = (typeof ARCHITECTURES)[number];
export type RuntimeName = (typeof RUNTIMES)[number];
export type VmDriver = (typeof VM_DRIVERS)[number];
export type ImagePullPolicy = (typeof IMAGE_PULL_POLICIES)[number];
export type RestartPolicy = (typeof RESTART_POLICIES)[number];
export type PowerState = (typeof POWER_STATES)[number];
export type VmStatus = (typeof VM_STATUSES)[number];
export type PendingReasonCode = (typeof PENDING_REASON_CODES)[number];

export type Resources = Readonly<Record<string, number>>;
export type Labels = Readonly<Record<string, string>>;
export type Tags = Readonly<Record<string, string>>;

export interface PendingReason {
  readonly code: PendingReasonCode;
  readonly message: string;
}

/** A folder of the worker, or the URL of an archive, that is shared with the guest. */
export interface HostDir {
  readonly name: string;
  readonly path: string;
  readonly readOnly?: boolean;
}

export interface StartupScript {
  readonly content: string;
  readonly env?: Readonly<Record<string, string>>;
}

/** A condition is `undefined` until someone who can know has reported it. */
export interface VmConditions {
  /** The VM holds resources on a worker. */
  readonly scheduled?: boolean;
  /** Its process is up. */
  readonly running?: boolean;
  /** SSH answers and the startup script has succeeded. Go Orchard's workers never say. */
  readonly ready?: boolean;
}

/** The part of a spec that may change after creation. A change restarts the guest. */
export interface VmSettings {
  readonly netSoftnet: boolean;
  readonly netSoftnetAllow: readonly string[];
  readonly netSoftnetBlock: readonly string[];
  readonly suspendable: boolean;
  readonly powerState: PowerState;
}

/** The part of a spec that only the controller reads. A change leaves the guest alone. */
export interface VmTerms {
  /** The VM is deleted this long after it was created or claimed, or after this was last set. */
  readonly ttlSeconds?: number;
  /** Higher ones are placed first. */
  readonly priority: number;
  /** The user's own metadata. */
  readonly tags: Tags;
}

/** What is left out stays as it is. A `ttlSeconds` of 0 takes the TTL off, and `tags` replaces all. */
export type VmPatch = Partial<VmSettings & VmTerms>;

/** What a user asks for. */
export interface VmSpec extends VmSettings, VmTerms {
  readonly name: string;
  /** An OCI reference, or the name of a VM that the worker already has. */
  readonly image: string;
  readonly imagePullPolicy: ImagePullPolicy;
  readonly os: OperatingSystem;
  readonly arch: Architecture;
  readonly runtime: RuntimeName;
  /** With the runtime `vetu`, `qemu` asks for QEMU instead. The image is then a qcow2 file or URL. */
  readonly driver?: VmDriver;
  /** Cores. Left out, the worker's default applies. */
  readonly cpu?: number;
  /** MiB. Left out, the worker's default applies. */
  readonly memory?: number;
  /** GB. Left out, the disk keeps the image's size. */
  readonly diskSize?: number;
  /** The host interface to bridge to. */
  readonly netBridged?: string;
  readonly headless: boolean;
  readonly nested: boolean;
  readonly randomSerial: boolean;
  readonly username?: string;
  readonly password?: string;
  readonly startupScript?: StartupScript;
  readonly restartPolicy: RestartPolicy;
  /** It keeps its disk whatever happens, and waits for its worker for as long as it takes. */
  readonly persistent: boolean;
  /** What the VM takes from its worker. */
  readonly resources: Resources;
  /** What its worker must have. */
  readonly labels: Labels;
  readonly hostDirs: readonly HostDir[];
}

/** A spec with only the name and the image required. */
export type VmInput = Pick<VmSpec, "name" | "image"> & Partial<Omit<VmSpec, "powerState">>;

/** One life of a VM. A restart begins another, and so does a new VM of the same name. */
export interface VmIdentity {
  readonly name: string;
  readonly uid: string;
  readonly restartCount: number;
}

/** What a worker knows about a VM. */
export interface VmState {
  readonly status: VmStatus;
  readonly statusMessage?: string;
  readonly conditions: VmConditions;
  readonly imageFqn?: string;
  /** The `generation` that the worker last acted on. */
  readonly observedGeneration: number;
}

export interface Vm extends VmSpec, VmIdentity, VmState {
  readonly createdAt: Date;
  /** The store's revision when the VM was last written. */
  readonly version: number;
  /** Rises with each change of settings. */
  readonly generation: number;
  /** Stays set once the VM has stopped or failed, because its disk is still there. */
  readonly worker?: string;
  readonly scheduledAt?: Date;
  readonly assignedCpu?: number;
  readonly assignedMemory?: number;
  readonly startedAt?: Date;
  readonly restartedAt?: Date;
  readonly expiresAt?: Date;
  /** The pool that made it. Stays set once it is claimed. */
  readonly pool?: string;
  /** The pool's `generation` when it did. */
  readonly poolGeneration?: number;
  readonly claimedAt?: Date;
  /** A hash of the claimant and its `Idempotency-Key`, by which a retry finds the VM again. */
  readonly claimId?: string;
  /** Why no worker has started the VM. Empty unless it is waiting for one. */
  readonly pendingReasons: readonly PendingReason[];
}

export interface VmChange {
  readonly type: "added" | "modified" | "deleted";
  /** For `deleted`, the VM as it last was. */
  readonly vm: Vm;
}

/** Whether the VM holds resources on `vm.worker`. Old controllers send no conditions. */
export function isScheduled(vm: Pick<Vm, "conditions" | "worker">): boolean {
  return vm.conditions.scheduled ?? vm.worker !== undefined;
}

/** Whether it still belongs to its pool. */
export function isUnclaimed(vm: Pick<Vm, "pool" | "claimedAt">): boolean {
  return vm.pool !== undefined && vm.claimedAt === undefined;
}

/** `current` with the settings that `change` names. */
export function mergeVmSettings(current: VmSettings, change: Partial<VmSettings>): VmSettings {
  // A rule turns Softnet on, so turning it off takes the rules along.
  const kept = change.netSoftnet === false ? { netSoftnetAllow: [], netSoftnetBlock: [] } : current;
  const { netSoftnetAllow = kept.netSoftnetAllow, netSoftnetBlock = kept.netSoftnetBlock } = change;
  const hasRules = netSoftnetAllow.length + netSoftnetBlock.length > 0;
  return {
    netSoftnet: hasRules || (change.netSoftnet ?? current.netSoftnet),
    netSoftnetAllow,
    netSoftnetBlock,
    suspendable: change.suspendable ?? current.suspendable,
    powerState: change.powerState ?? current.powerState,
  };
}
