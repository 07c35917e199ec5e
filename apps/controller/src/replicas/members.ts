import { isDeepStrictEqual } from "node:util";
import { messageOf } from "@orchard/api-types";
import { childScope } from "@orchard/app-kit";
import type { Store } from "@orchard/store";
import type { Standing } from "@orchard/store/postgres";
import type { Surroundings } from "../surroundings.ts";
import { Topics } from "../topics.ts";

/** What this replica knows of the others, and whether it leads them. */
export class Members {
  /** Publishes when a replica has come or gone. */
  readonly changes: Topics = new Topics();
  readonly #surroundings: Surroundings;
  readonly #duties: ((leading: Surroundings) => void)[] = [];
  #standing: Standing = { leads: false, replicas: new Map() };
  #term: AbortController | undefined;
  #nextRound: (() => void)[] = [];

  constructor(surroundings: Surroundings) {
    this.#surroundings = surroundings;
  }

  get standing(): Standing {
    return this.#standing;
  }

  /** Calls `start` for each term as leader, with a signal and a store that last only that long. */
  whileLeading(start: (leading: Surroundings) => void): void {
    this.#duties.push(start);
  }

  isLive(id: string): boolean {
    return this.#standing.replicas.get(id)?.isLive === true;
  }

  /** A live replica's address. One that has only just joined is given two rounds to show up. */
  async locate(id: string): Promise<string | undefined> {
    for (let rounds = 0; rounds < 2 && !this.isLive(id); rounds++) {
      if (this.#standing.error) break;
      await new Promise<void>((resolve) => this.#nextRound.push(resolve));
    }
    return this.isLive(id) ? this.#standing.replicas.get(id)?.address : undefined;
  }

  readonly update = (standing: Standing): void => {
    const { logger } = this.#surroundings;
    const before = this.#standing;
    this.#standing = standing;
    if (standing.error && !before.error) {
      logger.warn({ error: messageOf(standing.error) }, "the database is away");
    } else if (before.error && !standing.error) logger.info({}, "the database is back");
    if (!isDeepStrictEqual(before.replicas, standing.replicas)) this.changes.publish("");
    if (standing.leads) this.#term ??= this.#beginTerm();
    else this.endTerm();
    for (const resolve of this.#nextRound.splice(0)) resolve();
  };

  endTerm(): void {
    if (this.#term) this.#surroundings.logger.info({}, "this replica no longer leads");
    this.#term?.abort();
    this.#term = undefined;
  }

  #beginTerm(): AbortController {
    const { store, logger, signal } = this.#surroundings;
    const term = childScope(signal);
    const fenced: Store = Object.assign(Object.create(store), {
      transact: (work) => store.transact(work, { asLeader: true }),
    } satisfies Partial<Store>);
    logger.info({}, "this replica leads");
    for (const start of this.#duties)
      start({ ...this.#surroundings, store: fenced, signal: term.signal });
    return term;
  }
}
