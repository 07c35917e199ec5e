import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { withPostgres } from "../../../../e2e/support/postgres.ts";
import { freePort } from "../../../../packages/store/src/testing/free-port.mjs";
import { basic, grpcLogin, startGuardedController, tempDataDir } from "../testing/harness.ts";
import { connectWorker, openSocket } from "../testing/peers.ts";
import { createChannel } from "./channel.ts";

const postgres = withPostgres();
const KEY = "k".repeat(32);

function keyFile(key = KEY) {
  const path = join(tempDataDir(), "key");
  writeFileSync(path, key);
  return path;
}

/** The first leads. */
async function startReplicas(count, options) {
  const settings = {
    databaseUrl: await postgres.createDatabase(),
    secretKeyFile: keyFile(),
    drainTimeoutMs: 0,
    ...options,
  };
  const add = (more) => startGuardedController({ ...settings, ...more });
  const first = await add();
  const replicas = [first, ...(await Promise.all(Array.from({ length: count - 1 }, add)))];
  return Object.assign(replicas, { add, login: basic(first.bootstrapAdmin) });
}

/** A worker's control stream as Go Orchard opens it. */
async function watch(api, login) {
  const socket = openSocket(api, "/rpc/watch?workerName=mac", login);
  const next = async (kind) => {
    const isWanted = (text) => text.includes(kind);
    await expect.poll(() => socket.inbox.some(isWanted)).toBe(true);
    return JSON.parse(socket.inbox.splice(socket.inbox.findIndex(isWanted), 1)[0])[kind];
  };
  await next("syncVMsAction");
  return { socket, next };
}

/** Go Orchard's heartbeats, whatever becomes of them. Returns what stops them. */
function keepBeating(api) {
  const beat = () => api.call("PUT /workers/mac", { last_seen: new Date(Date.now() + 60_000) });
  const timer = setInterval(() => beat().catch(() => {}), 100);
  onTestFinished(() => clearInterval(timer));
  return () => clearInterval(timer);
}

const isConnected = async (api) => (await api.ok("GET /workers/mac")).connected;

it("shows every write on any replica at once, and lets the leader alone place VMs", async () => {
  const replicas = await startReplicas(3);
  for (let round = 0; round < 30; round++) {
    const { uid } = await replicas[round % 3].addVm(`vm-${round}`);
    expect((await replicas[(round + 1) % 3].vm(`vm-${round}`)).uid).toBe(uid);
  }
  await replicas[1].addWorker();
  await replicas[2].untilVm("vm-1", { worker: "mac" });
  expect((await replicas[2].vm("vm-2")).status_message).toContain("no free");
  const leads = ({ log }) => log.some(({ msg }) => msg === "this replica leads");
  expect(replicas.map(leads)).toEqual([true, false, false]);
});

it("ends an account's streams on every replica when it is deleted on one", async () => {
  const [a, b] = await startReplicas(2);
  const { headers } = await a.addAccount("ci", ["compute:read"]);
  const watching = await b.stream("/vms?watch=true", headers);
  await a.ok("DELETE /service-accounts/ci");
  await expect.poll(() => watching.closed).toBe(true);
  expect((await b.call("GET /vms", undefined, headers)).status).toBe(401);
});

it("joins a tunnel and an address wherever the client, the watch and the call back land", async () => {
  const replicas = await startReplicas(3);
  const { login } = replicas;
  const [client] = replicas;
  await client.addWorker();
  await client.addRunningVm();
  const overGrpc = await Promise.all(
    replicas.map((api) => connectWorker(api, "other", grpcLogin(api.bootstrapAdmin))),
  );
  for (const watched of replicas) {
    const link = await watch(watched, login);
    await expect.poll(() => isConnected(client)).toBe(true);
    for (const [index, called] of replicas.entries()) {
      const near = openSocket(client, "/vms/vm/port-forward?port=22", login);
      const { session } = await link.next("portForwardAction");
      const far = openSocket(called, `/rpc/port-forward?session=${session}`, login);
      await Promise.all([once(near, "open"), once(far, "open")]);
      near.send("ping");
      far.send("pong");
      await expect.poll(() => [far.inbox, near.inbox]).toEqual([["ping"], ["pong"]]);
      far.close(1000);
      expect((await once(near, "close"))[0]).toBe(1000);

      const address = client.ok("GET /vms/vm/ip?wait=10");
      const asked = await link.next("resolveIPAction");
      const { rpc, as } = overGrpc[index];
      await rpc.resolveIP(
        { ip: "10.0.0.7" },
        as(asked.session, { "x-orchard-worker-name": "mac" }),
      );
      expect(await address).toEqual({ ip: "10.0.0.7" });
    }
    link.socket.terminate();
    await expect.poll(() => isConnected(client)).toBe(false);
  }
});

it("passes a worker's refusal on, and takes no answer from another account", async () => {
  const replicas = await startReplicas(2);
  const [a, b] = replicas;
  await a.addWorker();
  await a.addRunningVm();
  const { headers } = await a.addAccount("other", ["compute:write"]);
  const link = await watch(a, replicas.login);
  const reply = a.call("GET /vms/vm/ip");
  const { session } = await link.next("resolveIPAction");
  await b.call(`POST /rpc/resolve-ip?session=${session}&ip=6.6.6.6`, undefined, headers);
  await expect.poll(() => b.log.at(-1).msg).toContain("not passed on");
  await b.ok(`POST /rpc/resolve-ip?session=${session}&errorMessage=no+lease`);
  expect(await reply).toMatchObject({ status: 503, body: { message: "no lease" } });
});

