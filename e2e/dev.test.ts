import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { IMAGE, startDev } from "./support/cluster.ts";
import { isAlive, launch, launchOrchard, ROOT, tempFolder } from "./support/processes.ts";

it.each(["SIGINT", "SIGTERM", "SIGHUP"])(
  "removes its VMs on %s, and starts clean next time",
  async (signal) => {
    const { client, dev, home } = await startDev();
    await client.vms.create({ name: "vm", image: IMAGE });
    const { stdout } = await client.vm("vm").exec("nohup sleep 600 >/dev/null 2>&1 & echo $!");
    const pid = Number(stdout);
    expect(isAlive(pid)).toBe(true);

    expect((await dev.stop(signal)).code).toBe(0);
    await expect.poll(() => isAlive(pid)).toBe(false);
    expect(await (await startDev({ home })).client.vms.list()).toEqual([]);
  },
);

it("takes the local runtime when there is no hypervisor, and says what that means", async () => {
  const { dev, client } = await startDev({ runtime: "detect", env: { PATH: tempFolder() } });
  expect(dev.stdout()).toMatch(/Runtime: local .*not a VM.*No hypervisor/);
  expect(await client.workers.list()).toMatchObject([
    { driver: "local", runtime: "tart", arch: "arm64" },
  ]);
});

it("keeps its data out of Git, and out of a copy of the folder around it", async () => {
  const { orchard, home } = await startDev();
  writeFileSync(join(home, "mine"), "");
  expect(readFileSync(join(home, "data/.gitignore"), "utf8")).toBe("*\n");

  const stderr = expect.stringMatching(/leaving out .*data, which holds the data of orchard dev/);
  const copied = { code: 0, stdout: "mine\n", stderr };
  expect(await orchard(["run", "--copy", ".", "--", "ls"])).toEqual(copied);
  await orchard(["create", "vm", "a"]);
  expect(await orchard(["cp", ".", "a:copy"])).toEqual({ ...copied, stdout: "" });
});

it("runs several workers under a prefix, and becomes the default context", async () => {
  const args = ["--workers", "2", "--api-prefix", "orchard", "--resources", "gpu=1"];
  const { orchard, url, home } = await startDev({ runtime: "synthetic", args });
  expect(JSON.parse((await orchard(["list", "workers", "-o", "json"])).stdout)).toMatchObject([
    { name: expect.stringMatching(/-1$/), resources: { gpu: 1 } },
    { name: expect.stringMatching(/-2$/), driver: "synthetic" },
  ]);
  expect(url).toMatch(/\/orchard$/);
  expect(readFileSync(join(home, ".orchard/orchard.yml"), "utf8")).toContain(
    "default-context: local-dev",
  );
});

it("says in one line what is in the way of starting", async () => {
  const { url, home } = await startDev({ runtime: "synthetic" });
  const obstacles = [
    [["--listen", new URL(url).host], "is already in use"],
    [["--listen", "0.0.0.0:0"], "loopback only"],
    [["--listen", ":0"], "loopback only"],
    [["--runtime", "tart"], "install"],
    [["--runtime", "local", "--emulate"], "--emulate is for --runtime qemu"],
    [["--data-dir", join(home, "data")], "in use by another controller"],
    [["--data-dir", join(home, ".orchard/orchard.yml/x")], "--data-dir"],
  ];
  for (const [args, words] of obstacles) {
    const cwd = tempFolder();
    const options = { cwd, env: { ORCHARD_HOME: cwd, PATH: cwd } };
    const { code, stderr } = await launchOrchard(
      ["dev", "--listen", "127.0.0.1:0", ...args],
      options,
    ).outcome;
    expect([code, stderr.trimEnd().split("\n")]).toEqual([1, [expect.stringContaining(words)]]);
  }
});

it("serves a plain HTTP client with made-up credentials", async () => {
  const { url } = await startDev();
  const headers = { authorization: `Basic ${btoa("made:up")}` };
  const call = (method, path, body) =>
    fetch(`${url}/v1${path}`, { method, headers, body: JSON.stringify(body) });
  const name = crypto.randomUUID();

  expect(await (await call("GET", "/info")).json()).toMatchObject({
    version: expect.stringMatching(/^\d/),
  });
  const spec = {
    name,
    image: IMAGE,
    cpu: 4,
    memory: 4096,
    startup_script: { script_content: "date" },
  };
  expect((await call("POST", "/vms", spec)).status).toBe(200);
  await expect
    .poll(async () => (await (await call("GET", `/vms/${name}/events`)).json())[0]?.payload)
    .toContain(String(new Date().getFullYear()));
  expect((await call("DELETE", `/vms/${name}`)).status).toBe(200);
});

it("passes its own demo", async () => {
  const { code, stdout, stderr } = await launch(process.execPath, [join(ROOT, "scripts/demo.mjs")])
    .outcome;
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  expect(stdout).toMatch(/^Hello from demo.*^<h1>Served by demo/ms);
});
