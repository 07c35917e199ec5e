import { localNameOf } from "@orchard/api-types";
import { aVm } from "@orchard/api-types/testing";
import { describe, expect, it } from "vitest";
import {
  boot,
  launch,
  outputOf,
  signal,
  statesOf,
  tartBench,
  tempFolder,
  textsOf,
} from "../testing/bench.ts";

describe("start", () => {
  it("passes every setting on", async () => {
    const { runtime, tart } = await tartBench();
    const path = await tempFolder();
    const mac = aVm({
      headless: true,
      suspendable: true,
      netSoftnetAllow: ["10.0.0.0/8", "@host"],
      netSoftnetBlock: ["0.0.0.0/0"],
      hostDirs: [
        { name: "--src, ro", path, readOnly: true },
        { name: "tools", path: "https://example.com:8443/tools.tar.gz" },
      ],
    });
    const linux = aVm({ image: "ghcr.io/cirruslabs/ubuntu", nested: true, netBridged: "Wi-Fi" });
    await Promise.all([boot(runtime, mac), boot(runtime, linux)]);

    expect(tart.inspect(localNameOf(mac))).toMatchObject({
      options: {
        "no-graphics": true,
        suspendable: true,
        "net-softnet": true,
        "net-softnet-allow": "10.0.0.0/8,@host",
        "net-softnet-block": "0.0.0.0/0",
      },
      shares: mac.hostDirs,
    });
    expect(tart.inspect(localNameOf(linux)).options).toEqual({
      nested: true,
      "net-bridged": ["Wi-Fi"],
    });
  });

  it.each([
    ['no bridge interfaces matched "--vnc"', { netBridged: "--vnc" }],
    ["do not support nested virtualization", { nested: true }],
    ["only suspend macOS VMs", { image: "ghcr.io/cirruslabs/ubuntu", suspendable: true }],
  ])("reports through exited that %s", async (words, facts) => {
    const { runtime, tart } = await tartBench();
    tart.configure({ garbageWarning: true });
    expect(await runtime.exited(await launch(runtime, aVm(facts)), signal)).toEqual({
      code: "bad_spec",
      message: expect.stringContaining(words),
    });
  });

  it("asks for a newer Tart, without blaming the host, if a flag is unknown", async () => {
    const { runtime, tart } = await tartBench();
    tart.configure({ failures: { run: "Error: Unknown option '--net-softnet-block'" } });
    expect(await runtime.exited(await launch(runtime, aVm()), signal)).toEqual({
      message: expect.stringContaining("'--net-softnet-block' (the VM needs a newer Tart"),
    });
  });

  it("tells Apple's limit from other failures, and frees a slot by the end of stop", async () => {
    const { runtime } = await tartBench();
    const [first] = await Promise.all([boot(runtime, aVm()), boot(runtime, aVm())]);
    const third = await launch(runtime, aVm());
    expect(await runtime.exited(third, signal)).toMatchObject({ code: "vm_limit" });

    await runtime.stop(first, signal);
    await expect(boot(runtime, third)).resolves.toBe(third);
  });
});

describe("exited", () => {
  it.each([
    ["crash", /^the VM crashed: .*Internal Virtualization error$/],
    ["shutDown", /^the guest shut itself down$/],
  ] as const)("reads a %s from the log, since run exits 0 either way", async (how, words) => {
    const { runtime, tart, reopen } = await tartBench();
    const vm = await launch(runtime, aVm());
    const exits = [runtime.exited(vm, signal), (await reopen()).exited(vm, signal)];
    tart[how](localNameOf(vm));
    for (const exit of exits) expect((await exit).message).toMatch(words);
  });

  it("names the signal that killed run, not a harmless line", async () => {
    const { runtime, tart } = await tartBench();
    tart.configure({ garbageWarning: true });
    const vm = await boot(runtime, aVm());
    for (const { pid } of tart.processes()) process.kill(pid, "SIGKILL");
    expect(await runtime.exited(vm, signal)).toEqual({ message: "tart run was killed by SIGKILL" });
  });
});

describe("stop", () => {
  it("ends a guest that was launched a moment ago", async () => {
    const { runtime, tart } = await tartBench();
    await runtime.stop(await launch(runtime, aVm()), signal);
    expect(await statesOf(runtime)).toEqual(["stopped"]);
    expect(tart.processes()).toEqual([]);
  });

  it("asks again after a request was lost during start-up", async () => {
    const { runtime, tart } = await tartBench();
    tart.configure({ holdStart: true });
    const vm = await launch(runtime, aVm());
    await expect.poll(() => tart.inspect(localNameOf(vm)).lostInterrupts).toBe(0);
    expect(await tart.run("stop", localNameOf(vm))).toMatchObject({ exitCode: 2 });

    const stopping = runtime.stop(vm, signal);
    await expect.poll(() => tart.inspect(localNameOf(vm)).lostInterrupts).toBeGreaterThan(0);
    tart.configure({ holdStart: false });
    await stopping;
    expect(await runtime.exited(vm, signal)).toEqual({ message: "the VM was stopped" });
  });

  it("kills a guest that ignores it", async () => {
    const { runtime, tart } = await tartBench();
    tart.configure({ ignoreStop: true });
    await runtime.stop(await boot(runtime, aVm()), signal);
    expect(tart.processes()).toEqual([]);
  });
});

describe("suspend", () => {
  it("waits for a guest that still reads as stopped", async () => {
    const { runtime, tart } = await tartBench();
    tart.configure({ holdStart: true });
    const vm = await launch(runtime, aVm({ suspendable: true }));
    const suspending = runtime.suspend(vm, signal);
    await expect.poll(() => tart.calls().filter(([verb]) => verb === "suspend")[1]).toBeDefined();
    tart.configure({ holdStart: false });
    await suspending;
    expect(await tart.vms()).toEqual({ [localNameOf(vm)]: "suspended" });
  });

  it("refuses, instead of killing it, a guest that was not started for it", async () => {
    const { runtime } = await tartBench();
    const vm = await boot(runtime, aVm());
    await expect(runtime.suspend(vm, signal)).rejects.toMatchObject({ code: "bad_spec" });
    expect(await statesOf(runtime)).toEqual(["running"]);
  });

  it("boots from the same disk after a failed resume, unless the host was to blame", async () => {
    const { runtime, tart, reopen } = await tartBench();
    const startupScript = { content: "echo boot >> boots; cat boots" };
    const vm = await boot(runtime, aVm({ suspendable: true, startupScript }));
    await runtime.suspend(vm, signal);
    async function failToResume(failRestore) {
      tart.configure({ failRestore });
      const exit = await runtime.exited(await launch(runtime, vm), signal);
      await runtime.stop(vm, signal);
      return exit;
    }

    expect(await failToResume("The number of VMs exceeds the system limit")).toMatchObject({
      code: "vm_limit",
    });
    expect((await failToResume("Error: failed to restore")).message).toMatch(
      /^the VM could not be resumed, .* new boot .*: failed to restore$/,
    );
    const heir = await reopen();
    expect(textsOf(await outputOf(heir, await launch(heir, vm)))).toEqual(["boot", "boot"]);
  });

  it("fails if no snapshot was saved", async () => {
    const { runtime, tart } = await tartBench();
    tart.configure({ failSnapshot: true });
    const vm = await boot(runtime, aVm({ suspendable: true }));
    await expect(runtime.suspend(vm, signal)).rejects.toThrow("Failed to suspend the VM");
    expect(await statesOf(runtime)).toEqual(["stopped"]);
  });
});
