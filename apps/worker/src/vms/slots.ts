import type { Resources } from "@orchard/api-types";
import { Wakeup } from "@orchard/app-kit";

/** A guest that the controller no longer lists may have taken anything. */
export type Claim = Resources | "unknown";

/**
 * What this host's guests really hold. The controller frees a VM's place when its record goes, but
 * the guest takes a moment longer, and its successor must not start beside it.
 */
export class Slots {
  readonly #capacity: ReadonlyMap<string, number>;
  readonly #holders = new Map<object, Claim>();
  readonly #used = new Map<string, number>();
  readonly #waiters = new Set<Wakeup>();
  #unknownClaims = 0;

  constructor(capacity: Resources) {
    this.#capacity = new Map(Object.entries(capacity));
  }

  /** Takes `wanted` for `holder`, once there is room. Calls `onWait` if there is none yet. */
  async acquire(
    holder: object,
    wanted: Resources,
    signal: AbortSignal,
    onWait: () => void,
  ): Promise<void> {
    if (this.#holders.has(holder)) return;
    const wakeup = new Wakeup();
    this.#waiters.add(wakeup);
    try {
      while (!this.#hasRoomFor(wanted)) {
        onWait();
        await wakeup.next(signal);
        signal.throwIfAborted();
      }
      this.hold(holder, wanted);
    } finally {
      this.#waiters.delete(wakeup);
    }
  }

  /** Records a guest that already runs, room or not. */
  hold(holder: object, claim: Claim): void {
    this.#holders.set(holder, claim);
    this.#count(claim, 1);
  }

  release(holder: object): void {
    const claim = this.#holders.get(holder);
    if (claim === undefined) return;
    this.#holders.delete(holder);
    this.#count(claim, -1);
    for (const waiter of this.#waiters) waiter.ring();
  }

  #count(claim: Claim, sign: 1 | -1): void {
    if (claim === "unknown") {
      this.#unknownClaims += sign;
      return;
    }
    for (const [name, amount] of Object.entries(claim)) {
      this.#used.set(name, (this.#used.get(name) ?? 0) + sign * amount);
    }
  }

  #hasRoomFor(wanted: Resources): boolean {
    if (this.#unknownClaims > 0) return false;
    return Object.entries(wanted).every(([name, amount]) => {
      const used = this.#used.get(name) ?? 0;
      // With nothing in use there is nothing to wait for, whatever the controller placed here.
      return amount === 0 || used === 0 || used + amount <= (this.#capacity.get(name) ?? 0);
    });
  }
}
