import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { aVm, aWorker } from "@orchard/api-types/testing";
import pg from "pg";
import { beforeEach, describe, expect, it, onTestFinished } from "vitest";
import { withPostgres } from "../../../../e2e/support/postgres.ts";
import { dumpSqliteStore, loadSqliteStore, openSqliteStore } from "../index.ts";
import { storeContract } from "../testing/contract.ts";
import { PASSWORD, query } from "../testing/postgres.mjs";
import { dumpPostgresStore, loadPostgresStore, openPostgresStore } from "./index.ts";

const postgres = withPostgres();
const secretKey = "key";
let url = "";
beforeEach(async () => {
  url = await postgres.createDatabase();
});

async function open(options) {
  const store = await openPostgresStore({ url, secretKey, ...options });
  onTestFinished(() => store.close());
  return store;
}

async function joined(store, address = "here") {
  const replica = { store };
  const onStanding = (standing) => Object.assign(replica, { error: undefined }, standing);
  const membership = await store.join({ address, onStanding });
  onTestFinished(() => membership.leave());
  return Object.assign(replica, membership);
}

const put = (store, name, facts, options) =>
  store.transact(({ vms }) => vms.put(name, aVm({ name, ...facts })), options);
const deafen = () =>
  query(url, "select pg_terminate_backend(pid) from pg_stat_activity where query ~ '^listen'");
function changesOf(store) {
  const seen = [];
  store.subscribe(({ name, before, after }) => name && seen.push([name, before?.uid, after?.uid]));
  return seen;
}

storeContract(open);

describe("several stores", () => {
  it("migrate together, and lose no update", async () => {
    const stores = await Promise.all([open(), open(), open()]);
    const raise = ({ workers }) =>
      workers.put("mac", aWorker({ defaultCpu: (workers.get("mac")?.defaultCpu ?? 0) + 1 }));
    await Promise.all(
      stores.map(async (store) => {
        for (let round = 0; round < 30; round++)
          await Promise.all([store.transact(raise), store.sync()]);
      }),
    );
    for (const store of stores) {
      await store.sync();
      expect([store.revision, store.view.workers.get("mac").defaultCpu]).toEqual([90, 90]);
    }
  });

  it("hear of each other's commits unasked, with secrets that the database never sees", async () => {
    const [a, b] = [await open(), await open()];
    const seen = changesOf(b);
    await put(a, "vm", { uid: "1", password: "hush" });
    await expect.poll(() => b.view.vms.get("vm")?.password).toBe("hush");
    await a.transact(({ vms }) => [vms.delete("vm"), vms.put("vm", aVm({ uid: "2" }))]);
    await expect.poll(() => seen.length).toBe(3);
    expect(seen).toEqual([
      ["vm", undefined, "1"],
      ["vm", "1", undefined],
      ["vm", undefined, "2"],
    ]);
    expect(JSON.stringify(await query(url, "select * from revisions"))).not.toContain("hush");
  });

  it("catch up from the log when they hear nothing", async () => {
    const [a, b] = [await open(), await open()];
    const seen = changesOf(b);
    await deafen();
    await put(a, "brief", { uid: "1" });
    await a.transact(({ vms }) => vms.delete("brief"));
    await b.sync();
    expect(seen).toEqual([
      ["brief", undefined, "1"],
      ["brief", "1", undefined],
    ]);
  });

  it.each(["sync", "write"])("read all again to %s, when the log has been cut", async (step) => {
    const a = await open();
    await Promise.all([put(a, "same"), put(a, "gone", { uid: "1" })]);
    const b = await open();
    const seen = changesOf(b);
    // Their entries never reach the log.
    await query(
      url,
      `create function skip() returns trigger language plpgsql as 'begin return null; end';
      create trigger skip before insert on revisions for each row when (new.revision < 5) execute function skip()`,
    );
    await a.transact(({ vms }) => vms.delete("gone"));
    await put(a, "new", { uid: "2" });
    if (step === "sync") await a.transact(({ workers }) => workers.put("mac", aWorker()));
    await (step === "sync" ? b.sync() : b.transact(() => {}));
    expect(seen.filter(([name]) => name !== "mac")).toEqual([
      ["gone", "1", undefined],
      ["new", undefined, "2"],
    ]);
  });

  it("drop old entries from the log, but never the last", async () => {
    const a = await open();
    for (const name of ["a", "b", "c"]) await put(a, name);
    await query(url, "update revisions set written_at = 0 where revision <> 2");
    await joined(a);
    const kept = await query(url, "select revision::int from revisions order by revision");
    expect(kept).toEqual([{ revision: 2 }, { revision: 3 }]);
  });

  it("wait for a frozen writer only until the server ends its turn", async () => {
    const [a, b] = [await open(), await open()];
    const { query: send } = pg.Client.prototype;
    onTestFinished(() => void Object.assign(pg.Client.prototype, { query: send }));
    let overtaking = null;
    pg.Client.prototype.query = async function (text, ...rest) {
      if (text === "commit" && !overtaking) {
        overtaking = put(b, "thawed");
        await overtaking;
      }
      return send.call(this, text, ...rest);
    };
    await expect(put(a, "frozen")).rejects.toMatchObject({ code: "unavailable" });
    await a.sync();
    expect([...a.view.vms.values()]).toEqual([await overtaking]);
  });
});

