// What calls take and give. The type of a field is named through its owner, as `Vm["conditions"]`.
export {
  type ClusterSettings,
  type ControllerInfo,
  type ErrorCode,
  type ImageInput,
  type ImageStatus,
  isOrchardError,
  OrchardError,
  type PendingReason,
  type Pool,
  type PoolInput,
  type PoolPatch,
  type RegistryCredential,
  type RegistryLogin,
  type Role,
  type ServiceAccount,
  type ServiceAccountInput,
  type TerminalSize,
  type Vm,
  type VmChange,
  type VmEvent,
  type VmInput,
  type VmPatch,
  type VmStatus,
  type Worker,
} from "@orchard/api-types";
export type { ExecResult } from "@orchard/guest";
export type { ServiceAccountChanges, ServiceAccountHandle } from "./accounts/accounts.ts";
export { createClient, type OrchardClient } from "./client.ts";
export { normalizeAddress } from "./config/address.ts";
export type { Config, Context } from "./config/config.ts";
export { readConfig, saveContext, updateConfig } from "./config/config-file.ts";
export { orchardHome } from "./config/home.ts";
export type { ClientOptions } from "./config/resolve-endpoint.ts";
export type { RegistryCredentialHandle } from "./images/credentials.ts";
export type { ImageChanges, ImageHandle } from "./images/images.ts";
export type { ImageWaitOptions } from "./images/wait.ts";
export type { LeaseInput, LeaseOptions, VmLease } from "./leases/lease.ts";
export type { CallOptions, WaitOptions } from "./options.ts";
export type { ClaimOptions } from "./pools/claim.ts";
export type { PoolHandle } from "./pools/pools.ts";
export type { Credentials } from "./transport/endpoint.ts";
export type { FollowOptions } from "./transport/reconnect.ts";
export type { EventOptions, LogOptions } from "./vms/events.ts";
export type { VmExecOptions, VmProcess, VmSpawnOptions } from "./vms/exec.ts";
export type { VmFilter } from "./vms/read.ts";
export type { VmHandle } from "./vms/vm-handle.ts";
export type { WaitForOptions, WaitTarget } from "./vms/wait-for.ts";
export type { WorkerHandle } from "./workers/workers.ts";
