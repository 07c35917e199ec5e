import type { VmEvent } from "@orchard/api-types";
import { createTables, FORMATS, perCollection, setRecord, type Tables } from "./collections.ts";
import type {
  CollectionName,
  RecordChange,
  Records,
  Transaction,
  WritableCollection,
} from "./store.ts";

export type Write =
  | (RecordChange & { readonly revision: number })
  | { readonly collection: "events"; readonly vmUid: string; readonly events: readonly VmEvent[] };

/**
 * The state that transactions see: what is committed, plus the writes of the commit being
 * gathered. Readers have tables of their own, so they never see a write that may yet be undone.
 */
export class Draft {
  readonly tables: Tables = createTables();
  /** Of the last transaction that wrote, committed or not. */
  revision = 0;
  readonly #transaction: Transaction;
  #writes: Write[] = [];

  constructor() {
    this.#transaction = {
      ...perCollection<Omit<Transaction, "appendEvents">>((name) => this.#writable(name)),
      appendEvents: (vmUid, events): void => {
        if (events.length > 0) this.#writes.push({ collection: "events", vmUid, events });
      },
    };
  }

  /** Runs one transaction, and undoes its writes if it throws. */
  run<T>(work: (transaction: Transaction) => T): T {
    const start = this.#writes.length;
    try {
      const result = work(this.#transaction);
      if (result instanceof Promise) throw new TypeError("a transaction must be synchronous");
      if (this.#writes.length > start) this.revision++;
      return result;
    } catch (error) {
      this.undo(this.#writes.splice(start));
      throw error;
    }
  }

  /** Hands over the writes so far, to be committed. */
  take(): Write[] {
    const writes = this.#writes;
    this.#writes = [];
    return writes;
  }

  /** Takes back the latest writes. */
  undo(writes: readonly Write[]): void {
    for (const write of writes.toReversed()) {
      if (write.collection === "events") continue;
      setRecord(this.tables, write.collection, write.name, write.before);
    }
  }

  #writable<Name extends CollectionName>(collection: Name): WritableCollection<Records[Name]> {
    const table = this.tables[collection];
    const write = (name: string, after: Records[Name] | undefined): void => {
      const before = table.get(name);
      if (before === undefined && after === undefined) return;
      table.set(name, after);
      this.#writes.push({ collection, name, before, after, revision: this.revision + 1 } as Write);
    };
    return {
      get size(): number {
        return table.size;
      },
      get: (name) => table.get(name),
      values: () => table.values(),
      lookup: (key, index) => table.lookup(key, index),
      put: (name, record) => {
        const stored = FORMATS[collection].stamp?.(record, this.revision + 1) ?? record;
        write(name, stored);
        return stored;
      },
      delete: (name) => write(name, undefined),
    };
  }
}
