import { isUnclaimed, type Pool, type PoolStatus, type Vm } from "@orchard/api-types";
import { type MemberState, stateOfMember } from "@orchard/scheduler";
import type { Cluster } from "../cluster.ts";

type Members = Record<MemberState | "claimed", Vm[]>;

/** How a pool stands, which like a VM's reasons for waiting is never stored. */
export function statusOf(cluster: Cluster, pool: Pool): PoolStatus {
  const { vms, workers } = cluster.store.view;
  const members: Members = {
    waiting: [],
    starting: [],
    ready: [],
    outdated: [],
    failed: [],
    spent: [],
    claimed: [],
  };
  for (const vm of vms.lookup(pool.name, "pool")) {
    const worker = workers.get(vm.worker ?? "");
    members[isUnclaimed(vm) ? stateOfMember(vm, pool, worker) : "claimed"].push(vm);
  }
  const notes = [explainFailure(pool, members), ...explainMembers(cluster, members)];
  return {
    ready: members.ready.length + members.outdated.length,
    outdated: members.outdated.length,
    starting: members.starting.length,
    waiting: members.waiting.length,
    claimed: members.claimed.length,
    message: notes.filter(Boolean).join("; ") || undefined,
  };
}

/** Completes "no VM was ready: …". */
export function explainShortage(cluster: Cluster, pool: Pool): string {
  if (pool.size === 0)
    return `its size is 0: raise it with "orchard set pool ${pool.name} --size N"`;
  return statusOf(cluster, pool).message ?? "all are claimed: wait longer, or raise its size";
}

function explainFailure({ failure }: Pool, { failed }: Members): string | undefined {
  if (!failure) return undefined;
  const { count, message, vm, retryAt } = failure;
  const log = failed.some(({ name }) => name === vm) ? ` (see "orchard logs vm ${vm}")` : "";
  if (count === 1) return `a member failed: ${message}${log}`;
  const rest = `backing off until ${retryAt.toISOString()}`;
  return `members failed ${count} times in a row, ${rest}: ${message}${log}`;
}

function explainMembers(
  { placement, presence }: Cluster,
  members: Members,
): (string | undefined)[] {
  const { waiting, starting, ready, outdated } = members;
  const wait = waiting[0] && placement.explain(waiting[0])?.message;
  const step =
    starting[0] && (placement.explain(starting[0])?.message ?? starting[0].statusMessage);
  const unsure = ready.filter(({ conditions }) => !conditions.ready).length;
  const cutOff = [...ready, ...outdated].filter(({ worker = "" }) => !presence.isReachable(worker));
  return [
    cutOff[0] && `${cutOff.length} out of reach: worker ${cutOff[0].worker} is not connected`,
    wait && `${waiting.length} waiting: ${wait}`,
    starting[0] && `${starting.length} starting${step ? `: ${step}` : ""}`,
    unsure > 0
      ? `${unsure} only known to run: Go Orchard's workers do not report when SSH and the startup script are done`
      : undefined,
  ];
}
