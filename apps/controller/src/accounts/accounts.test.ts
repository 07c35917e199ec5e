import { once } from "node:events";
import { expect, it, vi } from "vitest";
import { freePort } from "../../../../packages/store/src/testing/free-port.mjs";
import { basic, startGuardedController } from "../testing/harness.ts";
import { connectWorker, openSocket } from "../testing/peers.ts";

const COMPUTE = ["compute:read", "compute:write"];

it("makes bootstrap-admin once, and again only when given a token", async () => {
  const first = await startGuardedController();
  const { dataDir, bootstrapAdmin } = first;
  expect(bootstrapAdmin).toMatchObject({
    origin: "generated",
    token: expect.stringMatching(/^\w{32}$/),
  });
  await first.addAccount("ops", ["admin:write"]);
  await first.close();

  const second = await startGuardedController({ dataDir });
  expect(second.bootstrapAdmin).toEqual({ ...bootstrapAdmin, origin: "stored" });
  await second.ok("DELETE /service-accounts/bootstrap-admin");
  await second.close();

  const third = await startGuardedController({ dataDir });
  expect(third.bootstrapAdmin).toBeUndefined();
  await third.close();
  const fourth = await startGuardedController({ dataDir, bootstrapAdminToken: "given" });
  expect((await fourth.ok("GET /service-accounts/bootstrap-admin")).token).toBe("given");
});

it("takes a given token from its very first answer on", async () => {
  const listen = { host: "127.0.0.1", port: await freePort() };
  const jumpServer = { listen: { ...listen, port: 0 } };
  const starting = startGuardedController({ listen, jumpServer, bootstrapAdminToken: "given" });
  const headers = basic({ name: "bootstrap-admin", token: "given" });
  const ask = () => fetch(`http://127.0.0.1:${listen.port}/v1/vms`, { headers });
  const first = await vi.waitFor(ask, { interval: 1, timeout: 10_000 });
  await starting;
  expect(first.status).toBe(200);
});

it("takes Basic and Bearer, with colons in both the name and the token", async () => {
  const api = await startGuardedController();
  await api.addAccount("team", [], "other");
  const account = await api.addAccount("team:ci", [], "to:ken");
  const status = async (authorization) =>
    (await api.call("GET /info", "", { authorization })).status;
  expect(await status(basic(account).authorization)).toBe(200);
  expect(await status("bearer team:ci:to:ken")).toBe(200);
  for (const wrong of [
    "Bearer team:ci:to",
    "Bearer team:",
    "Digest team:other",
    "constructor x",
    "Basic",
  ]) {
    expect(await status(wrong)).toBe(401);
  }
});

it.each([
  [412, "POST /service-accounts", { name: "a b" }],
  [412, "POST /service-accounts", { name: "a", roles: ["root"] }],
  [412, "POST /service-accounts", { name: "a", token: "line\n" }],
  [409, "POST /service-accounts", { name: "bootstrap-admin" }],
  [412, "PUT /service-accounts/bootstrap-admin", { roles: [] }],
  [412, "PUT /service-accounts/other", { name: "bootstrap-admin", token: "t" }],
  [404, "PUT /service-accounts/other", { token: "t" }],
])("answers %i to %s %j", async (status, endpoint, body) => {
  const api = await startGuardedController();
  expect((await api.call(endpoint, body)).status).toBe(status);
});

it("shows tokens only to admin:write, and a guest's secrets only to who may enter it", async () => {
  const api = await startGuardedController();
  await api.addVm("vm", {
    password: "hush",
    startup_script: { script_content: "date", env: { A: "hush" } },
  });
  const reader = await api.addAccount("reader", ["compute:read", "admin:read"], "hush");
  const watches = [
    await api.stream("/vms?watch=true", reader.headers),
    await api.stream("/vms/vm?watch=true", reader.headers),
  ];
  await expect.poll(() => watches.flatMap((watch) => watch.lines)).toHaveLength(2);
  const paths = ["/vms", "/vms/vm", "/service-accounts", "/service-accounts/reader"];
  const replies = await Promise.all(paths.map((path) => api.ok(`GET ${path}`, "", reader.headers)));
  expect(JSON.stringify([replies, watches, api.log])).not.toContain("hush");

  const guest = await api.addAccount("guest", ["compute:read", "compute:connect"]);
  expect(await api.ok("GET /vms/vm", "", guest.headers)).toMatchObject({ password: "hush" });
});

