import type { Missed } from "./backend.ts";
import { COLLECTION_NAMES, createTables, setRecord, type Tables } from "./collections.ts";
import type { RecordText } from "./database.ts";
import { Draft, type Write } from "./draft.ts";
import { decodeRecord } from "./encoding.ts";
import type { Change, CollectionName, RecordChange, Records } from "./store.ts";

/** A store's memory: the view, the draft that runs ahead of it, and who listens to the view. */
export class State {
  readonly view: Tables = createTables();
  readonly draft: Draft = new Draft();
  readonly listeners: Set<(change: Change) => void> = new Set();
  revision = 0;

  /** Shows the draft's writes, now that they are on disk. */
  confirm(writes: readonly Write[]): void {
    this.revision = this.draft.revision;
    for (const write of writes) this.#publish(write);
  }

  /** Takes back the draft's writes, whose commit has failed. */
  discard(writes: readonly Write[]): void {
    this.draft.undo(writes);
    this.draft.revision = this.revision;
  }

  /** Takes in a commit from elsewhere. The draft must hold no writes of its own. */
  learn({ revision, records, eventUids, isWhole }: Missed): void {
    if (!isWhole && revision <= this.revision) return;
    // A database that went back, as after a failover that lost commits, is taken as it is.
    const known = revision < this.revision ? -1 : this.revision;
    this.revision = revision;
    this.draft.revision = revision;
    if (isWhole) this.#dropAllBut(records);
    for (const text of records) {
      if (text.revision > known) this.#replace(text.collection, text.name, decodeRecord(text));
    }
    const uids = isWhole ? Array.from(this.view.vms.values(), ({ uid }) => uid) : eventUids;
    for (const vmUid of uids) this.#publish({ collection: "events", vmUid });
  }

  #dropAllBut(records: readonly RecordText[]): void {
    const kept = new Set(records.map(({ collection, name }) => `${collection}/${name}`));
    for (const collection of COLLECTION_NAMES) {
      for (const name of [...this.view[collection].names()]) {
        if (!kept.has(`${collection}/${name}`)) this.#replace(collection, name, undefined);
      }
    }
  }

  #replace(collection: CollectionName, name: string, after?: Records[CollectionName]): void {
    // A commit holds only a name's last VM, but listeners must see its predecessor go.
    if (after && "uid" in after && this.view.vms.get(name)?.uid !== after.uid) {
      this.#replace(collection, name, undefined);
    }
    const before = this.view[collection].get(name);
    if (!before && !after) return;
    setRecord(this.draft.tables, collection, name, after);
    this.#publish({ collection, name, before, after } as RecordChange);
  }

  #publish(change: Change): void {
    if (change.collection !== "events") {
      setRecord(this.view, change.collection, change.name, change.after);
    }
    for (const listener of this.listeners) listener(change);
  }
}
