export type { HostCheck } from "./checks/check.ts";
export { type CheckHostOptions, checkHost } from "./checks/check-host.ts";
export { isRuntimeError, RuntimeError, type RuntimeErrorCode } from "./errors.ts";
export type { HypervisorOptions } from "./guests/host.ts";
export type { Dial } from "./host/dial.ts";
export type { DiskSpace, ImageStore, PullOptions, StoredImage } from "./images/store.ts";
export { createLocalRuntime, type LocalRuntimeOptions } from "./local/runtime.ts";
export { createQemuRuntime, type QemuOptions } from "./qemu/runtime.ts";
export type {
  CreateOptions,
  Guest,
  GuestExit,
  OutputLine,
  ProvisionStep,
  Runtime,
} from "./runtime.ts";
export { createSyntheticRuntime } from "./synthetic/runtime.ts";
export { createTartRuntime, isTartInstalled } from "./tart/runtime.ts";
export { createVetuRuntime, isVetuUsable } from "./vetu/runtime.ts";
