import { setTimeout } from "node:timers/promises";
import { type Kysely, sql } from "kysely";
import type { Schema } from "../sql/schema.ts";
import { NOW } from "./now.ts";
import { pruneRevisions } from "./revision-log.ts";

/** How long a leader that has died or frozen holds everyone up. */
export const LEASE_MS = 3_000;
const ROUND_MS = 500;
/** A replica that has not been heard for this long is not counted on. */
const ABSENT_MS = 5_000;
const FORGOTTEN_MS = 60_000;
const ROUNDS_PER_TIDYING = 120;

/** How things stood at a replica's last word with the database. */
export interface Standing {
  /** Why it had none, in which case it does not lead, and `replicas` is as before. */
  readonly error?: unknown;
  readonly leads: boolean;
  /** By id, this one included. One that has been away for a minute is left out. */
  readonly replicas: ReadonlyMap<string, { readonly address: string; readonly isLive: boolean }>;
}

export interface JoinOptions {
  /** What the others are told, to reach this replica by. */
  readonly address: string;
  /** Called twice a second, and before `join` resolves. */
  onStanding(standing: Standing): void;
}

export interface Membership {
  /** Hands the lead on at once, and asks for it no more. */
  resign(): Promise<void>;
  /** Resigns, and tells the others that this replica is gone. */
  leave(): Promise<void>;
}

/** `sync` is called in each round, which covers lost notifications. */
export async function join(
  db: Kysely<Schema>,
  id: string,
  sync: () => Promise<void>,
  { address, onStanding }: JoinOptions,
): Promise<Membership> {
  const left = new AbortController();
  let isCandidate = true;
  let rounds = 0;
  let replicas: Standing["replicas"] = new Map();

  async function meet(): Promise<Standing> {
    const { rows } = await sql<{ id: string; address: string; isLive: boolean }>`
      with heard as (
        insert into replicas values (${id}, ${address}, ${NOW})
        on conflict (id) do update set seen_at = excluded.seen_at
      )
      select id, address, seen_at > ${NOW} - ${ABSENT_MS} as "isLive"
      from replicas where seen_at > ${NOW} - ${FORGOTTEN_MS}`.execute(db);
    const self = { id, address, isLive: true };
    replicas = new Map([...rows, self].map(({ id, ...replica }) => [id, replica]));
    const leads = isCandidate && (await takeLease(db, id));
    // After the lease, so that a new leader starts from all that the last one did.
    await sync();
    if (rounds++ % ROUNDS_PER_TIDYING === 0) await tidy(db);
    return { leads: leads && isCandidate, replicas };
  }

  let round = Promise.resolve();
  function startRound(): Promise<void> {
    round = meet().then(onStanding, (error: unknown) =>
      onStanding({ error, leads: false, replicas }),
    );
    return round;
  }

  async function resign(): Promise<void> {
    isCandidate = false;
    await round;
    // If this fails, the lease runs out by itself.
    await sql`update counters set lease_until = 0 where leader = ${id}`.execute(db).catch(() => {});
  }

  await startRound();
  void (async (): Promise<void> => {
    const { signal } = left;
    while (await setTimeout(ROUND_MS, true, { signal }).catch(() => false)) await startRound();
  })();

  return {
    resign,
    async leave() {
      left.abort();
      await resign();
      await sql`delete from replicas where id = ${id}`.execute(db).catch(() => {});
    },
  };
}

async function tidy(db: Kysely<Schema>): Promise<void> {
  await sql`delete from replicas where seen_at < ${NOW} - ${FORGOTTEN_MS}`.execute(db);
  await pruneRevisions(db);
}

/** It waits for the writers' lock, so the lead never changes in the middle of a commit. */
async function takeLease(db: Kysely<Schema>, id: string): Promise<boolean> {
  const { rows } = await sql`
    update counters set leader = ${id}, lease_until = ${NOW} + ${LEASE_MS}
    where leader = ${id} or lease_until < ${NOW} returning leader`.execute(db);
  return rows.length > 0;
}

export async function countLiveReplicas(db: Kysely<Schema>): Promise<number> {
  const live = await sql`select from replicas where seen_at > ${NOW} - ${ABSENT_MS}`.execute(db);
  return live.rows.length;
}
