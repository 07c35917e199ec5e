import { imageKeyOf } from "@orchard/api-types";
import { childScope, onAbort } from "@orchard/app-kit";
import type { PullOptions } from "@orchard/runtimes";

type Listener = PullOptions["onProgress"];

interface Pull {
  readonly scope: AbortController;
  readonly members: Set<{ readonly tell: Listener }>;
  readonly done: Promise<void>;
  detail?: string;
  percent?: number;
}

/** One pull for all who want an image at once. It goes on for as long as any of them does. */
export class SharedPulls {
  readonly #pulls = new Map<string, Pull>();
  readonly #run: (image: string, options: PullOptions) => Promise<void>;
  readonly #onChange: () => void;

  constructor(run: (image: string, options: PullOptions) => Promise<void>, onChange: () => void) {
    this.#run = run;
    this.#onChange = onChange;
  }

  get isBusy(): boolean {
    return this.#pulls.size > 0;
  }

  find(image: string): Pick<Pull, "percent"> | undefined {
    return this.#pulls.get(imageKeyOf(image));
  }

  async join(image: string, { signal, onProgress }: PullOptions): Promise<void> {
    const key = imageKeyOf(image);
    // A pull that everyone has left may still be ending its process.
    while (this.#pulls.get(key)?.scope.signal.aborted) {
      await this.#pulls.get(key)?.done.catch(() => {});
    }
    signal.throwIfAborted();
    const pull = this.#pulls.get(key) ?? this.#start(key, image);
    const member = { tell: onProgress };
    pull.members.add(member);
    const stay = childScope(signal);
    const left = new Promise<void>((resolve) => onAbort(stay.signal, resolve));
    try {
      if (pull.detail) onProgress(pull.detail);
      await Promise.race([pull.done, left]);
    } finally {
      stay.abort();
      pull.members.delete(member);
      if (pull.members.size === 0) {
        pull.scope.abort();
        await pull.done.catch(() => {});
      }
    }
    signal.throwIfAborted();
  }

  #start(key: string, image: string): Pull {
    const scope = new AbortController();
    const onProgress: Listener = (detail) => {
      pull.detail = detail;
      if (detail?.endsWith("%")) pull.percent = Math.min(Number.parseInt(detail, 10), 100);
      for (const { tell } of pull.members) tell(detail);
      this.#onChange();
    };
    const pull: Pull = {
      scope,
      members: new Set(),
      done: Promise.resolve()
        .then(() => this.#run(image, { signal: scope.signal, onProgress }))
        .finally(() => {
          this.#pulls.delete(key);
          this.#onChange();
        }),
    };
    this.#pulls.set(key, pull);
    this.#onChange();
    return pull;
  }
}
