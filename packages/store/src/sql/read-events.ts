import { type Kysely, sql } from "kysely";
import { toSeconds } from "../encoding.ts";
import type { EventQuery, StoredEvent } from "../store.ts";
import type { Schema } from "./schema.ts";

export async function readEvents(db: Kysely<Schema>, query: EventQuery): Promise<StoredEvent[]> {
  const { vmUid, kind, orderBy, descending, after, offset = 0, maxBytes } = query;
  const [direction, beyond] = descending ? (["desc", "<"] as const) : (["asc", ">"] as const);

  let select = db.selectFrom("events").where("vm_uid", "=", vmUid);
  if (kind) select = select.where("kind", "=", kind);
  if (after && orderBy === "arrival") select = select.where("sequence", beyond, after.sequence);
  if (after && orderBy === "time") {
    const position = sql`(${toSeconds(after.timestamp)}, ${after.sequence})`;
    select = select.where(sql`("timestamp", "sequence")`, beyond, position);
  }
  if (orderBy === "time") select = select.orderBy("timestamp", direction);
  select = select.orderBy("sequence", direction).offset(offset);

  let { limit } = query;
  if (maxBytes !== undefined) {
    let total = 0;
    const sizes = await select.select("size").limit(limit).execute();
    const last = sizes.findIndex(({ size }) => {
      total += size;
      return total >= maxBytes;
    });
    if (sizes.length === 0) return [];
    if (last >= 0) limit = last + 1;
  }
  const rows = await select.selectAll().limit(limit).execute();
  return rows.map(({ sequence, kind, timestamp, payload }) => ({
    sequence,
    kind,
    timestamp: new Date(timestamp * 1000),
    payload: JSON.parse(payload) as string,
  }));
}
