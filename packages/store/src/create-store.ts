import { setImmediate } from "node:timers/promises";
import { messageOf, OrchardError } from "@orchard/api-types";
import type { Backend } from "./backend.ts";
import type { Write } from "./draft.ts";
import { toCommit } from "./encoding.ts";
import { shareCalls } from "./share-calls.ts";
import { State } from "./state.ts";
import type { Store, Transaction, TransactOptions } from "./store.ts";

/** Keeps one commit, and so one turn of the event loop, short. */
const MAX_TRANSACTIONS_PER_COMMIT = 256;

const NOT_WRITTEN = "the database could not be written, so nothing changed";
const NOT_CONFIRMED = "the database did not confirm the write, which may or may not have been made";

interface Request extends TransactOptions {
  readonly work: (transaction: Transaction) => unknown;
  readonly resolve: (result: never) => void;
  readonly reject: (error: unknown) => void;
}

/** Adds the view, the change feed and shared commits to a database. */
export async function createStore(backend: Backend): Promise<Store> {
  const state = new State();
  const { draft } = state;
  state.learn({ ...(await backend.load()), eventUids: [], isWhole: true });
  const requests: Request[] = [];
  let draining: Promise<void> | undefined;
  let committing: Promise<void> | undefined;
  let hasFailed = false;
  let closing: Promise<void> | undefined;

  async function drain(): Promise<void> {
    // Lets the requests of this turn join the commit. Each later one starts while answers go out.
    await setImmediate();
    while (requests.length > 0) {
      committing = commit();
      await committing;
    }
    draining = undefined;
  }

  /** A refusal waits for the commit too, as it may rest on an earlier write of the batch. */
  function run({ work, asLeader, resolve, reject }: Request, leads: boolean): () => void {
    try {
      if (asLeader && !leads) throw new OrchardError("unavailable", "this replica does not lead");
      const result = draft.run(work) as never;
      return () => resolve(result);
    } catch (error) {
      return () => reject(error);
    }
  }

  async function commit(): Promise<void> {
    let batch: Request[] | undefined;
    let answers: (() => void)[] = [];
    let writes: Write[] = [];
    try {
      await backend.takeTurn(state.revision, (missed, leads) => {
        for (const each of missed) state.learn(each);
        batch = requests.splice(0, MAX_TRANSACTIONS_PER_COMMIT);
        answers = batch.map((request) => run(request, leads));
        writes = draft.take();
        return writes.length > 0 ? toCommit(writes, draft.revision) : undefined;
      });
    } catch (cause) {
      hasFailed = true;
      state.discard(writes);
      // Over a network, it may be only the answer to the commit that was lost.
      const error = failure(backend.missedSince && batch ? NOT_CONFIRMED : NOT_WRITTEN, cause);
      for (const { reject } of batch ?? requests.splice(0)) reject(error);
      return;
    }
    state.confirm(writes);
    for (const answer of answers) answer();
  }

  const sync = shareCalls(async () => {
    for (const missed of (await backend.missedSince?.(state.revision).catch(unreadable)) ?? []) {
      // It may be the very commit that is under way here.
      while (draft.revision > state.revision && missed.revision > state.revision) await committing;
      if (missed.revision > state.revision) state.learn(missed);
    }
  });

  function transact<T>(
    work: (transaction: Transaction) => T,
    options?: TransactOptions,
  ): Promise<T> {
    if (closing) return Promise.reject(new OrchardError("unavailable", "the store is closed"));
    return new Promise<T>((resolve, reject) => {
      requests.push({ work, asLeader: options?.asLeader, resolve, reject });
      draining ??= drain();
    });
  }

  return {
    view: state.view,
    get revision(): number {
      return state.revision;
    },
    transact,
    sync: backend.missedSince ? sync : (): Promise<void> => Promise.resolve(),
    async checkWritable() {
      await transact(() => {});
      if (!hasFailed) return;
      await backend
        .tryWriting()
        .catch((cause: unknown) => Promise.reject(failure(NOT_WRITTEN, cause)));
      hasFailed = false;
    },
    subscribe(listener) {
      state.listeners.add(listener);
      return () => void state.listeners.delete(listener);
    },
    readEvents: (query) => backend.readEvents(query).catch(unreadable),
    close() {
      closing ??= Promise.resolve(draining).then(() => backend.close());
      return closing;
    },
  };
}

function unreadable(cause: unknown): never {
  throw failure("the database could not be read", cause);
}

function failure(what: string, cause: unknown): OrchardError {
  return new OrchardError("unavailable", `${what}: ${messageOf(cause)}`, { cause });
}
