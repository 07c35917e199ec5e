import { decodePoolSpec } from "@orchard/api-types";
import { aWorker } from "@orchard/api-types/testing";
import { expect, it } from "vitest";
import { ANYONE } from "../accounts/caller.ts";
import { SLOTS, startTestCluster } from "../testing/harness.ts";
import { reportVmState } from "../vms/report.ts";
import { registerWorker } from "../workers/registry.ts";
import { createPool } from "./pools.ts";
import { statusOf } from "./present.ts";

/** A ready pool on one worker, whose cache the test can change. */
async function start(size, slots) {
  const cluster = await startTestCluster();
  const { store } = cluster;
  await registerWorker(cluster, ANYONE, aWorker({ resources: { [SLOTS]: slots } }));
  const connect = (signal = cluster.signal) => cluster.links.open("mac", signal);
  const link = new AbortController();
  connect(link.signal);
  const spec = decodePoolSpec({ name: "ci", size, template: { image: "sonoma" } });
  const pool = await createPool(cluster, spec);
  const untilStatus = (status) => expect.poll(() => statusOf(cluster, pool)).toMatchObject(status);

  async function boot(starting, digest) {
    await untilStatus({ starting });
    const conditions = { running: true, ready: true };
    const state = { status: "running", conditions, imageFqn: `sonoma@${digest}` };
    for (const { name, status } of [...store.view.vms.lookup("mac")]) {
      if (status !== "pending") continue;
      await reportVmState(cluster, name, { caller: ANYONE }, { ...state, observedGeneration: 0 });
    }
  }
  const moveTag = (digest) =>
    store.transact(({ workers }) => {
      const images = [{ image: "sonoma", state: "ready", digest }];
      workers.put("mac", { ...workers.get("mac"), images });
    });
  const claim = (signal = cluster.signal, claimId = undefined) =>
    cluster.claims.claim({ pool: "ci", caller: ANYONE, claimId }, { waitSeconds: 60, signal });
  await boot(size, "sha256:old");
  return { store, untilStatus, boot, moveTag, claim, connect, disconnect: () => link.abort() };
}

it("keeps members of an old digest until their successors are ready", async () => {
  const { store, untilStatus, boot, moveTag, claim } = await start(2, 8);
  const claimed = await claim();
  await boot(1, "sha256:old");
  await moveTag("sha256:new");
  await untilStatus({ ready: 2, outdated: 2, starting: 2 });
  await boot(2, "sha256:new");
  await untilStatus({ ready: 2, outdated: 0, starting: 0 });
  expect(store.view.vms.get(claimed.name)).toBe(claimed);
});

it("replaces them a few at a time in a full fleet", async () => {
  const { untilStatus, boot, moveTag } = await start(4, 4);
  await moveTag("sha256:new");
  for (const outdated of [3, 2, 1, 0]) {
    await untilStatus({ ready: 3, outdated, starting: 1 });
    await boot(1, "sha256:new");
  }
  await untilStatus({ ready: 4, waiting: 0 });
});

it("gives nothing to a claimant that has gone, and serves the rest in order", async () => {
  const { boot, claim } = await start(1, 8);
  await claim();
  const [gone, served] = [new AbortController(), []];
  const left = claim(gone.signal);
  const waiting = ["first", "second"].map((who) => claim().then(() => served.push(who)));
  gone.abort();
  expect(await left).toBeUndefined();
  for (const claimant of waiting) await boot(1, "sha256:old").then(() => claimant);
  expect(served).toEqual(["first", "second"]);
});

it("keeps a claim waiting while its member's worker is not connected", async () => {
  const { store, untilStatus, claim, connect, disconnect } = await start(1, 1);
  disconnect();
  const claimed = claim();
  // Transactions run in order, so the claim has had its try by now.
  await store.transact(() => {});
  await untilStatus({ claimed: 0, message: "1 out of reach: worker mac is not connected" });
  connect();
  expect(await claimed).toMatchObject({ worker: "mac" });
});

it.each([
  { claimId: undefined, claimed: 0 },
  { claimId: "key", claimed: 1 },
])("keeps $claimed VMs for one that goes during the commit with $claimId", async (row) => {
  const { store, untilStatus, claim } = await start(1, 8);
  const gone = new AbortController();
  store.subscribe(({ after }) => after?.claimedAt && gone.abort());
  await claim(gone.signal, row.claimId);
  await untilStatus({ claimed: row.claimed, ready: 0, starting: 1 });
});
