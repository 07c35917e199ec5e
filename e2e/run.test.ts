import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createLocalRuntime } from "@orchard/runtimes";
import { expect, it, onTestFinished } from "vitest";
import { startWithGuest } from "./support/access.ts";
import { removeLocalGuests } from "./support/guests.ts";
import { startInProcess } from "./support/in-process.ts";
import { isAlive, launchOrchard, tempFolder } from "./support/processes.ts";

it("runs a program in a copy of a folder, and deletes its VM however it ends", async () => {
  const { client, launch, home, vm } = await startWithGuest();
  await vm.delete();
  const app = join(home, "my app");
  mkdirSync(join(app, "sub"), { recursive: true });
  writeFileSync(join(app, "sub/file"), "copied ");

  const script = 'cat file -; printf "[%s]" "$1" "$A" "$(basename "$OLDPWD")" >&2; exit 42';
  const words = ["sh", "-c", `cd ..; cd sub; ${script}`, "sh", "a $b"];
  const flags = [
    "--copy",
    ".",
    "--workdir",
    "sub",
    "-e",
    "A",
    "--username",
    "ci",
    "--password",
    "p",
  ];
  const options = { cwd: app, stdin: "typed", env: { A: "it's" } };
  expect(await launch(["run", ...flags, "--", ...words], options).outcome).toEqual({
    code: 42,
    stdout: "copied typed",
    stderr: expect.stringMatching(/\[a \$b\]\[it's\]\[my app\]$/),
  });
  expect(await client.vms.list()).toEqual([]);

  const broken = ["run", "--startup-script", "echo one; echo two; exit 3", "--", "true"];
  expect(await launch(broken).outcome).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/exit code 3\. Its log ended with:\n {2}one\n {2}two\n$/),
  });

  for (const [signal, ttl] of [
    ["SIGINT", "1h"],
    ["SIGTERM", "1h"],
    ["SIGKILL", "3s"],
  ]) {
    const sleep = ["sh", "-c", "trap 'echo last words; exit' TERM; echo $$.; read -r never"];
    const running = launch(["run", "--ttl", ttl, "--", ...sleep], { stdin: null });
    const [, pid] = await running.until(/^(\d+)\.$/m);
    const outcome = await running.stop(signal);
    if (signal === "SIGKILL") await expect.poll(() => client.vms.list()).toEqual([]);
    else {
      const stderr = expect.stringMatching(/interrupted: .* deleted\n$/);
      expect(outcome).toEqual({ code: 1, stdout: `${pid}.\nlast words\n`, stderr });
    }
    expect(await client.vms.list()).toEqual([]);
    await expect.poll(() => isAlive(Number(pid))).toBe(false);
  }

  const unread = launch(["run", "--", "yes"]);
  await unread.until(/y/);
  unread.child.stdout.destroy();
  expect((await unread.outcome).stderr).not.toMatch(/interrupted|broke/);

  const deaf = launch(["run", "--", "sh", "-c", "trap '' TERM; echo started; exec sleep 600"]);
  await deaf.until(/started/);
  expect(await deaf.stop()).toMatchObject({ code: 1, stdout: "started\n" });
  expect(await client.vms.list()).toEqual([]);
});

it("says what cut a program off, and deletes its VM once the controller is back", async () => {
  const dataDir = tempFolder();
  onTestFinished(() => removeLocalGuests(dataDir));
  const { url, client, addWorker, stopController, restartController } = await startInProcess();
  await addWorker({ runtime: await createLocalRuntime({ dataDir }) });
  const env = { ORCHARD_URL: url, ORCHARD_HOME: tempFolder() };
  const start = async (...words) => {
    const sleep = ["sh", "-c", "echo started; exec sleep 600"];
    const running = launchOrchard([...words, "--", ...sleep], { env });
    await running.until(/started/);
    return running;
  };
  const failure = (cause) => ({
    code: 1,
    stderr: expect.stringMatching(`connection to VM "lease-.*" broke, .*: ${cause}.*\n$`),
  });

  const run = await start("run", "--ttl", "1h");
  const [{ name }] = await client.vms.list();
  const ssh = await start("ssh", "vm", name);
  await stopController();
  expect(await ssh.outcome).toMatchObject(failure("the controller has stopped"));
  await restartController();
  // It may have asked before the controller was back, or after.
  expect(await run.outcome).toMatchObject(failure("the controller"));
  expect(await client.vms.list()).toEqual([]);

  await client.vms.create({ name, image: "i" });
  const exec = await start("exec", "vm", name);
  await client.vm(name).delete();
  expect(await exec.outcome).toMatchObject(failure("the VM was deleted"));
});

it("says on stderr why it waits, and leaves nothing behind if it never gets to run", async () => {
  const { url, client } = await startInProcess();
  const env = { ORCHARD_URL: url, ORCHARD_HOME: tempFolder() };
  const run = (line) => launchOrchard(["run", ...line.split(" ")], { env });
  const waiting = run("-- true");

  const refusals = {
    "--wait 1 -- true": /gave up after 1 s: .*(pending|waiting)/,
    "--image i": /the program to run is missing/,
    "--copy nowhere -- true": /cannot copy "nowhere"/,
    "--pool p --cpu 4 -- true": /--cpu cannot go with --pool/,
    "--ttl -1s -- true": /--ttl must be a duration from 0/,
  };
  for (const [line, message] of Object.entries(refusals)) {
    const stderr = expect.stringMatching(message);
    expect(await run(line).outcome).toEqual({ code: 1, stdout: "", stderr });
  }
  await waiting.until(/is pending: .*worker/);
  expect(await waiting.stop()).toMatchObject({ code: 1, stdout: "" });
  expect(await client.vms.list()).toEqual([]);
});
