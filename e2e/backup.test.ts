import { createHash } from "node:crypto";
import {
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { generateSelfSignedCertificate } from "@orchard/tls-trust";
import { expect, it } from "vitest";
import { generateHostKey } from "../apps/controller/src/jump/host-key.ts";
import { Sqlite } from "../packages/store/src/sqlite/driver.ts";
import { launchOrchard, tempFolder } from "./support/processes.ts";
import { startProduction } from "./support/production.ts";

const refusal = (words) => ({
  code: 1,
  stdout: "",
  stderr: expect.stringMatching(new RegExp(`^.*${words}.*\n$`)),
});
const contentsOf = (folder) =>
  readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "base64")]);

/** `orchard controller` on a machine of its own. */
function anotherMachine() {
  const home = tempFolder();
  const controller = (...words) =>
    launchOrchard(["controller", ...words], { env: { ORCHARD_HOME: home } });
  return { home, dataDir: join(home, ".orchard/controller"), controller };
}

async function addReadyVm({ client }, name) {
  await client.vms.create({ name, image: "i", password: "hush", startupScript: { content: name } });
  return client.vm(name).waitFor("ready");
}

async function logsOf(vm, options) {
  const lines = [];
  for await (const line of vm.logs(options)) lines.push(line);
  return lines;
}

it("moves a busy cluster and its keys to another machine, where its worker rejoins", async () => {
  const keys = tempFolder();
  const pair = await generateSelfSignedCertificate({ commonName: "c", dnsNames: ["c"] });
  const given = {
    "--secret-key-file": "k".repeat(32),
    "--controller-cert": pair.certificate,
    "--controller-key": pair.key,
    "--ssh-host-key": generateHostKey(),
  };
  const fileOf = (flag) => join(keys, flag.slice(2));
  for (const [flag, text] of Object.entries(given)) writeFileSync(fileOf(flag), text);
  const jump = ["--listen-ssh", "127.0.0.1:0"];
  const args = [...jump, ...Object.keys(given).flatMap((flag) => [flag, fileOf(flag)])];
  const cluster = await startProduction({ args });
  const { client } = cluster;
  const slots = ["--resources", "org.cirruslabs.tart-vms=4"];
  const worker = await cluster.addWorker({ runtime: "synthetic", args: slots });
  const kept = await addReadyVm(cluster, "kept");
  for (const name of ["deleted", "stopped"]) await addReadyVm(cluster, name);

  // Each is created once the one before is stored, so any one moment has an unbroken run of them.
  let [written, isBusy] = [0, true];
  const load = (async () => {
    for (; isBusy; written++) {
      await client.vms.create({ name: `load-${written}`, image: "i", labels: { on: "\u2028" } });
    }
  })();
  await expect.poll(() => written).toBeGreaterThan(20);
  const [file, before] = [join(tempFolder(), "orchard.backup"), written];
  const backup = await cluster.orchard(["controller", "backup", file]);
  isBusy = false;
  await load;
  expect(backup).toMatchObject({ code: 0, stderr: "" });
  for (const flag of Object.keys(given)) expect(backup.stdout).toContain(fileOf(flag));
  expect(statSync(file).mode & 0o777).toBe(0o600);
  await addReadyVm(cluster, "later");
  await client.vm("deleted").delete();
  await client.vm("stopped").stop();
  await client.vm("stopped").waitFor("stopped");
  const [hostKey] = await cluster.controller().until(/"SHA256:[^"]+"/);
  await cluster.controller().stop("SIGKILL");

  const machine = anotherMachine();
  expect(await machine.controller("restore", file).outcome).toMatchObject({ code: 0, stderr: "" });
  const restored = machine.controller("run", "-l", new URL(cluster.url).host, ...jump);
  await restored.until(/"msg":"listening"/);
  expect(restored.stderr()).toContain(hostKey);
  await worker.until(/"vm":"later","msg":"removed a VM"/);
  for (const name of ["deleted", "stopped"]) {
    await expect.poll(() => client.vm(name).get()).toMatchObject({ status: "failed" });
  }
  (await client.vm("kept").connect(7)).destroy();
  expect(await client.vm("kept").get()).toEqual(kept);
  expect(await logsOf(client.vm("kept"))).toEqual(["kept"]);
  const names = (await client.vms.list())
    .map(({ name }) => name)
    .filter((name) => /^load|later/.test(name));
  expect(names.length).toBeGreaterThanOrEqual(before);
  expect(names).toEqual(names.map((_, index) => `load-${index}`).sort());

  expect(await machine.controller("restore", file, "--force").outcome).toEqual(refusal("in use"));
  renameSync(fileOf("--secret-key-file"), join(keys, "moved"));
  const again = (...flags) => cluster.orchard(["controller", "backup", file, ...flags]);
  expect(await again()).toEqual(refusal("say where it is with --secret-key-file"));
  expect(await again("--secret-key-file", join(keys, "moved"))).toMatchObject({ code: 0 });

  const apart = anotherMachine();
  await apart.controller("restore", file, "--secret-key-file", join(keys, "moved")).outcome;
  expect(readdirSync(apart.dataDir)).toContain("orchard.db");
  expect(readdirSync(apart.dataDir)).not.toContain("secret.key");
});

