import { createFakeClock } from "@orchard/app-kit/testing";
import { expect, it } from "vitest";
import {
  conditions,
  grpcLogin,
  SLOTS,
  startGuardedController,
  startTestController,
} from "../testing/harness.ts";
import { connectWorker } from "../testing/peers.ts";

const READY = { status: "running", conditions: conditions({ running: true, ready: true }) };

/** A pool `ci` on one worker, for which the test answers. */
async function start({ size = 2, slots = 2, template = {}, ...options } = {}) {
  const api = await startTestController(options);
  await api.addWorker("mac", { resources: { [SLOTS]: slots } });
  await connectWorker(api);
  await api.ok("POST /pools", { name: "ci", size, template: { image: "sonoma", ...template } });
  const pool = () => api.ok("GET /pools/ci");
  const members = async () =>
    (await api.ok("GET /vms?filter=pool=ci")).filter(({ claimedAt }) => !claimedAt);
  const untilStatus = (status) => expect.poll(pool).toMatchObject({ status });
  /** Waits until `count` members are starting, and reports `state` for them. */
  async function boot(count, state = READY) {
    await untilStatus({ starting: count });
    const placed = (await members()).filter((vm) => vm.worker && vm.status === "pending");
    for (const { name } of placed) await api.report(name, state);
    return placed.map(({ name }) => name);
  }
  const claim = (body, key, wait = 0) =>
    api.call(`POST /pools/ci/claim?wait=${wait}`, body, { "idempotency-key": key });
  return { ...api, pool, members, untilStatus, boot, claim };
}

it("hands out only ready members, starts their TTL then, and replaces them", async () => {
  const clock = createFakeClock(1e12);
  const template = { ttlSeconds: 60, tags: { a: "1", b: "1" }, restart_policy: "OnFailure" };
  const api = await start({ slots: 4, template, clock });
  await api.untilStatus({ starting: 2 });
  expect(await api.claim()).toMatchObject({
    status: 408,
    body: { message: "no VM of pool ci was ready in time: 2 starting" },
  });
  await api.boot(2);
  expect((await api.members()).map((vm) => vm.expiresAt)).toEqual([undefined, undefined]);

  await clock.advance(100_000);
  expect((await api.claim({ tags: { b: "2" } })).body).toMatchObject({
    expiresAt: new Date(clock.now() + 60_000).toISOString(),
    tags: { a: "1", b: "2" },
    restart_policy: "OnFailure",
  });
  expect((await api.claim({ ttlSeconds: 0 })).body).not.toHaveProperty("expiresAt");
  await api.untilStatus({ ready: 0, starting: 2, claimed: 2 });
});

it("gives a key the same VM, also while both requests wait and once the pool is gone", async () => {
  const api = await start();
  const waiting = [
    api.claim({}, "job-1", 60),
    api.claim({ idempotencyKey: "job-1" }, undefined, 60),
  ];
  await api.boot(2);
  const [first, second] = (await Promise.all(waiting)).map(({ body }) => body.name);
  expect(second).toBe(first);

  await api.ok("DELETE /pools/ci");
  expect(await api.ok("GET /vms")).toMatchObject([{ name: first }]);
  expect((await api.claim({}, "job-1")).body.name).toBe(first);
  expect((await api.claim({}, "job-2")).status).toBe(404);
  await api.ok("POST /pools/ci/abandon", { idempotencyKey: "job-1" });
  expect(await api.ok("GET /vms")).toEqual([]);
});

it("ends every waiting claim when its pool is deleted", async () => {
  const api = await start();
  const waiting = [1, 2, 3].map(() => api.claim({}, undefined, 600));
  await api.untilStatus({ starting: 2 });
  await api.ok("DELETE /pools/ci");
  expect((await Promise.all(waiting)).map(({ status }) => status)).toEqual([404, 404, 404]);
});

it("keeps its members for new terms, and hands out none of an old template", async () => {
  const api = await start({ size: 3, slots: 4, template: { cpu: 2, nested: true } });
  const booted = await api.boot(3);
  await api.ok("PATCH /pools/ci", { template: { ttlSeconds: 60, tags: { v: "2" } } });
  const { body: claimed } = await api.claim();
  expect(claimed).toMatchObject({ ttlSeconds: 60, tags: { v: "2" }, poolGeneration: 1 });
  expect(booted).toContain(claimed.name);

  await api.ok("PATCH /pools/ci", { template: { image: "tahoe", nested: false } });
  expect((await api.claim()).status).toBe(408);
  await api.boot(3);
  const { body: next } = await api.claim();
  expect([next.image, next.cpu, next.nested]).toEqual(["tahoe", 2, undefined]);
  expect(await api.vm(claimed.name)).toMatchObject({ image: "sonoma", status: "running" });
});

it("backs off from a failing template, says why, and remembers it through a restart", async () => {
  const clock = createFakeClock(1e12);
  const api = await start({ clock });
  const failed = { status: "failed", status_message: "no such image" };
  for (const count of [1, 2]) {
    await api.untilStatus({ starting: 2 });
    const placed = await api.members();
    await clock.advance(1);
    for (const vm of placed.filter(({ status }) => status === "pending")) {
      await api.report(vm.name, failed);
    }
    await expect.poll(api.pool).toMatchObject({ failure: { count } });
  }
  await expect.poll(api.members).toMatchObject([failed]);
  expect((await api.claim()).body.message).toMatch(/2 times in a row.*no such image.*logs vm ci-/);

  await api.close();
  const next = await startTestController({ clock, dataDir: api.dataDir });
  const pool = () => next.ok("GET /pools/ci");
  expect(await pool()).toMatchObject({
    failure: { count: 2 },
    status: { starting: 0, waiting: 0 },
  });
  await clock.advance(1_000);
  await expect.poll(pool).toMatchObject({ status: { starting: 2 } });
  const { name } = (await next.ok("GET /vms?filter=status=pending"))[0];
  await next.report(name, READY);
  await expect.poll(pool).not.toHaveProperty("failure");
  expect(await next.ok("GET /vms?filter=status=failed")).toEqual([]);
});