it("tells Go Orchard's pause from its heartbeat, and counts heartbeats from any replica", async () => {
  const [a, b] = await startReplicas(2, { workerOfflineTimeoutMs: 3_000 });
  await a.addWorker();
  const fallSilent = keepBeating(b);
  await a.addWorker("silent", { resources: {} });
  await a.addRunningVm();
  await expect
    .poll(() => a.log.filter(({ msg }) => msg === "worker is offline"))
    .toMatchObject([{ worker: "silent" }]);
  expect((await a.vm()).status).toBe("running");
  await a.ok("PUT /workers/mac", { ...(await b.ok("GET /workers/mac")), scheduling_paused: true });
  expect((await b.ok("GET /workers/mac")).scheduling_paused).toBe(true);
  fallSilent();
  await b.untilVm("vm", { status: "failed" });
});

it("serves its peers' routes to none but those who have the secret key", async () => {
  const [a] = await startReplicas(1);
  expect((await fetch(`${a.url}/replica/instruct`, { method: "POST" })).status).toBe(404);
  await expect(createChannel("x".repeat(32)).dial(a.url)).rejects.toThrow();
  const socket = await createChannel(KEY).dial(a.url);
  expect(socket.getCipher().name).toContain("ECDHE-PSK");
  socket.destroy();
});

it("shares one certificate and host key, and starts with no other secret key", async () => {
  const jumpServer = { listen: { host: "127.0.0.1", port: 0 } };
  const settings = { databaseUrl: await postgres.createDatabase(), drainTimeoutMs: 0 };
  const start = (secretKeyFile) =>
    startGuardedController({ ...settings, tls: undefined, jumpServer, secretKeyFile });
  const [a, b] = await Promise.all([start(keyFile()), start(keyFile())]);
  const hostKeyOf = ({ dataDir }) => readFileSync(join(dataDir, "ssh_host_ed25519_key"), "utf8");
  expect([b.certificate, hostKeyOf(b)]).toEqual([a.certificate, hostKeyOf(a)]);
  await expect(start(keyFile("x".repeat(32)))).rejects.toThrow("another secret key");
  await expect(start(undefined)).rejects.toThrow("share one secret key");
});

it("says once, in its log, that another replica cannot be reached where it says it is", async () => {
  const replicas = await startReplicas(1);
  const [a] = replicas;
  const advertiseUrl = `https://127.0.0.1:${await freePort()}`;
  await a.addWorker();
  await a.addRunningVm();
  await watch(await replicas.add({ advertiseUrl }), replicas.login);
  await expect.poll(() => isConnected(a)).toBe(true);
  expect((await a.call("GET /vms/vm/ip?wait=1")).status).toBe(503);
  expect(a.log.filter(({ msg }) => msg.includes("--advertise-url"))).toHaveLength(1);
});

it("drains: turns unready, hands the lead on, and stays until its tunnel has ended", async () => {
  const replicas = await startReplicas(2, { drainTimeoutMs: 60_000 });
  const [a, b] = replicas;
  await a.addWorker();
  await a.addRunningVm();
  const link = await watch(a, replicas.login);
  const near = openSocket(a, "/vms/vm/port-forward?port=22", replicas.login);
  const { session } = await link.next("portForwardAction");
  const far = openSocket(b, `/rpc/port-forward?session=${session}`, replicas.login);
  await once(near, "open");

  const closed = a.close();
  expect((await fetch(`${a.url}/readyz`)).status).toBe(503);
  await b.addVm("next");
  await a.untilVm("next", { worker: "mac" });
  expect(b.log).toContainEqual(expect.objectContaining({ msg: "this replica leads" }));
  near.send("still here");
  await expect.poll(() => far.inbox).toEqual(["still here"]);
  near.close();
  await closed;
});

it("answers 503 while the database is away, keeps its tunnels, and fails no VM", async () => {
  const replicas = await startReplicas(2, { workerOfflineTimeoutMs: 3_000 });
  const [a, b] = replicas;
  await a.addWorker();
  keepBeating(b);
  await a.addRunningVm();
  const link = await watch(b, replicas.login);
  const near = openSocket(a, "/vms/vm/port-forward?port=22", replicas.login);
  const { session } = await link.next("portForwardAction");
  const far = openSocket(b, `/rpc/port-forward?session=${session}`, replicas.login);
  await once(near, "open");

  await postgres.stop();
  const stoppedAt = Date.now();
  const statuses = async () => [
    (await a.call("GET /vms")).status,
    (await fetch(`${b.url}/readyz`)).status,
    (await fetch(`${b.url}/healthz`)).status,
  ];
  // For longer than a worker may be silent.
  while (Date.now() < stoppedAt + 3_500) expect(await statuses()).toEqual([503, 503, 200]);
  near.send("meanwhile");
  await expect.poll(() => far.inbox).toEqual(["meanwhile"]);

  await postgres.start();
  await expect.poll(statuses).toEqual([200, 200, 200]);
  await b.addVm("next");
  await a.untilVm("next", { worker: "mac" });
  expect((await a.vm()).status).toBe("running");
});
