import { decodePool, TART_VMS_RESOURCE as SLOTS } from "@orchard/api-types";
import { aVm, aWorker } from "@orchard/api-types/testing";
import fc from "fast-check";
import { expect, it } from "vitest";
import { whoGivesWay } from "./give-way.ts";
import { chooseMember } from "./members.ts";
import { fits } from "./obstacles.ts";
import { planPool } from "./pool-plan.ts";
import { Roster } from "./roster.ts";

const aPool = (facts) => ({ ...decodePool({ name: "ci", size: 2, generation: 1 }), ...facts });
const WAITING = { pool: "ci", poolGeneration: 1 };
const STARTING = { ...WAITING, worker: "mac", conditions: { scheduled: true } };
const RUNNING = { ...STARTING, status: "running", conditions: { scheduled: true, running: true } };
const READY = { ...RUNNING, conditions: { ...RUNNING.conditions, ready: true } };
const FAILED = { ...STARTING, status: "failed", statusMessage: "no such image" };

function plan(pool, members, now = 0) {
  const roster = new Roster();
  for (const [name, facts] of Object.entries(members)) {
    roster.set(aVm({ name, ...facts }), pool, aWorker());
  }
  const { remove, ...rest } = planPool(pool, roster, { now, needsSwap: () => false });
  return { ...rest, remove: remove.map(({ name }) => name) };
}

it("shrinks by the members that have got least far, and replaces one that was changed", () => {
  const members = { a: READY, b: STARTING, c: WAITING, d: { ...READY, claimedAt: new Date() } };
  expect(plan(aPool({ size: 1 }), members)).toMatchObject({ create: 0, remove: ["c", "b"] });
  expect(plan(aPool({ size: 1 }), { a: { ...READY, generation: 1 } })).toMatchObject({
    create: 1,
    remove: ["a"],
  });
});

it("doubles its rest up to five minutes, and soon tries only one member at a time", () => {
  let [pool, now] = [aPool({ size: 10 }), 0];
  const tries = Array.from({ length: 12 }, (_, round) => {
    const failed = { ...FAILED, createdAt: new Date(now) };
    now += 1;
    const { failure } = plan(pool, { [`a${round}`]: failed, [`b${round}`]: failed }, now);
    const restSeconds = (failure.retryAt.getTime() - now) / 1000;
    pool = { ...pool, failure };
    now = failure.retryAt.getTime();
    expect(plan(pool, {}, now - 1)).toMatchObject({ create: 0, dueAt: now });
    return `${restSeconds} s, ${plan(pool, {}, now).create}`;
  });
  const doubling = [2, 4, 8, 16, 32, 64, 128, 256, 300, 300].map((seconds) => `${seconds} s, 1`);
  expect(tries).toEqual(["0 s, 10", "1 s, 10", ...doubling]);
});

it("takes a running member for proof only where no script can still fail", () => {
  const failure = { count: 5, message: "", failedAt: new Date(1), retryAt: new Date(2) };
  const failureWith = (facts, now = 3) =>
    plan(aPool({ failure }), { a: { startedAt: new Date(3), ...facts } }, now).failure;
  const scripted = { ...RUNNING, startupScript: { content: "false" } };
  expect(failureWith({ ...READY, startedAt: new Date(0) })).toBe(failure);
  expect(failureWith(scripted)).toBe(failure);
  expect(failureWith(scripted, 2 + 10 * 60_000)).toBeUndefined();
  expect(failureWith(RUNNING)).toBeUndefined();
  expect(failureWith({ ...READY, claimedAt: new Date(4) })).toBeUndefined();
});

it("hands out the best member first, and none that is out of reach", () => {
  const images = [{ image: aVm().image, state: "ready", digest: "sha256:new" }];
  const reachableWorkerOf = ({ worker }) =>
    worker === "away" ? undefined : aWorker({ name: worker, images });
  const vms = new Set([
    aVm({ name: "starting", ...STARTING }),
    aVm({ name: "cut off", ...READY, worker: "away" }),
    aVm({ name: "only running", ...RUNNING }),
    aVm({ name: "outdated", ...READY, imageFqn: "image@sha256:old" }),
    aVm({ name: "newest", ...READY, imageFqn: "image@sha256:new" }),
  ]);
  const order = Array.from({ length: 4 }, () => {
    const vm = chooseMember(aPool(), vms, reachableWorkerOf);
    vms.delete(vm);
    return vm?.name;
  });
  expect(order).toEqual(["newest", "outdated", "only running", undefined]);
});

it("evicts only members, only where the VM then fits, and none that it could spare", () => {
  const resources = fc.record({ [SLOTS]: fc.nat(2), cores: fc.nat(4) });
  const neighbours = fc.array(fc.record({ resources, pool: fc.constantFrom("ci", undefined) }), {
    maxLength: 5,
  });
  const worker = aWorker({ resources: { [SLOTS]: 4, cores: 8 } });
  const property = fc.property(resources, neighbours, (wanted, facts) => {
    const vm = aVm({ resources: wanted });
    const all = facts.map((each) => aVm({ ...READY, ...each }));
    const fitsWithout = (gone) =>
      fits(
        vm,
        worker,
        all.filter((each) => !gone.includes(each)),
      );
    const members = all.filter(({ pool }) => pool);
    const gone = whoGivesWay(vm, worker, all);
    expect(gone !== undefined).toBe(fitsWithout(members));
    if (!gone) return;
    expect(fitsWithout(gone)).toBe(true);
    for (const each of gone) {
      expect(members).toContain(each);
      expect(fitsWithout(gone.filter((other) => other !== each))).toBe(false);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

it("evicts a member that is still starting before one that is ready", () => {
  const [starting, ready] = [aVm(STARTING), aVm(READY)];
  expect(whoGivesWay(aVm(), aWorker(), [starting, ready])).toEqual([starting]);
});
