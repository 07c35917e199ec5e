import { type ImageOrder, Limit, messageOf, parseReference } from "@orchard/api-types";
import { childScope } from "@orchard/app-kit";
import type { Basics } from "../surroundings.ts";
import type { Inventory, Note } from "./inventory.ts";
import { loggable } from "./loggable.ts";
import { pullDueAt } from "./policy.ts";
import type { SharedPulls } from "./shared-pulls.ts";

interface Job {
  readonly image: string;
  readonly scope: AbortController;
  readonly done: Promise<void>;
}

export interface DeclaredPulls {
  /** Starts the pulls that are due, and ends those no longer ordered. Gives when the next is due. */
  pursue(orders: readonly ImageOrder[]): number;
  settled(): Promise<unknown>;
}

export function createDeclaredPulls(
  { clock, logger, signal }: Basics,
  inventory: Inventory,
  pulls: SharedPulls,
  onEnd: () => void,
): DeclaredPulls {
  /** By registry. Tart and Vetu queue its downloads, so a VM's pull waits behind one at most. */
  const jobs = new Map<string, Job>();

  function failureOf(image: string, cause: unknown): Note {
    const error = messageOf(cause).slice(0, Limit.textLength);
    const before = inventory.notes.get(image);
    if (error !== before?.error) {
      logger.warn({ image: loggable(image), error }, "cannot pull an image, and will keep trying");
    }
    return { error, failures: { count: (before?.failures?.count ?? 0) + 1, at: clock.now() } };
  }

  async function pull(order: ImageOrder, signal: AbortSignal): Promise<void> {
    const { image, updatedAt, credentialAt = updatedAt } = order;
    const answeredAt = new Date(Math.max(credentialAt.getTime(), updatedAt.getTime()));
    try {
      await pulls.join(image, { signal, onProgress() {} });
      if (!inventory.find(image)) throw new Error("it was pulled, but the cache does not list it");
      // The pull may have been a VM's, under another spelling.
      const pulledAt = new Date(clock.now());
      inventory.note(image, { answeredAt, pulledAt, error: undefined, failures: undefined });
    } catch (error) {
      if (!signal.aborted) inventory.note(image, { answeredAt, ...failureOf(image, error) });
    }
  }

  function start(lane: string, order: ImageOrder): void {
    const scope = childScope(signal);
    const done = pull(order, scope.signal).then(() => {
      scope.abort();
      jobs.delete(lane);
      onEnd();
    });
    jobs.set(lane, { image: order.image, scope, done });
  }

  return {
    settled: () => Promise.all([...jobs.values()].map(({ done }) => done)),
    pursue(orders) {
      for (const { image, scope } of jobs.values()) {
        if (!orders.some((order) => order.image === image)) scope.abort();
      }
      const dueAt = (order: ImageOrder): number =>
        pullDueAt(
          order,
          inventory.notes.get(order.image),
          inventory.find(order.image) !== undefined,
        );
      let next = Infinity;
      // The longest overdue first, so that one with a short refresh starves no other.
      for (const order of [...orders].sort((a, b) => dueAt(a) - dueAt(b))) {
        const lane = parseReference(order.image)?.host ?? order.image;
        if (dueAt(order) > clock.now()) next = Math.min(next, dueAt(order));
        else if (!jobs.has(lane)) start(lane, order);
      }
      return next;
    },
  };
}
