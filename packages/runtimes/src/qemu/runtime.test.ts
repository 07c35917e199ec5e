import { once } from "node:events";
import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { beforeEach, describe, expect, it } from "vitest";
import {
  BOOT_TIMEOUT_MS,
  ECHO_PORT,
  guestImage,
  needsGuest,
  needsQemu,
} from "../../../../e2e/qemu/guest.ts";
import { createQemuRuntime } from "../index.ts";
import { boot, launch, signal, ssh, statesOf, tempFolder } from "../testing/bench.ts";
import { testContract } from "../testing/contract.ts";
import { createMonitors } from "./monitor.ts";
import { aQemuVm, qemuBench, qemuImg, SMALL_VM } from "./testing/bench.ts";

it("says what to install if QEMU is missing", async () => {
  const opening = createQemuRuntime({ dataDir: await tempFolder(), env: { PATH: "" } });
  await expect(opening).rejects.toThrow(
    /^qemu-system-\w+ is not on PATH: install it with .*qemu.*$/,
  );
});

describe("a machine with nothing to boot", () => {
  needsQemu();

  async function setUp(facts = {}, options = {}) {
    const imageDir = await tempFolder();
    qemuImg("create", "-f", "qcow2", join(imageDir, "blank,a=b.qcow2"), "1M");
    const bench = await qemuBench({ imageDir, ...options });
    return { ...bench, vm: await launch(bench.runtime, aQemuVm("blank,a=b.qcow2", facts)) };
  }

  it("shows its display, gives up on a port, and is killed although it hangs", async () => {
    const { runtime, vm, pids, fileOf } = await setUp({ password: "hunter2" });
    const display = await runtime.connect(vm, 5900, signal);
    expect(String((await once(display, "data"))[0])).toBe("RFB 003.008\n");
    display.destroy();
    const [pid] = pids();
    expect(readFileSync(`/proc/${pid}/cmdline`, "utf8")).not.toContain("hunter2");
    const { sockets } = JSON.parse(readFileSync(fileOf(vm, "handle.json"), "utf8")).handle.launch;

    // The other tests count on this to keep their guests off the network.
    const network = await createMonitors()(sockets.qmp, signal, (execute) =>
      execute("human-monitor-command", { "command-line": "info network" }),
    );
    expect(network).toContain("restrict=on");

    // A guest that runs on after an error of KVM's is left alone.
    appendFileSync(fileOf(vm, "output.log"), "KVM internal error. Suberror: 1\n");
    const patience = AbortSignal.timeout(300);
    const exit = runtime.exited(vm, patience).catch((error) => error);
    await expect(runtime.connect(vm, 22, patience)).rejects.toMatchObject({ name: "TimeoutError" });
    expect(await exit).toMatchObject({ name: "TimeoutError" });

    process.kill(pid, "SIGSTOP");
    await runtime.stop(vm, signal);
    expect(pids()).toEqual([]);
    expect(await statesOf(runtime)).toEqual(["stopped"]);
    expect(Object.values(sockets).filter(existsSync)).toEqual([]);
  });

  it("asks for no accelerator if told to emulate, and fails once KVM has halted it", async () => {
    const { runtime, reopen, vm, pids, fileOf } = await setUp({}, { emulate: true });
    const { sockets } = JSON.parse(readFileSync(fileOf(vm, "handle.json"), "utf8")).handle.launch;
    const exit = (await reopen()).exited(vm, signal);

    // What QEMU does when KVM gives up, on a host that need not have KVM.
    await createMonitors()(sockets.qmp, signal, (execute) => execute("stop"));
    expect(readFileSync(`/proc/${pids()[0]}/cmdline`, "utf8").match(/-accel\0/g)).toHaveLength(1);
    appendFileSync(fileOf(vm, "output.log"), "KVM internal error. Suberror: 1\nEAX=00000000\n");
    expect(await exit).toEqual({
      code: "host_fault",
      message: expect.stringMatching(/^KVM halted the guest: KVM internal error.*--emulate/),
    });
    expect([pids(), await statesOf(runtime)]).toEqual([[], ["stopped"]]);
  });

  it("blames the VM for more cores than QEMU has", async () => {
    const { runtime, vm } = await setUp({ cpu: 100_000 });
    expect(await runtime.exited(vm, signal)).toMatchObject({
      code: "bad_spec",
      message: expect.stringContaining("100000"),
    });
  });
});

describe("a real guest", { timeout: BOOT_TIMEOUT_MS }, () => {
  needsGuest();

  it("has its login and sizes, and every port that it listens on and no other", async () => {
    const { imageDir, image } = await guestImage();
    const { runtime, reopen, pids } = await qemuBench({ imageDir });
    const facts = { name: "CI:1", username: "ci", password: "a,b $c", cpu: 2, diskSize: 1 };
    const vm = await boot(runtime, aQemuVm(image, facts));
    const report = "whoami; hostname; nproc; cat /sys/block/vda/size";
    expect(String((await ssh(runtime, vm, report)).stdout)).toBe(`ci\nci-1\n2\n${1e9 / 512}\n`);

    const heir = await reopen();
    const echo = async (words) => text((await heir.connect(vm, ECHO_PORT, signal)).end(words));
    const messages = Array.from({ length: 8 }, (_, index) => `${index}`.repeat(50_000));
    const refusal = heir.connect(vm, 81, signal).catch((error) => error);
    expect(await Promise.all(messages.map(echo))).toEqual(messages);
    expect(await refusal).toMatchObject({
      code: "port_unreachable",
      message: "cannot reach port 81: nothing listens on it",
    });

    const exit = runtime.exited(vm, signal);
    await heir.stop(vm, signal);
    expect(await exit).toEqual({ message: "the guest shut itself down" });
    expect(pids()).toEqual([]);
  });

  describe("contract", () => {
    const WORTH_THEIR_TIME = /its life|never was|two lives|aborted call|its folder|default|suspend/;
    const ON_THE_HOST = /carries bytes to a port|port that nothing listens on/;
    const base = { ...SMALL_VM };

    beforeEach(({ task, skip }) => {
      skip(ON_THE_HOST.test(task.name), "it takes the host's ports for the guest's: see above");
      const isCheap = WORTH_THEIR_TIME.test(task.name) || process.env.QEMU_FULL_CONTRACT;
      skip(!isCheap, "each boot or stop takes seconds: set QEMU_FULL_CONTRACT=1");
    });

    testContract(
      async () => {
        const { imageDir, image } = await guestImage();
        Object.assign(base, { image });
        return qemuBench({ imageDir });
      },
      {
        "default VMs": "it registers under Vetu's name",
        suspending: "the qemu runtime cannot suspend",
        snapshots: "the qemu runtime cannot suspend",
      },
      base,
    );
  });
});
