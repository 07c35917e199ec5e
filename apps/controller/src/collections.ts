import { OrchardError } from "@orchard/api-types";
import { onAbort } from "@orchard/app-kit";
import type { Change, Collection } from "@orchard/store";
import type { Surroundings } from "./surroundings.ts";

type ChangeOf<Name> = Extract<Change, { collection: Name }>;

/** Calls `listener` for each change to one of the store's collections, until the signal aborts. */
export function onChange<Name extends Change["collection"]>(
  { store, signal }: Surroundings,
  collection: Name,
  listener: (change: ChangeOf<Name>) => void,
): void {
  const unsubscribe = store.subscribe((change) => {
    if (change.collection === collection) listener(change as ChangeOf<Name>);
  });
  onAbort(signal, unsubscribe);
}

/** Throws `not_found` if there is none. `noun` says what was looked for. */
export function requireRecord<T>(records: Collection<T>, noun: string, name: string): T {
  const record = records.get(name);
  if (record) return record;
  throw new OrchardError("not_found", `there is no ${noun} named ${JSON.stringify(name)}`);
}

/** Bytewise, as names are ASCII. */
export function sortedByName<T extends { readonly name: string }>(records: Iterable<T>): T[] {
  return [...records].sort((a, b) => (a.name < b.name ? -1 : 1));
}
