import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, it, onTestFinished } from "vitest";
import { startWithGuest } from "./support/access.ts";
import { needs } from "./support/needs.ts";
import { isAlive, launch as launchProgram, ORCHARD, tempFolder } from "./support/processes.ts";

describe.each([
  ["over SSH", ["compute:read", "compute:connect"]],
  ["for an account that may not read the VM's login", ["compute:connect"]],
])("exec vm, %s", (_, roles) => {
  it("keeps words, data, variables and the exit code, and ends the command on Ctrl-C", async () => {
    const { launch, addAccount, onTerminal, vm } = await startWithGuest();
    await addAccount("ci", roles);
    const base = ["exec", "vm", "a", "--context", "ci"];
    const exec = (words, options?) => launch([...base, ...words], options);

    const script = 'printf "[%s]" "$@" "$A" "$B" "$PWD" >&2; cat; exit 200';
    const stdin = "0123456789".repeat(500_000);
    const flags = ["--env", "A=b=c,d=$e", "-e", "B", "--workdir", "/usr"];
    const words = ["sh", "-c", script, "sh", "a b", "$HOME", "", "-l"];
    const { stdout, ...rest } = await exec([...flags, "--", ...words], {
      stdin,
      env: { B: "it's" },
    }).outcome;
    expect(stdout === stdin).toBe(true);
    expect(rest).toEqual({ code: 200, stderr: "[a b][$HOME][][-l][b=c,d=$e][it's][/usr]" });

    const shell = onTerminal([...base, "-t", "--", "sh", "-c", "stty size; read x; exit $x"]);
    await shell.shows("30 120");
    shell.terminal.write("9\r");
    expect(await shell.exited).toBe(9);

    const sleep = () => exec(["--", "sh", "-c", "echo $$.; exec sleep 600"], { stdin: null });
    const [interrupted, orphan] = [sleep(), sleep()];
    const [[, pid]] = await Promise.all([interrupted.until(/(\d+)\./), orphan.until(/\./)]);
    expect(await interrupted.stop()).toMatchObject({ code: 1, stderr: "" });
    await expect.poll(() => isAlive(Number(pid))).toBe(false);
    await vm.delete();
    expect((await orphan.outcome).code).toBeGreaterThan(0);
  });
});

describe("with OpenSSH's tools", () => {
  needs("ssh", "ssh-keygen", "ssh-agent", "ssh-add");

  async function startWithKey(passphrase: string) {
    const cluster = await startWithGuest();
    const key = join(cluster.home, "key");
    execFileSync("ssh-keygen", ["-q", "-t", "ed25519", "-a", "1", "-N", passphrase, "-f", key]);
    mkdirSync(join(cluster.guestHome, ".ssh"));
    writeFileSync(join(cluster.guestHome, ".ssh/authorized_keys"), readFileSync(`${key}.pub`));
    return { ...cluster, key };
  }
  const ssh = ["ssh", "vm", "a", "-p", "wrong", "echo in"];

  it("asks for a key's passphrase without showing it, or says what to do", async () => {
    const { orchard, onTerminal, key } = await startWithKey("open sesame");
    const prompt = onTerminal([...ssh, "-i", key]);
    await prompt.shows("Passphrase for");
    prompt.terminal.write("guess\r");
    await prompt.shows(/Passphrase for.*Passphrase for/s);
    prompt.terminal.write("open sesame\r");
    expect(await prompt.exited).toBe(0);
    expect(prompt.screen()).toMatch(/in\r\n$/);
    expect(prompt.screen()).not.toContain("sesame");

    for (const [file, reason] of [
      [key, "ssh-add"],
      [`${key}.pub`, "drop .pub"],
      [import.meta.filename, "not a private key"],
    ]) {
      const stderr = expect.stringMatching(`^cannot use the key .*${reason}.*\n$`);
      expect(await orchard([...ssh, "-i", file])).toMatchObject({ code: 1, stderr });
    }
  });

  it("logs in with the agent, and serves as a ProxyCommand", async () => {
    const { orchard, key, home, env } = await startWithKey("");
    const withAgent = { env: { SSH_AUTH_SOCK: join(home, "agent") } };
    await launchProgram("ssh-agent", ["-D", "-a", join(home, "agent")]).until(/pid/);
    await launchProgram("ssh-add", [key], withAgent).outcome;
    expect(await orchard(ssh, withAgent)).toEqual({ code: 0, stdout: "in\n", stderr: "" });

    const options = [
      `ProxyCommand='${process.execPath}' '${ORCHARD}' port-forward vm %n %p --stdio`,
      ...["StrictHostKeyChecking=no", "UserKnownHostsFile=/dev/null", "LogLevel=ERROR"],
    ].flatMap((option) => ["-o", option]);
    const stdin = "x".repeat(3_000_000);
    const args = ["-F", "none", ...options, "-i", key, "ci@a", "wc -c"];
    const { stdout, ...rest } = await launchProgram("ssh", args, { env, stdin }).outcome;
    expect({ size: Number(stdout), ...rest }).toEqual({ size: stdin.length, code: 0, stderr: "" });
  });
});

it("reaches a worker's own ports, and its screen", async () => {
  const { launch, orchard } = await startWithGuest();
  const server = createServer({ allowHalfOpen: true }, (socket) => socket.pipe(socket));
  onTestFinished(() => void server.close());
  await once(server.listen(0, "127.0.0.1"), "listening");
  const forward = ["port-forward", "worker", "mac", String(server.address().port)];

  const [, port] = await launch(forward).until(/forwarding 127\.0\.0\.1:(\d+) -> mac:/);
  expect(await text(connect(Number(port), "127.0.0.1").end("echo"))).toBe("echo");
  const piped = await orchard([...forward, "--stdio"], { stdin: "echo" });
  expect(piped).toEqual({ code: 0, stdout: "echo", stderr: "" });

  const bin = tempFolder();
  const opened = join(bin, "opened");
  for (const opener of ["open", "xdg-open"]) {
    writeFileSync(join(bin, opener), `#!/bin/sh\necho "$1" > '${opened}'\n`, { mode: 0o755 });
  }
  const vnc = launch(["vnc", "worker", "mac"], { env: { PATH: bin } });
  const [, url] = await vnc.until(/opening (vnc:\/\/127\.0\.0\.1:\d+)\.\.\./);
  await expect.poll(() => existsSync(opened) && readFileSync(opened, "utf8")).toBe(`${url}\n`);
});
