import { Kysely, PostgresDialect, type PostgresPoolClient } from "kysely";
import pg from "pg";
import Cursor from "pg-cursor";
import type { Schema } from "../sql/schema.ts";
import { withFullVerification } from "./url.ts";

const CONNECT_TIMEOUT_MS = 5_000;
const MAX_CONNECTIONS = 6;
/** A write is on disk before it is acknowledged, whatever the server's default. */
const BE_DURABLE =
  "select set_config(name, 'on', false) from pg_settings " +
  "where name = 'synchronous_commit' and setting = 'off'";

export type Timeouts = Pick<
  pg.ClientConfig,
  "query_timeout" | "idle_in_transaction_session_timeout"
>;

export function settingsFor(url: string): pg.ClientConfig {
  const types = new pg.TypeOverrides();
  // Revisions and sequences stay far below 2 ** 53.
  types.setTypeParser(pg.types.builtins.INT8, Number);
  return {
    connectionString: withFullVerification(url),
    fallback_application_name: "orchard",
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
    types,
  };
}

export function connect(url: string, timeouts: Timeouts = {}): Kysely<Schema> {
  const pool = new pg.Pool({ ...settingsFor(url), ...timeouts, max: MAX_CONNECTIONS });
  // A connection that breaks while nothing is asked of it fails its next query, or is replaced.
  pool.on("error", () => {}).on("connect", (client) => client.on("error", () => {}));
  const connections = {
    connect: async () => discardOnError(await pool.connect()),
    end: () => pool.end(),
  };
  const prepared = new WeakSet<pg.PoolClient>();

  /** After an error, and a timeout above all, nobody knows what state a connection is in. */
  async function discardOnError(client: pg.PoolClient): Promise<PostgresPoolClient> {
    let isBroken = false;
    function query(text: string | Cursor, values?: unknown[]): unknown {
      if (typeof text !== "string") return client.query(text);
      // Closing the connection does that, and a second error would hide the first.
      if (isBroken && text === "rollback") return Promise.resolve({ rows: [] });
      return client.query(text, values).catch((error: unknown) => {
        isBroken = true;
        throw error;
      });
    }
    const release = (): void => client.release(isBroken);
    try {
      if (!prepared.has(client)) await query(BE_DURABLE);
      prepared.add(client);
    } catch (error) {
      release();
      throw error;
    }
    return { query, release } as PostgresPoolClient;
  }

  return new Kysely({ dialect: new PostgresDialect({ pool: connections, cursor: Cursor }) });
}
