import type { Vm, VmIdentity } from "@orchard/api-types";
import { childScope } from "@orchard/app-kit";
import type { Guest } from "@orchard/runtimes";
import { retry } from "../retry.ts";
import type { Surroundings } from "../surroundings.ts";
import type { Slots } from "./slots.ts";

/** One run of a guest's process. */
export interface Boot {
  /** The generation that it was started with. */
  readonly generation: number;
  readonly suspendable: boolean;
  isReady?: boolean;
  /** Aborts as the guest goes down, which ends the tunnels into it. */
  readonly scope: AbortController;
}

/** A VM as its keeper first meets it. */
export interface Origin {
  readonly identity: VmIdentity;
  /** Its record, if there is one. */
  readonly vm?: Vm;
  /** Its guest, if that was there before this worker process. */
  readonly found?: Guest;
}

/**
 * Brings one guest up and down, and holds its slot for exactly as long as it may be running.
 * Only the worker's stop interrupts its going down, which must finish whatever is wanted next.
 */
export class GuestControl {
  readonly #surroundings: Surroundings;
  readonly #slots: Slots;
  readonly #identity: VmIdentity;
  #boot: Boot | undefined;
  #isSuspended: boolean;
  #hasDisk: boolean;
  #launches: number;

  constructor(surroundings: Surroundings, slots: Slots, { identity, vm, found }: Origin) {
    this.#surroundings = surroundings;
    this.#slots = slots;
    this.#identity = identity;
    this.#isSuspended = found?.state === "suspended";
    this.#hasDisk = found !== undefined;
    const wasLaunched = found && (found.startedWith || vm?.startedAt);
    this.#launches = wasLaunched ? 1 : 0;
    if (found?.state !== "running") return;
    slots.hold(this, vm?.resources ?? "unknown");
    const { generation, suspendable } = found.startedWith ?? {
      generation: vm?.observedGeneration ?? 0,
      suspendable: vm?.suspendable ?? false,
    };
    this.#boot = { generation, suspendable, scope: childScope(surroundings.signal) };
  }

  /** Whether a launch before the latest may have left something on the disk. */
  get hasUsedDisk(): boolean {
    return this.#launches > 1;
  }

  noteReady(): void {
    if (!this.#boot) return;
    this.#boot.isReady = true;
    this.#surroundings.health.noteBoot();
  }

  /** Set from just before the guest is started until it is known to be down. */
  get boot(): Boot | undefined {
    return this.#boot;
  }

  /** Returns the image's digest, if the runtime knows it. */
  async start(
    vm: Vm,
    signal: AbortSignal,
    onProgress: (message: string) => void,
  ): Promise<string | undefined> {
    const { runtime, images, signal: lifetime } = this.#surroundings;
    // A fresh clone would pass for the disk that the user expects.
    if (vm.startedAt && !this.#hasDisk) throw new Error("its disk is no longer on its worker");
    await this.#slots.acquire(this, vm.resources, signal, () =>
      onProgress("waiting for an earlier VM on its worker to be gone"),
    );
    const { imageFqn } = await images.lend(vm.image, signal, (pull) =>
      runtime.create(vm, { signal, onProgress, pull }),
    );
    this.#hasDisk = true;
    signal.throwIfAborted();
    this.#boot = {
      generation: vm.generation,
      suspendable: vm.suspendable,
      scope: childScope(lifetime),
    };
    this.#isSuspended = false;
    this.#launches++;
    await runtime.start(vm, lifetime);
    return imageFqn;
  }

  /** Cuts a running guest's power and frees its slot. A suspended one keeps its snapshot. */
  async halt(): Promise<void> {
    if (this.#boot) await this.#cutPower();
    this.#slots.release(this);
  }

  /** Like `halt`, but a suspended guest loses its snapshot. */
  async stop(): Promise<void> {
    if (this.#isSuspended) await this.#cutPower();
    await this.halt();
  }

  async suspend(): Promise<void> {
    if (this.#boot?.suspendable) await this.#saveMemory();
    await this.halt();
  }

  /** Takes the guest down to start it with new settings. It keeps its slot. */
  async pauseForRestart(): Promise<void> {
    await (this.#boot?.suspendable ? this.#saveMemory() : this.#cutPower());
  }

  async remove(): Promise<void> {
    const { runtime, signal } = this.#surroundings;
    if (this.#boot) await this.#cutPower();
    await retry(this.#surroundings, { doing: "delete a VM's disk", signal }, () =>
      // A disk that will not go is no reason to keep a slot.
      runtime.remove(this.#identity, signal).finally(() => this.#slots.release(this)),
    );
  }

  async #saveMemory(): Promise<void> {
    const { runtime, signal } = this.#surroundings;
    this.#boot?.scope.abort();
    await runtime.suspend(this.#identity, signal);
    this.#noteDown(true);
  }

  async #cutPower(): Promise<void> {
    const { runtime, signal } = this.#surroundings;
    this.#boot?.scope.abort();
    await retry(this.#surroundings, { doing: "stop a VM", signal }, () =>
      runtime.stop(this.#identity, signal),
    );
    this.#noteDown(false);
  }

  #noteDown(isSuspended: boolean): void {
    if (this.#boot?.isReady) this.#surroundings.health.noteRoom();
    this.#boot = undefined;
    this.#isSuspended = isSuspended;
  }
}