it("makes no member with a folder that is no longer allowed", async () => {
  const api = await startTestController();
  await api.ok("PUT /cluster-settings", { hostDirPolicies: [{ pathPrefix: "/cache" }] });
  const template = { image: "sonoma", hostDirs: [{ name: "cache", path: "/cache" }] };
  await api.ok("POST /pools", { name: "ci", size: 0, template });
  await api.ok("PUT /cluster-settings", {});
  await api.ok("PATCH /pools/ci", { size: 1 });
  await expect
    .poll(() => api.ok("GET /pools/ci"))
    .toMatchObject({ failure: { count: 2, message: expect.stringContaining("no policy") } });
  expect(await api.ok("GET /vms")).toEqual([]);
});

it("leaves a paused worker, where claimed VMs stay", async () => {
  const api = await start();
  await api.boot(2);
  const { body: claimed } = await api.claim();
  await api.ok("PUT /workers/mac", { scheduling_paused: true });
  expect((await api.claim()).status).toBe(408);
  await api.untilStatus({ waiting: 2, message: expect.stringContaining("1 is paused") });
  expect(await api.ok("GET /vms?filter=worker=mac")).toMatchObject([{ name: claimed.name }]);
});

it("gives way to a waiting VM, with no more members than it needs", async () => {
  const api = await start({ size: 3, slots: 3 });
  await api.boot(3);
  await api.addVm("too-big", { resources: { [SLOTS]: 4 } });
  await api.addVm("elsewhere", { labels: { site: "moon" } });
  await api.addVm("job", { resources: { [SLOTS]: 2 }, priority: -1 });
  await api.untilVm("job", { worker: "mac" });
  await api.untilStatus({ ready: 1, waiting: 2 });
  await api.ok("DELETE /vms/job");
  await api.untilStatus({ ready: 1, starting: 2 });
});

it("hands out what runs on Go Orchard's worker, and says what that leaves open", async () => {
  const api = await start({ size: 1 });
  await api.boot(1, { status: "running", conditions: conditions({ running: true }) });
  await api.untilStatus({ ready: 1, message: expect.stringContaining("Go Orchard's workers") });
  expect((await api.claim()).status).toBe(200);
});

it("shows a template's secrets, and keeps keys apart, by account", async () => {
  const api = await startGuardedController();
  const startup_script = { script_content: "true", env: { TOKEN: "secret" } };
  const template = { image: "sonoma", password: "secret", startup_script };
  await api.ok("POST /pools", { name: "ci", size: 2, template });
  const reader = await api.addAccount("reader", ["compute:read"]);
  for (const path of ["/pools", "/pools/ci"]) {
    expect(JSON.stringify(await api.ok(`GET ${path}`, "", reader.headers))).not.toContain("secret");
  }
  expect(await api.ok("GET /pools/ci")).toMatchObject({ template });

  await api.addWorker();
  await connectWorker(api, "mac", grpcLogin(api.bootstrapAdmin));
  for (const { name } of await api.ok("GET /vms")) {
    await api.untilVm(name, { worker: "mac" });
    await api.report(name, READY);
  }
  const other = await api.addAccount("other", ["compute:write"]);
  const claim = (headers) => api.ok("POST /pools/ci/claim", { idempotencyKey: "1" }, headers);
  expect((await claim()).name).not.toBe((await claim(other.headers)).name);
});

it("refuses bad input at once, and fits members' names to the longest pool's", async () => {
  const api = await start();
  const template = { image: "sonoma" };
  const tags = Object.fromEntries(Array.from({ length: 256 }, (_, index) => [index, ""]));
  await api.ok("PATCH /pools/ci", { template: { tags } });
  for (const [endpoint, body, status, words, headers] of [
    ["POST /pools", { name: "p", template }, 412, "size is required"],
    ["POST /pools", { name: "p", size: 10_001, template }, 400, "size"],
    ["POST /pools", { name: "p", size: 1 }, 412, "image is required"],
    ["POST /pools", { name: "a b", size: 1, template }, 412, "name"],
    ["POST /pools", { name: "ci", size: 1, template }, 409, "already exists"],
    ["PUT /pools/ci", { name: "p", size: 1, template }, 412, "in the path"],
    ["PATCH /pools/ci", { template: { image: "" } }, 412, "image is required"],
    ["POST /pools/ci/claim?wait=600", { tags: { "a=b": "" } }, 412, "tags"],
    ["POST /pools/ci/claim?wait=600", { tags: { more: "" } }, 412, "at most 256"],
    ["POST /pools/ci/claim", "{", 400, "not valid JSON"],
    ["POST /pools/ci/claim", {}, 400, "Idempotency-Key", { "idempotency-key": "" }],
    ["POST /pools/ci/abandon", {}, 400, "Idempotency-Key is required"],
  ]) {
    const refusal = { status, body: { message: expect.stringContaining(words) } };
    expect(await api.call(endpoint, body, headers)).toMatchObject(refusal);
  }
  const name = "p".repeat(200);
  await api.ok("POST /pools", { name, size: 1, template });
  await expect
    .poll(() => api.ok(`GET /vms?filter=pool=${name}`))
    .toMatchObject([{ name: expect.stringMatching(/^p{54}-\w{8}$/) }]);
});