it("changes nothing for a backup that it cannot use, and replaces a database only by force", async () => {
  const cluster = await startProduction();
  const { client, dataDir } = cluster;
  const controller = (...words) => cluster.orchard(["controller", ...words]);
  await client.vms.create({ name: "earlier", image: "i" });
  await cluster.controller().stop();
  const file = join(tempFolder(), "orchard.backup");
  expect(await controller("backup", file)).toMatchObject({ code: 0 });
  await cluster.restartController();
  await client.vms.create({ name: "later", image: "i" });
  await cluster.controller().stop("SIGKILL");

  const bytes = readFileSync(file);
  const text = gunzipSync(bytes).toString();
  const body = text.slice(0, text.lastIndexOf('{"sha256"'));
  const sealed = (lines) =>
    gzipSync(`${lines}{"sha256":"${createHash("sha256").update(lines).digest("hex")}"}\n`);
  const unusable = [
    ["damaged", bytes.subarray(0, -1)],
    ["damaged", gzipSync(body)],
    ["damaged", gzipSync(text.replace("earlier", "altered"))],
    ["newer release", sealed(body.replace('"version":1', '"version":2'))],
    ["newer release", sealed(body.replace('"migration":"0', '"migration":"9'))],
  ];
  const [before, machine] = [contentsOf(dataDir), anotherMachine()];
  for (const [words, content] of unusable) {
    writeFileSync(`${file}.bad`, content);
    expect(await controller("restore", `${file}.bad`, "--force")).toEqual(refusal(words));
  }
  expect(await machine.controller("restore", `${file}.bad`).outcome).toEqual(refusal("newer"));
  expect(existsSync(machine.dataDir)).toBe(false);
  expect(await machine.controller("backup", file).outcome).toEqual(refusal("no database"));
  expect(await controller("backup", join(dataDir, "secret.key"))).toEqual(refusal("not a backup"));
  expect(await controller("restore", file)).toEqual(refusal("not empty: pass --force"));
  expect(contentsOf(dataDir)).toEqual(before);

  // As a browser may leave it.
  writeFileSync(file, text);
  expect(await controller("restore", file, "--force")).toMatchObject({ code: 0 });
  await cluster.restartController();
  expect(await client.vms.list()).toMatchObject([{ name: "earlier" }]);
});

it("runs from a copy of a killed controller's home, alone, and on no newer database", async () => {
  const cluster = await startProduction();
  await cluster.addWorker({ runtime: "synthetic" });
  const vm = await addReadyVm(cluster, "vm");
  await cluster.controller().stop("SIGKILL");

  const { home, dataDir, controller } = anotherMachine();
  cpSync(join(cluster.home, ".orchard"), join(home, ".orchard"), { recursive: true });
  const copy = controller("run", "-l", new URL(cluster.url).host);
  await copy.until(/"msg":"listening"/);
  expect(await controller("run", "-l", "127.0.0.1:0").outcome).toEqual(
    refusal("in use by another controller"),
  );
  (await cluster.client.vm("vm").connect(7)).destroy();
  expect(await cluster.client.vm("vm").get()).toEqual(vm);

  await copy.stop();
  new Sqlite(join(dataDir, "orchard.db"))
    .exec("insert into kysely_migration values ('9999-future', '2099-01-01')")
    .close();
  expect(await controller("run", "-l", "127.0.0.1:0").outcome).toEqual(refusal("newer release"));
});
