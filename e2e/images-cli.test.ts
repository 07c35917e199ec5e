import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { addHost } from "./support/hosts.ts";
import { startProduction } from "./support/production.ts";

const HOST = "registry.example.com:5000";
const PRIVATE = `${HOST}/team/base:1`;
const PUBLIC = "ghcr.io/cirruslabs/ubuntu:latest";
const [OLD, NEW] = ["hunter2 $(old) 'pass'", "hunter2-rotated"];

it("pre-pulls from a private registry, whose password shows nowhere", async () => {
  const cluster = await startProduction({ args: ["--debug"] });
  const { client } = cluster;
  const { tart, startWorker } = addHost(cluster, { args: ["--debug"] });
  const accept = (password) =>
    tart.configure({ registries: { [HOST]: { username: "ci", password } } });
  accept(OLD);
  const worker = await startWorker();
  const outcomes = [];
  async function orchard(words, stdin) {
    outcomes.push(await cluster.orchard(words.split(" "), { stdin }));
    return outcomes.at(-1);
  }
  const store = (password) =>
    orchard(
      `create registry-credential ${HOST} --username ci --password-stdin`,
      `\uFEFF${password} \r\n\r\n`,
    );

  expect(await orchard(`create image base --image ${PRIVATE} --refresh 6h --wait`)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/could not be pulled on mac: .*401.*create registry-credential/),
  });

  tart.configure({ images: { [PRIVATE]: { holdAt: 37 } } });
  expect(await store(OLD)).toEqual({ code: 0, stdout: "", stderr: "" });
  const waiting = cluster.launch(["set", "image", "base", "--wait"]);
  await waiting.until(/\[#{7}-{13}\] 37%: ready on 0 of 1, mac is at 37%/);
  tart.configure({ images: {} });
  expect(await waiting.outcome).toMatchObject({ code: 0, stdout: "" });
  expect((await orchard("list images")).stdout).toMatch(/^base\s.*base:1\s+6h\s+1 ready/m);
  const [, digest] = /mac: ready, (sha256:\w+)/.exec((await orchard("get image base")).stdout);
  expect((await orchard("get worker mac -o wide")).stdout).toContain(`(20 GB): ready, ${digest}`);

  const asked = tart.manifests();
  await client.vms.create({ name: "warm", image: PRIVATE });
  expect((await client.vm("warm").waitFor("ready")).imageFqn).toContain(digest);
  expect(tart.manifests()).toEqual(asked);

  // The stand-in's registry quotes a wrong password back.
  accept(NEW);
  await client.vms.create({ name: "refused", image: `${HOST}/team/other:1` });
  await expect(client.vm("refused").waitFor("running")).rejects.toThrow(/AuthFailed.*not \*\*\*/);
  await store(NEW);
  await client.vms.create({ name: "rotated", image: `${HOST}/team/other:1` });
  await client.vm("rotated").waitFor("running");
  await client.images.create({ name: "open", image: PUBLIC });
  await client.image("open").waitUntilPulled();
  expect(tart.manifests().slice(-2)).toEqual([`${HOST}/team/other:1 as ci`, PUBLIC]);

  expect((await orchard("list registry-credentials")).stdout).toMatch(/:5000\s+ci\s/);
  expect(JSON.parse((await orchard(`get registry-credential ${HOST} -o json`)).stdout)).toEqual({
    host: HOST,
    username: "ci",
    createdAt: expect.any(String),
  });
  const records = [
    await client.vms.list(),
    await client.workers.list(),
    await client.images.list(),
  ];
  const files = readdirSync(cluster.home, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => readFileSync(join(entry.parentPath, entry.name), "latin1"));
  const logs = [worker.stderr(), cluster.controller().stderr()];
  expect(logs[1]).toContain("lent a registry credential");
  const places = { outcomes, records, files, logs, calls: tart.calls() };
  expect(
    Object.keys(places).filter((key) => JSON.stringify(places[key]).includes("hunter2")),
  ).toEqual([]);

  expect(await orchard(`delete registry-credential ${HOST}`)).toMatchObject({ code: 0 });
  expect(await orchard("delete image base")).toMatchObject({ code: 0 });
  expect(await client.registryCredentials.list()).toEqual([]);
  expect(await client.images.list()).toMatchObject([{ name: "open" }]);
});
