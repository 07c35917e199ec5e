import { mkdir, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { localNameOf } from "@orchard/api-types";
import { aVm } from "@orchard/api-types/testing";
import { describe, expect, it } from "vitest";
import { createTartRuntime, isTartInstalled } from "../index.ts";
import { boot, quietly, signal, ssh, statesOf, tartBench, tempFolder } from "../testing/bench.ts";

const { image } = aVm();

it("says what to install when there is no tart", async () => {
  const dataDir = await tempFolder();
  await mkdir(join(dataDir, "tart"));
  const env = { PATH: dataDir };
  expect(isTartInstalled(env)).toBe(false);
  await expect(createTartRuntime({ dataDir, env })).rejects.toThrow(
    "tart is not on PATH: install it with `brew install cirruslabs/cli/tart`",
  );
});

describe("create", () => {
  it("sets the assigned sizes and a new identity in one call", async () => {
    const { runtime, tart } = await tartBench();
    const vm = aVm({ assignedCpu: 6, assignedMemory: 5000, diskSize: 80, randomSerial: true });
    const { imageFqn } = await runtime.create(vm, quietly);

    expect(imageFqn).toMatch(/^ghcr.io\/cirruslabs\/macos-sonoma-base@sha256:[0-9a-f]{64}$/);
    const config = tart.inspect(localNameOf(vm));
    expect(config).toMatchObject({ cpu: 6, memory: 5000, disk: 80 });
    expect(config.serial).not.toBe("image");
    expect(imageFqn).not.toContain(config.mac);
    expect(
      tart
        .calls()
        .map(([verb]) => verb)
        .sort(),
    ).toEqual(["clone", "fqn", "fqn", "pull", "set"]);
  });

  it("follows a moved tag only under the Always policy", async () => {
    const { runtime, tart } = await tartBench();
    const first = await runtime.create(aVm(), quietly);
    tart.configure({ images: { [image]: { revision: 1 } } });
    expect(await runtime.create(aVm(), quietly)).toEqual(first);
    expect(await runtime.create(aVm({ imagePullPolicy: "Always" }), quietly)).not.toEqual(first);
  });

  it.each(["IfNotPresent", "Always"] as const)(
    "reports a pull's progress under %s, and finishes an interrupted one",
    async (imagePullPolicy) => {
      const { runtime, tart } = await tartBench();
      tart.configure({ images: { [image]: { holdAt: 37 } } });
      const vm = aVm({ imagePullPolicy });
      const caller = new AbortController();
      const onProgress = (message: string) => {
        if (message === `pulling ${image}: 37%`) caller.abort(new Error("enough"));
      };
      await expect(runtime.create(vm, { signal: caller.signal, onProgress })).rejects.toThrow(
        "enough",
      );
      expect(tart.processes()).toEqual([]);

      tart.configure({ images: {} });
      await runtime.create(vm, quietly);
      expect(await tart.vms()).toEqual({ [localNameOf(vm)]: "stopped" });
    },
  );

  it("ends the clone that an earlier worker left at work", async () => {
    const { runtime, tart, reopen } = await tartBench();
    tart.configure({ holdClone: true });
    const vm = aVm();
    const failure = runtime.create(vm, quietly).catch((error) => error);
    await expect.poll(() => tart.calls().map(([verb]) => verb)).toContain("clone");

    await (await reopen()).remove(vm, signal);
    expect(await failure).toMatchObject({ code: "host_fault" });
    expect(tart.processes()).toEqual([]);
  });

  it("clones another Orchard VM by its local name", async () => {
    const { runtime } = await tartBench();
    const base = await boot(runtime, aVm({ startupScript: { content: "printf baked > file" } }));
    await runtime.stop(base, signal);
    const copy = await boot(runtime, aVm({ image: localNameOf(base), imagePullPolicy: "Always" }));
    expect(String((await ssh(runtime, copy, "cat file")).stdout)).toBe("baked");
  });

  it.each([
    ["bad_image", "no such image or tag", { image: "example.com/nothing:1" }],
    ["bad_image", "login to its registry", { image: "example.com/private:1" }],
    ["bad_image", '"ubuntu:latest" is neither a VM', { image: "ubuntu:latest" }],
    ["bad_image", '"--insecure" is neither a VM', { image: "--insecure" }],
    ["bad_spec", "larger than the current disk size", { diskSize: 1 }],
    ["bad_spec", "at minimum", { assignedMemory: 1 }],
    ["bad_spec", "cannot be bridged and use Softnet", { netBridged: "en0", netSoftnet: true }],
  ])("fails with %s: %s", async (code, words, facts) => {
    const { runtime, tart } = await tartBench();
    tart.configure({ garbageWarning: true, images: { "example.com/private:1": { status: 401 } } });
    const vm = aVm(facts);
    await expect(runtime.create(vm, quietly)).rejects.toMatchObject({
      code,
      message: expect.stringContaining(words),
    });
    await runtime.remove(vm, signal);
    expect(await tart.vms()).toEqual({});
  });

  it("clones nothing from outside Tart's folder of VMs", async () => {
    const { runtime, tart } = await tartBench();
    await tart.run("clone", image, "moved");
    await rename(join(tart.home, "vms", "moved"), join(tart.home, "moved"));
    await expect(runtime.create(aVm({ image: "../moved" }), quietly)).rejects.toMatchObject({
      code: "bad_image",
    });
    expect(await tart.vms()).toEqual({});
  });

  it("keeps a disk that has been in use, though its handle is damaged", async () => {
    const { runtime, tart, dataDir } = await tartBench();
    const vm = aVm();
    await runtime.create(vm, quietly);
    const before = tart.inspect(localNameOf(vm));
    await writeFile(join(dataDir, "tart", localNameOf(vm), "handle.json"), "{");

    await expect(runtime.create({ ...vm, startedAt: new Date(0) }, quietly)).rejects.toThrow(
      "is damaged",
    );
    expect(tart.inspect(localNameOf(vm))).toEqual(before);
  });

  it("blames the host for a full disk, and nobody for a failed fqn", async () => {
    const { runtime, tart } = await tartBench();
    tart.configure({ failures: { clone: "Error: No space left on device" } });
    await expect(runtime.create(aVm(), quietly)).rejects.toMatchObject({ code: "host_fault" });
    tart.configure({ failures: { fqn: "no" }, garbageWarning: true });
    expect(await runtime.create(aVm(), quietly)).toEqual({});
  });
});

it("never touches what another worker or the operator keeps in the same Tart home", async () => {
  const { runtime, tart } = await tartBench();
  const vm = await boot(runtime, aVm());
  await tart.run("clone", image, "orchard-");
  const env = { ...process.env, ...tart.env };
  const neighbour = await createTartRuntime({ dataDir: await tempFolder(), env });

  await expect(neighbour.create(vm, quietly)).rejects.toThrow("that this worker did not make");
  await neighbour.stop(vm, signal);
  await neighbour.remove(vm, signal);
  expect(await neighbour.list(signal)).toEqual([]);
  expect(await statesOf(runtime)).toEqual(["running"]);
  expect(await tart.vms()).toEqual({ "orchard-": "stopped", [localNameOf(vm)]: "running" });
});

describe("remove", () => {
  it("is not fooled when delete calls a running VM missing", async () => {
    const { runtime, tart } = await tartBench();
    const vm = aVm();
    await runtime.create(vm, quietly);
    const byHand = tart.run("run", localNameOf(vm));
    await expect.poll(tart.vms).toEqual({ [localNameOf(vm)]: "running" });

    await runtime.remove(vm, signal);
    expect((await byHand).stdout).toContain("Stopping VM");
    expect(await tart.vms()).toEqual({});
  });

  it("keeps a guest that it could not delete, and lets go of one deleted by hand", async () => {
    const { runtime, tart } = await tartBench();
    const vm = aVm();
    await runtime.create(vm, quietly);
    tart.configure({ failures: { delete: "Error: permission denied" } });
    await expect(runtime.remove(vm, signal)).rejects.toThrow("delete failed: permission denied");
    expect(await statesOf(runtime)).toEqual(["stopped"]);

    tart.configure({ failures: {} });
    await tart.run("delete", localNameOf(vm));
    await runtime.remove(vm, signal);
    expect(await statesOf(runtime)).toEqual([]);
  });
});
