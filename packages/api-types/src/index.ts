export { decodeServiceAccount, encodeServiceAccount } from "./codec/account.ts";
export {
  decodeClusterSettings,
  decodeControllerInfo,
  encodeClusterSettings,
  encodeControllerInfo,
} from "./codec/cluster.ts";
export { decodeEvent, encodeEvent } from "./codec/event.ts";
export {
  decodeExecInput,
  decodeExecOutput,
  encodeExecInput,
  encodeExecOutput,
  type WireExecOutput,
} from "./codec/exec.ts";
export {
  decodeImage,
  decodeImageReport,
  decodeImageStatus,
  decodeRegistryCredential,
  encodeImage,
  encodeImageReport,
  encodeRegistryCredential,
} from "./codec/image.ts";
export { decodeInstruction, encodeInstruction, type WireInstruction } from "./codec/instruction.ts";
export {
  applyPoolPatch,
  decodePool,
  decodePoolSpec,
  encodePool,
  encodePoolPatch,
  encodePoolSpec,
} from "./codec/pool.ts";
export {
  decodeVm,
  decodeVmChange,
  decodeVmSettings,
  decodeVmSpec,
  decodeVmState,
  encodeVm,
  encodeVmChange,
  encodeVmSpec,
} from "./codec/vm.ts";
export { decodeVmPatch, encodeVmPatch } from "./codec/vm-patch.ts";
export { decodeAssignment, decodeWorker, encodeAssignment, encodeWorker } from "./codec/worker.ts";
export {
  API_ERROR_STATUS,
  type ApiErrorCode,
  type ErrorCode,
  isOrchardError,
  messageOf,
  OrchardError,
} from "./errors.ts";
export {
  ROLES,
  type Role,
  type ServiceAccount,
  type ServiceAccountInput,
} from "./model/account.ts";
export {
  type ClusterSettings,
  type ControllerInfo,
  type HostDirPolicy,
  SCHEDULER_PROFILES,
  type SchedulerProfile,
} from "./model/cluster.ts";
export { EVENT_KINDS, type EventKind, type VmEvent } from "./model/event.ts";
export type { ExecInput, ExecOutput, ExecSignal, TerminalSize } from "./model/exec.ts";
export {
  type CachedImage,
  type Image,
  type ImageInput,
  type ImageOrder,
  type ImageProgress,
  type ImageReport,
  type ImageState,
  type ImageStatus,
  isAnswered,
  type RegistryCredential,
  type RegistryLogin,
} from "./model/image.ts";
export { localNameOf, parseLocalName } from "./model/local-name.ts";
export type {
  ClaimTerms,
  Pool,
  PoolFailure,
  PoolInput,
  PoolPatch,
  PoolSpec,
  PoolStatus,
  VmTemplate,
} from "./model/pool.ts";
export {
  checkPullable,
  checkRegistryHost,
  imageKeyOf,
  isQemuImage,
  parseReference,
} from "./model/reference.ts";
export {
  ARCHITECTURES,
  type Architecture,
  type HostDir,
  IMAGE_PULL_POLICIES,
  type ImagePullPolicy,
  isScheduled,
  isUnclaimed,
  type Labels,
  mergeVmSettings,
  OPERATING_SYSTEMS,
  type PendingReason,
  type PendingReasonCode,
  POWER_STATES,
  type PowerState,
  RESTART_POLICIES,
  type Resources,
  RUNTIMES,
  type RuntimeName,
  type StartupScript,
  TART_VMS_RESOURCE,
  type Tags,
  VM_STATUSES,
  type Vm,
  type VmChange,
  type VmIdentity,
  type VmInput,
  type VmPatch,
  type VmSettings,
  type VmSpec,
  type VmState,
  type VmStatus,
  type VmTerms,
} from "./model/vm.ts";
export type {
  Assignment,
  Worker,
  WorkerInstruction,
  WorkerProblem,
  WorkerSpec,
} from "./model/worker.ts";
export {
  ControllerCapability,
  DEFAULT_PORT,
  Header,
  KEEPALIVE_INTERVAL_MS,
  Limit,
  USER_AGENT,
  VERSION,
  WorkerCapability,
} from "./protocol.ts";
export { checkEnvironment, checkName, checkOneOf, checkTags, checkVmSpec } from "./rules.ts";
export type { WireServiceAccount } from "./schemas/account.ts";
export type { WireClusterSettings, WireControllerInfo } from "./schemas/cluster.ts";
export type { WireEvent } from "./schemas/event.ts";
export type { WireImage, WireRegistryCredential } from "./schemas/image.ts";
export type { WireClaim, WirePool } from "./schemas/pool.ts";
export type { WireVm, WireVmChange } from "./schemas/vm.ts";
export type { WireAssignment, WireWorker } from "./schemas/worker.ts";
export { decodeText } from "./text.ts";
