import { type Kysely, sql } from "kysely";
import { connect } from "./connect.ts";

/** Any number will do, so long as every release takes the same. */
const SET_UP_LOCK = 0x6f726368;

/** Runs `work` on one connection with no time limit, while no other replica sets anything up. */
export async function withSetUpLock<T>(
  url: string,
  work: (db: ReturnType<typeof connect>) => Promise<T>,
): Promise<T> {
  const db = connect(url);
  try {
    return await db.connection().execute(async (session) => {
      await sql`select pg_advisory_lock(${SET_UP_LOCK})`.execute(session);
      return work(session);
    });
  } finally {
    // Which also gives up the lock.
    await db.destroy();
  }
}

/** Kysely would take a table in any schema for ours, and the database may hold others' too. */
export async function currentSchema<Schema>(db: Kysely<Schema>): Promise<string> {
  const { rows } = await sql<{ name: string | null }>`select current_schema() as name`.execute(db);
  return rows[0]?.name ?? "public";
}