it.each([
  ["is deleted", "DELETE", {}],
  ["gets a new token", "PUT", { token: "new", roles: COMPUTE }],
  ["loses its roles", "PUT", { token: "old" }],
])("ends every stream of an account that %s, and no other's", async (_, method, change) => {
  const api = await startGuardedController();
  const { headers } = await api.addAccount("ci", COMPUTE, "old");
  await api.addVm();
  await api.ok("POST /workers", { name: "ws" }, headers);
  const bystander = await api.stream("/vms?watch=true");
  const streams = [
    await api.stream("/vms?watch=true", headers),
    await api.stream("/vms/vm/events?follow=true", headers),
  ];
  const link = openSocket(api, "/rpc/watch?workerName=ws", headers);
  await once(link, "open");
  const grpc = await connectWorker(api, "grpc", headers);

  await api.ok(`${method} /service-accounts/ci`, method === "PUT" ? change : "");
  await expect
    .poll(() => [...streams.map((each) => each.closed && !each.ended), link.readyState])
    .toEqual([true, true, link.CLOSED]);
  await expect(grpc.next("never")).rejects.toThrow();
  expect(bystander.closed).toBe(false);
});

it.each(["client", "worker"])("ends a tunnel when its %s's account is deleted", async (revoked) => {
  const api = await startGuardedController();
  const [client, owner] = [
    await api.addAccount("client", ["admin:write"]),
    await api.addAccount("worker", COMPUTE),
  ];
  await api.ok("POST /workers", { name: "mac" }, owner.headers);
  const worker = await connectWorker(api, "mac", owner.headers);
  const socket = openSocket(api, "/workers/mac/port-forward?port=22", client.headers);
  const far = worker.tunnel((await worker.next("portForwardAction")).session).resume();
  await once(socket, "open");
  await api.ok(`DELETE /service-accounts/${revoked}`);
  await expect.poll(() => [socket.readyState, far.destroyed]).toEqual([socket.CLOSED, true]);
});

it("slows down guessing, but locks nobody out and keeps telling a stale token why", async () => {
  const api = await startGuardedController();
  const weak = await api.addAccount("weak", [], "short");
  const guess = async (token) =>
    (await api.call("GET /info", "", basic({ name: "weak", token }))).status;
  const statuses = await Promise.all(Array.from({ length: 30 }, (_, i) => guess(`guess-${i}`)));
  expect(statuses.toSorted()).toEqual([...Array(20).fill(401), ...Array(10).fill(429)]);
  expect([
    await guess("guess-0"),
    await guess(weak.token),
    (await api.call("GET /vms")).status,
  ]).toEqual([401, 200, 200]);
});

it("logs the account behind each change", async () => {
  const api = await startGuardedController();
  const { headers } = await api.addAccount("ci", COMPUTE);
  await api.ok("POST /vms", { name: "vm", image: "i" }, headers);
  await api.addWorker();
  await api.ok("PUT /workers/mac", { scheduling_paused: true }, headers);
  await api.ok("DELETE /vms/vm", "", headers);
  expect(api.log.map(({ account, msg, name }) => `${account}: ${msg} ${name}`)).toEqual([
    "bootstrap-admin: Create a service account ci",
    "ci: Create a VM vm",
    "bootstrap-admin: Register a worker mac",
    "ci: Pause a worker mac",
    "ci: Delete a VM and its events vm",
  ]);
});
