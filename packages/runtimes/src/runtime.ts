import type { Duplex } from "node:stream";
import type { Resources, Vm, VmIdentity, WorkerProblem, WorkerSpec } from "@orchard/api-types";
import type { RuntimeErrorCode } from "./errors.ts";
import type { ImageStore, PullOptions } from "./images/store.ts";

/** A guest that this runtime made and has not removed. */
export interface Guest {
  readonly identity: VmIdentity;
  readonly state: "running" | "stopped" | "suspended";
  /** What its latest process was started with, if that is known. */
  readonly startedWith?: Pick<Vm, "generation" | "suspendable">;
}

export interface CreateOptions {
  readonly signal: AbortSignal;
  /** Gets a short phrase for the VM's status message, such as `pulling IMAGE: 37%`. */
  readonly onProgress: (message: string) => void;
  /** Gets the length of a successful pull that the `Always` policy asked for. */
  readonly onPulled?: (seconds: number) => void;
  /** Is called in place of `images.pull`, so that the caller can share the pull and log in. */
  readonly pull?: (onProgress: PullOptions["onProgress"]) => Promise<void>;
}

export interface GuestExit {
  /** Why the guest's process ended, in words for the VM's status message. */
  readonly message: string;
  /** Set if the guest could not be launched, for a known cause such as `vm_limit`. */
  readonly code?: RuntimeErrorCode;
}

export interface OutputLine {
  /** The same whenever this line of this boot is read, and never the same for another. */
  readonly id: string;
  readonly text: string;
}

export type ProvisionStep =
  | { readonly type: "progress"; readonly message: string }
  | { readonly type: "output"; readonly lines: readonly OutputLine[] };

/**
 * One way to run guests on a host.
 *
 * A guest belongs to the host, not to the process that started it: another `Runtime` on the same
 * data directory sees it and can do everything with it. Aborting a call ends the call and its
 * helper processes, never a running guest, and rejects with the signal's reason. Other failures
 * are `RuntimeError`s.
 */
export interface Runtime {
  /** How a worker with this runtime registers. */
  readonly platform: Required<Pick<WorkerSpec, "driver" | "runtime" | "arch">>;
  /** What the runtime offers beside cores and memory. */
  readonly resources: Resources;
  readonly images: ImageStore;

  /** What is wrong with this host. Cheap enough to be asked every few minutes. */
  diagnose?(signal: AbortSignal): Promise<WorkerProblem[]>;
  /** Adopts the guests that Go Orchard's worker left on this host for any of `vms`. */
  takeOver?(vms: readonly Vm[], signal: AbortSignal): Promise<void>;
  /** Its own guests only: never another worker's, nor the operator's. */
  list(signal: AbortSignal): Promise<Guest[]>;
  /** Makes the guest's disk. Finishes an interrupted attempt, and leaves a finished one alone. */
  create(vm: Vm, options: CreateOptions): Promise<{ imageFqn?: string }>;
  /** Launches or resumes the guest, unless it is running. It has not booted yet on return. */
  start(vm: Vm, signal: AbortSignal): Promise<void>;
  /** Resolves once the guest's process is gone, having ended whatever that left running. */
  exited(vm: VmIdentity, signal: AbortSignal): Promise<GuestExit>;
  /**
   * Waits for SSH, then runs the startup script, if any, and ends when the guest is ready. The
   * script runs once per boot: a second call reads its output again from the first line.
   */
  provision(vm: Vm, signal: AbortSignal): AsyncIterable<ProvisionStep>;
  /**
   * Cuts the power, by force if need be, or discards a suspended guest's memory. The process is
   * gone on return; the disk stays.
   */
  stop(vm: VmIdentity, signal: AbortSignal): Promise<void>;
  /** Saves the guest's memory. The process is gone on return. */
  suspend(vm: VmIdentity, signal: AbortSignal): Promise<void>;
  /** Stops the guest and deletes all that it had. Really gone on return, also if it never was. */
  remove(vm: VmIdentity, signal: AbortSignal): Promise<void>;

  /** A connection to a port of a running guest. `signal` covers only the dialling. */
  connect(vm: VmIdentity, port: number, signal: AbortSignal): Promise<Duplex>;
  /** The same to a port on the host's loopback interface. */
  connectHost(port: number, signal: AbortSignal): Promise<Duplex>;
  /** The address of a running guest, as its host sees it. Waits until it has one. */
  address(vm: VmIdentity, signal: AbortSignal): Promise<string>;
}
