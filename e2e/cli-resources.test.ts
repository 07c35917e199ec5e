import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { IMAGE, startDev } from "./support/cluster.ts";

const SILENT = { code: 0, stdout: "", stderr: "" };

async function start(runtime = "synthetic") {
  const cluster = await startDev({ runtime });
  const run = (line: string, ...more: string[]) => cluster.orchard([...line.split(" "), ...more]);
  const read = async (line: string) => (await run(line)).stdout;
  return { ...cluster, run, read };
}

function failure(pattern: RegExp) {
  return { code: 1, stdout: "", stderr: expect.stringMatching(`^.*${pattern.source}.*\n$`) };
}

describe("create vm", () => {
  it("sends Go Orchard's defaults, and every flag that is given", async () => {
    const { run, client } = await start();
    await run("create vm plain");
    await run("set cluster-settings --host-dir-policies /src");
    const created = await run(
      "create vm full --image a --os linux --cpu 0 --memory 0x400 --disk-size 50 --headless=false",
      ...["--nested", "--suspendable", "--random-serial", "--net-softnet-block", "0.0.0.0/0"],
      ...["--username", "ci", "--password", "-secret", "--resources", "gpu=1", "--labels", "a=b,c"],
      ...["--restart-policy", "OnFailure", "--image-pull-policy", "Always"],
      ...["--host-dirs", "src:/src/a:ro", "--startup-script", "date"],
    );

    expect(created).toEqual(SILENT);
    expect(await client.vm("plain").get()).toMatchObject({
      ...{ image: "ghcr.io/cirruslabs/macos-tahoe-base:latest", cpu: 4, memory: 8192 },
      ...{ headless: true, username: "admin", password: "admin", startupScript: undefined },
    });
    expect(await client.vm("full").get()).toMatchObject({
      ...{ image: "a", os: "linux", cpu: undefined, memory: 1024, diskSize: 50, headless: false },
      ...{ nested: true, suspendable: true, randomSerial: true, netSoftnetBlock: ["0.0.0.0/0"] },
      ...{ username: "ci", password: "-secret", resources: { gpu: 1 }, labels: { a: "b,c" } },
      ...{ restartPolicy: "OnFailure", imagePullPolicy: "Always" },
      hostDirs: [{ name: "src", path: "/src/a", readOnly: true }],
      startupScript: { content: "date" },
    });
  });

  it("runs a script saved by PowerShell, with its variables, before --wait returns", async () => {
    const { orchard, read, home } = await start("local");
    const script = '\ufeffecho "$GIVEN"\r\necho "$INHERITED"\r\necho last\r\n';
    writeFileSync(join(home, "setup.sh"), Buffer.from(script, "utf16le"));
    const args = ["--startup-script", "@setup.sh", "--env", 'GIVEN="a=$b,c=é"', "--env=INHERITED"];

    expect(
      await orchard(["create", "vm", "a", "--wait", ...args], { env: { INHERITED: "mine" } }),
    ).toEqual(SILENT);
    expect(await read("logs vm a")).toBe('"a=$b,c=é"\nmine\nlast\n');
    expect(await read("logs vm a --tail 2")).toBe("last\nmine\n");
    expect(await read("logs vm a --tail 0")).toBe(await read("logs vm a"));
    expect(JSON.parse(await read("logs vm a --tail 1 -o json"))).toMatchObject({ payload: "last" });
  });

  it("fails --wait with the reason when the script fails", async () => {
    const { run } = await start("local");
    expect(await run("create vm a --wait --startup-script", "exit 9")).toEqual(
      failure(/VM "a" failed: .*9/),
    );
  });

  it("answers each mistake with one line, and creates nothing", async () => {
    const { run, client } = await start();
    for (const [flags, message] of [
      ["--startup-script @nowhere", /startup script "nowhere": no such file/],
      ["--memory 8G", /--memory must be a whole number of MiB/],
      ["--env A=b", /add --startup-script/],
      ["--startup-script date --env 1=b", /--env has "1"/],
      ["--host-dirs src", /NAME:PATH/],
      ["--runtime vetu --suspendable", /not supported by the vetu runtime/],
      ["--context nowhere", /nowhere/],
    ] as const) {
      expect(await run(`create vm a ${flags}`)).toEqual(failure(message));
    }
    expect(await client.vms.list()).toEqual([]);
  });

  it("warns about what is valid but hardly meant, and carries on", async () => {
    const { run, home } = await start();
    writeFileSync(join(home, "setup.sh"), "");
    for (const [words, warning] of [
      ["My_VM", "cannot be a host name"],
      ["a --memory 8", "for 8 GiB, write 8192"],
      ["b --startup-script setup.sh", "write @setup.sh"],
    ]) {
      const stderr = expect.stringMatching(`^WARNING: .*${warning}.*\n$`);
      expect(await run(`create vm ${words}`)).toEqual({ ...SILENT, stderr });
    }
  });
});

it("deletes several VMs, also past one that is missing", async () => {
  const { run, client } = await start();
  for (const name of ["a", "b", "c"]) await client.vms.create({ name, image: IMAGE });
  expect(await run("delete vm a ghost b")).toEqual(failure(/ghost/));
  expect(await client.vms.list()).toMatchObject([{ name: "c" }]);
});

