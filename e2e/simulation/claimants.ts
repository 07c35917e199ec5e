import { applyPoolPatch, decodePoolSpec, isUnclaimed } from "@orchard/api-types";
import { pause } from "@orchard/app-kit";
import { ANYONE } from "../../apps/controller/src/accounts/caller.ts";
import type { Cluster } from "../../apps/controller/src/cluster.ts";
import { claimIdOf } from "../../apps/controller/src/pools/claim.ts";
import { changePool, createPool, deletePool } from "../../apps/controller/src/pools/pools.ts";
import type { SimulatedController } from "./controller.ts";
import { BAD_IMAGE } from "./host.ts";
import { createNetwork } from "./network.ts";
import type { Users } from "./users.ts";
import type { World } from "./world.ts";

const POOLS = ["p", "p", "p", "q"];
const TRIES = 4;

/** Those who keep pools and claim from them. */
export function createClaimants(world: World, controller: SimulatedController, users: Users) {
  const { chance, clock } = world;
  const { pools, vms } = controller.store.view;
  const network = createNetwork(world, controller, "a claimant");
  const { signal: never } = new AbortController();
  /** Who was handed each VM, by its uid. */
  const owners = new Map<string, string>();
  const waiting = new Set<{ pool: string }>();
  let jobs = 0;

  async function claim(cluster: Cluster, job: string, request) {
    const waiter = { pool: request.pool };
    waiting.add(waiter);
    const options = { waitSeconds: chance.pick([0, 20, 60]), signal: cluster.signal };
    const vm = await cluster.claims.claim(request, options).finally(() => waiting.delete(waiter));
    if (!vm) return;
    world.note(`${job} is handed ${vm.name}`);
    const owner = owners.get(vm.uid) ?? job;
    world.check(owner === job, `${vm.name} was handed to both ${owner} and ${job}`);
    owners.set(vm.uid, job);
    clock.after(chance.between(1, 40_000), () => users.remove(vm.name));
  }

  /** Without a key it reaches the controller at once, and so shares a commit with its fellows. */
  async function startJob(pool: string, hasKey: boolean) {
    const job = `job-${++jobs}`;
    const request = { pool, caller: ANYONE, ttlSeconds: users.someTtl(), tags: { job } };
    if (!hasKey) return users.ask(`claim ${pool}`, (cluster) => claim(cluster, job, request));
    const keyed = { ...request, claimId: claimIdOf(ANYONE, job) };
    for (let tries = 0; tries < TRIES && world.isStormy; tries++) {
      try {
        await network.call(never, (cluster) => claim(cluster, job, keyed));
        // Or its step is run again.
        if (chance.happens(0.5)) return;
      } catch {
        await pause(clock, 1_000, never);
      }
    }
  }

  const create = (spec) =>
    users.ask(`create pool ${JSON.stringify(spec)}`, (cluster) =>
      createPool(cluster, decodePoolSpec(spec)),
    );

  function manage(name: string) {
    const size = chance.pick([0, 1, 2, 2, 3, 3]);
    const image = chance.happens(0.15) ? BAD_IMAGE : chance.pick(["i", "j"]);
    const template = { image, ttlSeconds: users.someTtl(), persistent: chance.happens(0.1) };
    if (!pools.get(name)) return create({ name, size, template });
    if (chance.happens(0.15)) return users.ask(`delete pool ${name}`, (c) => deletePool(c, name));
    const patch = chance.pick([{ size }, { template }]);
    users.ask(`change pool ${name} ${JSON.stringify(patch)}`, (cluster) =>
      changePool(cluster, name, (pool) => applyPoolPatch(pool, patch)),
    );
  }

  return {
    openPool: () => create({ name: "p", size: 3, template: { image: "i" } }),
    actAtRandom(pool = chance.pick(POOLS)) {
      const hasKey = chance.happens(0.6);
      if (!pools.get(pool) || chance.happens(0.25)) manage(pool);
      for (let count = chance.between(0, 3); count > 0; count--) void startJob(pool, hasKey);
    },
    /** For when the controller has nothing left to do. */
    checkNobodyWaitsInVain() {
      for (const { pool } of waiting) {
        const spare = [...vms.lookup(pool, "pool")].find(
          (vm) =>
            isUnclaimed(vm) &&
            vm.conditions.ready &&
            controller.cluster?.presence.isReachable(vm.worker),
        );
        world.check(!spare, `a claim waits though ${spare?.name} is ready`);
      }
    },
  };
}
