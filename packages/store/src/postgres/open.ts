import { randomBytes } from "node:crypto";
import { createStore } from "../create-store.ts";
import { databaseError } from "../errors.ts";
import { createSecretBox } from "../secrets.ts";
import { adoptKey, checkKey } from "../sql/key-check.ts";
import { migrate } from "../sql/migrations.ts";
import type { Store } from "../store.ts";
import { createBackend } from "./backend.ts";
import { connect } from "./connect.ts";
import { type JoinOptions, join, LEASE_MS, type Membership } from "./membership.ts";
import { listenForCommits } from "./notifications.ts";
import { currentSchema, withSetUpLock } from "./set-up.ts";
import { nameOf } from "./url.ts";

const TIMEOUTS = {
  // The server ends the turn of a writer that has frozen, so that the others can go on.
  idle_in_transaction_session_timeout: LEASE_MS,
  query_timeout: 10_000,
};

export interface PostgresStoreOptions {
  /** `postgres://USER:PASSWORD@HOST/NAME`. The tables go in the user's current schema. */
  readonly url: string;
  /** Encrypts secrets. A database keeps its first key. */
  readonly secretKey: string;
}

/** One of several stores on one database. */
export interface SharedStore extends Store {
  /** New with each opening. */
  readonly replicaId: string;
  /** Makes this replica known to the others, and a candidate for the lead. Leave before closing. */
  join(options: JoinOptions): Promise<Membership>;
}

/** Opens and migrates a PostgreSQL store. Any number may do so at once. */
export async function openPostgresStore({
  url,
  secretKey,
}: PostgresStoreOptions): Promise<SharedStore> {
  const location = nameOf(url);
  const box = createSecretBox(secretKey);
  const replicaId = randomBytes(6).toString("hex");
  const db = connect(url, TIMEOUTS);
  try {
    await withSetUpLock(url, async (session) => {
      await migrate(session, { location, schema: await currentSchema(session) });
      await adoptKey(session, box);
      await checkKey(session, box, location);
    });
    const backend = createBackend(db, box, replicaId);
    const close = (): Promise<void> => backend.close().finally(stopListening);
    const store = await createStore({ ...backend, close });
    const stopListening = listenForCommits(url, (revision) => {
      if (revision > store.revision) store.sync().catch(() => {});
    });
    return Object.assign(store, {
      replicaId,
      join: (options: JoinOptions) => join(db, replicaId, store.sync, options),
    });
  } catch (cause) {
    await db.destroy();
    throw databaseError("open", location, cause);
  }
}