describe("the lead", () => {
  it("is one replica's, and passes on when that resigns", async () => {
    const [a, b] = [await joined(await open(), "a"), await joined(await open(), "b")];
    expect([a.leads, b.leads]).toEqual([true, false]);
    expect([...b.replicas.values()].map(({ address }) => address).sort()).toEqual(["a", "b"]);
    await put(a.store, "led", {}, { asLeader: true });
    await expect(put(b.store, "vm", {}, { asLeader: true })).rejects.toThrow("does not lead");
    await a.leave();
    await expect.poll(() => [b.leads, b.replicas.size]).toEqual([true, 1]);
  });

  it("is checked inside the transaction, whatever the replica believes", async () => {
    const a = await joined(await open());
    await query(url, "update counters set leader = 'other', lease_until = 1e15");
    const results = await Promise.allSettled([
      put(a.store, "led", {}, { asLeader: true }),
      put(a.store, "asked"),
    ]);
    expect(results.map(({ status }) => status)).toEqual(["rejected", "fulfilled"]);
    expect(await query(url, "select name from records")).toEqual([{ name: "asked" }]);
  });
});

it("is unavailable while the server is away, and then goes on", async () => {
  const a = await joined(await open());
  await put(a.store, "before");
  await postgres.stop("SIGQUIT");
  for (const call of [() => put(a.store, "during"), a.store.sync, a.store.checkWritable]) {
    await expect(call()).rejects.toMatchObject({ code: "unavailable" });
  }
  await expect.poll(() => a.leads).toBe(false);
  await postgres.start();
  await expect.poll(() => a.leads).toBe(true);
  await put(a.store, "after");
  expect([...a.store.view.vms.values()].map(({ name }) => name)).toEqual(["before", "after"]);
});

it("refuses another key, a newer release and a bad URL, and shows no password", async () => {
  await open();
  const refusal = (options) => open(options).catch(({ message }) => message);
  const messages = [await refusal({ secretKey: "other" })];
  await query(url, "insert into kysely_migration values ('9999-future', '2099-01-01')");
  messages.push(
    await refusal(),
    await refusal({ url: `${url}x` }),
    await refusal({ url: `my${url}` }),
  );
  expect(messages).toEqual(
    ["another secret key", "newer release", "does not exist", "must be like"].map((words) =>
      expect.stringContaining(words),
    ),
  );
  expect(messages.join()).not.toContain(PASSWORD);
});

it("names the way out of the usual mistakes in a URL, with no warning from the driver", async () => {
  const warnings = [];
  const note = (warning) => warnings.push(warning);
  process.on("warning", note);
  onTestFinished(() => void process.off("warning", note));
  await query(url, `create role guest login password '${PASSWORD}'`);
  const mistakes = {
    [url.replace(`:${PASSWORD}`, "")]: "PGPASSWORD",
    [url.replace("orchard:", "guest:")]: "the database's owner",
    [`${url}?sslmode=require`]: "sslmode=disable",
    [`${url}?sslmode=verify`]: "must be verify-full",
  };
  for (const [wrong, advice] of Object.entries(mistakes))
    await expect(open({ url: wrong })).rejects.toThrow(advice);
  expect(warnings.join()).not.toContain("sslmode");
});

it("moves to SQLite and back, and replaces no cluster that runs or was not meant", async () => {
  const folder = mkdtempSync(join(tmpdir(), "orchard-store-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "orchard.db");
  const first = await joined(await open());
  await query(url, "create table theirs (id int); insert into theirs values (1)");
  const lines = Array(1_200).fill({ kind: "log_line", timestamp: new Date(0), payload: "\0é" });
  const vm = await first.store.transact((tx) => {
    tx.appendEvents("u", lines);
    tx.holds.put("link", { name: "link", replica: "gone", rank: 0 });
    return tx.vms.put("vm", aVm({ uid: "u", password: "hush" }));
  });
  await loadSqliteStore(path, dumpPostgresStore({ url, secretKey }));
  await (await openSqliteStore({ path, secretKey })).close();

  const moveBack = (options) =>
    loadPostgresStore({ url, secretKey, ...options }, dumpSqliteStore({ path, secretKey }));
  await expect(moveBack()).rejects.toThrow("already holds a cluster");
  await expect(moveBack({ force: true })).rejects.toThrow("controllers are running");
  await put(first.store, "later");
  await first.leave();
  await expect(moveBack({ force: true, secretKey: "other" })).rejects.toThrow("secret key");
  expect((await open()).view.vms.size).toBe(2);
  await moveBack({ force: true });

  const { view, readEvents } = await open();
  expect([...view.vms.values(), ...view.holds.values()]).toEqual([vm]);
  expect(await readEvents({ vmUid: "u", orderBy: "time", limit: 2_000 })).toMatchObject(lines);
  expect(await query(url, "select * from theirs")).toEqual([{ id: 1 }]);
});
