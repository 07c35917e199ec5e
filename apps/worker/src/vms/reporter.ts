import type { Vm, VmState } from "@orchard/api-types";
import { ignoreIfAborted, ignoreIfOutdated } from "../ignore.ts";
import { retry } from "../retry.ts";
import type { Surroundings } from "../surroundings.ts";

/** Gets one VM's latest state to the controller, without ever holding up the VM's own work. */
export class Reporter {
  readonly #surroundings: Surroundings;
  readonly #lifetime: AbortSignal;
  #vm: Vm | undefined;
  #state: VmState | undefined;
  #isSending = false;

  /**
   * It stops trying when `lifetime` aborts. A request that is under way then runs to its end, as
   * breaking it off would cost the connection.
   */
  constructor(surroundings: Surroundings, lifetime: AbortSignal) {
    this.#surroundings = surroundings;
    this.#lifetime = lifetime;
  }

  /** Fields that `change` leaves out keep their value, except the message. */
  report(change: Partial<VmState>): void {
    if (!this.#vm) return;
    const { status, conditions, imageFqn, ...last } = this.#state ?? this.#vm;
    // The controller moves it on by itself for a VM that is changed while it is stopped.
    const observedGeneration = Math.max(last.observedGeneration, this.#vm.observedGeneration);
    this.#state = { status, conditions, imageFqn, observedGeneration, ...change };
    void this.#send();
  }

  /** Stops insisting on what was last reported. */
  retract(): void {
    this.#state = undefined;
  }

  /** Takes note of the controller's record, and corrects it if it is behind. */
  compare(vm: Vm): void {
    this.#vm = vm;
    const state = this.#state;
    if (!state || vm.status === "failed" || vm.conditions.scheduled === false) return;
    const isCurrent =
      vm.status === state.status &&
      vm.observedGeneration === state.observedGeneration &&
      vm.conditions.running === state.conditions.running &&
      vm.conditions.ready === state.conditions.ready;
    // A state from before the VM's last change is about to be replaced anyway.
    if (!isCurrent && state.observedGeneration === vm.generation) void this.#send();
  }

  async #send(): Promise<void> {
    if (this.#isSending) return;
    this.#isSending = true;
    const { client, signal } = this.#surroundings;
    let sent: VmState | undefined;
    const sendLatest = async (): Promise<void> => {
      sent = this.#state;
      if (sent && this.#vm) await client.report(this.#vm, sent, signal).catch(ignoreIfOutdated);
    };
    const options = { doing: "report a VM's state", signal: this.#lifetime };
    while (sent !== this.#state && !this.#lifetime.aborted) {
      await retry(this.#surroundings, options, sendLatest).catch(ignoreIfAborted(this.#lifetime));
    }
    this.#isSending = false;
  }
}