describe("reading", () => {
  it("keeps Go Orchard's table, and gives the API's form with -o", async () => {
    const { read, client, url } = await start();
    expect(await read("list vms")).toBe(
      "Name\tCreated\tImage\tStatus\tRestart policy\tAssigned worker\n",
    );
    expect(await read("list vms -o json")).toBe("[]\n");

    await client.vms.create({ name: "a", image: IMAGE, labels: { rack: "no" } });
    await expect.poll(() => read("get vm a/statusMessage")).toContain("rack");
    const wire = await (await fetch(`${url}/v1/vms`)).json();
    expect(await read("list vms")).toMatch(/\na {3}\t.*\tpending\tNever \(0 restarts\)\t {15}\n$/);
    expect(await read("list vms -o wide")).toContain(wire[0].status_message);
    expect(await read("list -q vms")).toBe("a\n");
    expect(JSON.parse(await read("list vms -o json"))).toEqual(wire);
    expect(parse(await read("get vm a -o yaml"), { version: "1.1" })).toEqual(wire[0]);
    expect(await read("get vm a")).toMatch(/^Labels {22}\track: no *$/m);
    expect(await read("get vm a/conditions/scheduled")).toBe("false\n");
  });

  it("describes why a VM waits, and what has happened to one that runs", async () => {
    const { run, read } = await start();
    await run("create vm waiting --labels rack=7");
    await run("create vm up --wait");

    expect(await read("describe vm waiting")).toMatch(/Waiting because:\n {2}label_mismatch\t/);
    expect(await read("describe vm up")).toMatch(/ready +\ttrue.*\nEvents:\n {2}\S/s);
    expect(JSON.parse(await read("describe vm up -o json")).events).toContainEqual(
      expect.objectContaining({ kind: "lifecycle" }),
    );
  });

  it("follows logs until the VM is deleted", async () => {
    const { run, launch, client, home } = await start("local");
    const script = `echo one; until [ -e '${home}/go' ]; do sleep 0.05; done; echo two`;
    await run("create vm a --startup-script", script);
    const logs = launch(["logs", "vm", "a", "-f"]);
    await logs.until(/one/);
    writeFileSync(join(home, "go"), "");
    await logs.until(/two/);
    await client.vm("a").delete();
    expect(await logs.outcome).toEqual({ ...SILENT, stdout: "one\ntwo\n" });
  });

  it("says in one line that a VM does not exist", async () => {
    const { run } = await start();
    for (const verb of ["get", "describe", "logs", "wait", "ssh", "vnc", "delete"]) {
      expect(await run(`${verb} vm ghost`)).toEqual(failure(/404 Not Found .*ghost/));
    }
  });
});

describe("wait vm", () => {
  it("returns for each state in turn", async () => {
    const { run, client } = await start();
    await run("create vm a");
    expect(await run("wait vm a --for running")).toEqual(SILENT);
    expect(await run("wait vm a --for ready --timeout 1000h")).toEqual(SILENT);
    const stopped = run("wait vm a --for stopped");
    await client.vm("a").update({ powerState: "stopped" });
    expect(await stopped).toEqual(SILENT);
    const deleted = run("wait vm a --for deleted");
    await client.vm("a").delete();
    expect(await deleted).toEqual(SILENT);
  });

  it("gives up at the timeout, saying why the VM waits", async () => {
    const { run } = await start();
    await run("create vm a --labels rack=7");
    await expect
      .poll(() => run("wait vm a --timeout 1s"))
      .toEqual(failure(/gave up after 1 s: VM "a" is pending: .*rack/));
  });
});

describe("workers and settings", () => {
  it("pauses a worker, waits until its VMs are off, and resumes it", async () => {
    const { run, read, client } = await start();
    await run("create vm a --wait");
    await run("create vm b --wait");
    const name = (await read("list workers -q")).trim();

    await expect
      .poll(() => run(`pause worker ${name} --wait 1`))
      .toEqual(failure(/is paused, but still runs a, b/));
    expect(await read("list workers")).toMatch(/^Name *\tLast seen *\tScheduling paused\n.*\ttrue/);
    const drained = run(`pause worker ${name} --wait 600`);
    await client.vm("a").update({ powerState: "stopped" });
    await client.vm("b").delete();
    expect(await drained).toEqual(SILENT);
    expect(await run(`resume worker ${name}`)).toEqual(SILENT);
    expect(await read(`get worker ${name}/schedulingPaused`)).toBe("false\n");
    expect(await run("delete worker ghost")).toEqual(SILENT);
  });

  it("changes one setting without losing another", async () => {
    const { run, read } = await start();
    await run("set cluster-settings --host-dir-policies /a,/b:ro");
    await run("set cluster-settings --scheduler-profile distribute-load");
    await run("set cluster-settings --host-dir-policies /b:ro,/c --remove-host-dir-policies /a");

    expect(await read("get cluster-settings")).toBe(
      "Key              \tValue          \n" +
        "hostDir policies \t/b:ro,/c       \n" +
        "Scheduler profile\tdistribute-load\n",
    );
    expect(await run("set cluster-settings")).toEqual(failure(/nothing to set/));
  });
});
