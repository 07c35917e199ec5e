import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createServer as createHttpServer, request } from "node:http";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, it, onTestFinished } from "vitest";
import { IMAGE, startDev } from "./support/cluster.ts";
import { tempFolder } from "./support/processes.ts";

async function startWithVm(runtime = "local", login = {}) {
  const cluster = await startDev({ runtime });
  await cluster.client.vms.create({ name: "a", image: IMAGE, ...login });
  await cluster.client.vm("a").waitFor("ready");
  const ssh = (...args: string[]) => cluster.orchard(["ssh", "vm", "a", ...args]);
  return { ...cluster, ssh };
}

async function listen(serve?: (socket: Socket) => void) {
  const server = createServer({ allowHalfOpen: true }, serve);
  onTestFinished(() => void server.close());
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { server, port: (server.address() as AddressInfo).port };
}

describe("ssh vm", () => {
  const login = { username: "ci", password: "p@ss" };

  it("passes several words as they are, and one word to the shell", async () => {
    const { ssh } = await startWithVm("local", login);
    expect((await ssh("--", "printf", "[%s]", "a b", "$HOME", "-l", "", "it's")).stdout).toBe(
      "[a b][$HOME][-l][][it's]",
    );
    expect(await ssh("echo a | tr a b; exit 200")).toEqual({
      code: 200,
      stdout: "b\n",
      stderr: "",
    });
  });

  it("carries much data both ways, and runs a piped script without a command", async () => {
    const { orchard } = await startWithVm("local", login);
    const stdin = "0123456789".repeat(1_000_000);
    const { stdout } = await orchard(["ssh", "vm", "a", "cat"], { stdin });
    expect(stdout === stdin).toBe(true);
    expect((await orchard(["ssh", "vm", "a"], { stdin: "exit 4\n" })).code).toBe(4);
  });

  it("ends with the command while stdin is open, and quietly when its reader leaves", async () => {
    const { orchard, launch } = await startWithVm("local", login);
    expect((await orchard(["ssh", "vm", "a", "exit 5"], { stdin: null })).code).toBe(5);

    const endless = launch(["ssh", "vm", "a", "yes"]);
    await endless.until(/y\n/);
    endless.child.stdout?.destroy();
    expect(await endless.outcome).toMatchObject({ code: 0, stderr: "" });
  });

  it("takes the half of the login that is not given from the VM", async () => {
    const { ssh } = await startWithVm("local", login);
    expect((await ssh("-uci", "true")).code).toBe(0);
    expect((await ssh("-p", "p@ss", "true")).code).toBe(0);
    expect(await ssh("-p", "wrong", "true")).toMatchObject({
      code: 1,
      stderr: 'VM "a" refused the login "ci": check --username and --password\n',
    });
  });

  it("falls back to admin, and says so", async () => {
    const { ssh } = await startWithVm();
    expect(await ssh("true")).toMatchObject({ code: 0, stderr: expect.stringContaining("admin") });
  });

  it("does not wait with --wait 0", async () => {
    const { orchard } = await startDev();
    await orchard(["create", "vm", "a", "--labels", "rack=7"]);
    expect(await orchard(["ssh", "vm", "a", "-t0", "true"])).toMatchObject({
      code: 1,
      stderr: 'VM "a" is not running yet: raise --wait\n',
    });
  });

  it("gives up at once behind a proxy that drops the Upgrade header", async () => {
    const { orchard, url } = await startWithVm("synthetic", login);
    const proxy = createHttpServer((asked, answer) => {
      const passOn = (reply) => reply.pipe(answer.writeHead(reply.statusCode, reply.headers));
      request(url + asked.url, passOn).end();
    });
    onTestFinished(() => void proxy.close());
    await once(proxy.listen(0, "127.0.0.1"), "listening");
    const env = { ORCHARD_URL: `http://127.0.0.1:${proxy.address().port}` };
    expect(await orchard(["ssh", "vm", "a", "--wait", "600", "true"], { env })).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/426 .*pass the Upgrade header on/),
    });
  });

  it("fails when the VM goes away under the command", async () => {
    const { launch, client } = await startWithVm("local", login);
    const ssh = launch(["ssh", "vm", "a", "echo started; cat"], { stdin: null });
    await ssh.until(/started/);
    await client.vm("a").delete();
    expect((await ssh.outcome).code).toBeGreaterThan(0);
  });
});

describe("port-forward vm", () => {
  it("passes a half-close on, for many connections at once", async () => {
    const { launch } = await startWithVm();
    // A local guest's ports are the host's. This one answers only once it has heard everything.
    const { port } = await listen((socket) => {
      let heard = "";
      socket.on("data", (chunk) => (heard += chunk)).on("end", () => socket.end(`got ${heard}`));
    });
    const forwarder = launch(["port-forward", "vm", "a", String(port)]);
    const [, local] = await forwarder.until(/127\.0\.0\.1:(\d+)/);

    const words = Array.from({ length: 20 }, (_, index) => `word ${index}`);
    const answers = words.map((word) => text(connect(Number(local), "127.0.0.1").end(word)));
    expect(await Promise.all(answers)).toEqual(words.map((word) => `got ${word}`));
    expect((await forwarder.stop()).stderr).toBe("");
  });

  it("reports a connection that fails, and serves the next on the port it was given", async () => {
    const { launch, client } = await startDev({ runtime: "synthetic" });
    const { server, port } = await listen();
    await once(server.close(), "close");
    const forwarder = launch(["port-forward", "vm", "a", `${port}:80`]);
    await forwarder.until(/forwarding/);

    await expect(text(connect(port, "127.0.0.1"))).rejects.toThrow("ECONNRESET");
    await forwarder.until(/failed to forward port: .*404/);
    await client.vms.create({ name: "a", image: IMAGE });
    expect(await text(connect(port, "127.0.0.1").end("echo"))).toBe("echo");
  });

  it("refuses a busy local port, or ports that make no sense, in one line", async () => {
    const { orchard } = await startDev({ runtime: "synthetic" });
    const { port } = await listen();
    expect(await orchard(["port-forward", "vm", "a", `${port}:22`])).toEqual({
      code: 1,
      stdout: "",
      stderr: expect.stringMatching(`^local port ${port} is in use: .*\n$`),
    });
    for (const ports of ["0:22", ":22", "65536", "ssh"]) {
      const { stderr } = await orchard(["port-forward", "vm", "a", ports]);
      expect(stderr).toMatch(/^ports must be REMOTE or LOCAL:REMOTE/);
    }
  });
});

describe("vnc vm", () => {
  it("hands the opener a URL that reaches the VM, and prints no password", async () => {
    const { launch } = await startWithVm("synthetic", { username: "c i", password: "p@ss/:#" });
    const bin = tempFolder();
    const opened = join(bin, "opened");
    for (const opener of ["open", "xdg-open"]) {
      writeFileSync(join(bin, opener), `#!/bin/sh\necho "$1" > '${opened}'\n`, { mode: 0o755 });
    }
    const vnc = launch(["vnc", "vm", "a"], { env: { PATH: bin } });
    const [, port] = await vnc.until(/127\.0\.0\.1:(\d+)/);

    await expect
      .poll(() => existsSync(opened) && readFileSync(opened, "utf8"))
      .toBe(`vnc://c%20i:p%40ss%2F%3A%23@127.0.0.1:${port}\n`);
    expect(await text(connect(Number(port), "127.0.0.1").end("RFB"))).toBe("RFB");
    expect(await vnc.stop()).toEqual({
      code: 1,
      stdout: `forwarding 127.0.0.1:${port} -> a:5900...\nopening vnc://c%20i@127.0.0.1:${port}...\n`,
      stderr: "",
    });
  });

  it("keeps forwarding when there is no opener", async () => {
    const { launch } = await startWithVm("synthetic");
    const vnc = launch(["vnc", "vm", "a"], { env: { PATH: tempFolder() } });
    const [, port] = await vnc.until(/point your VNC viewer at 127\.0\.0\.1:(\d+)/);
    expect(await text(connect(Number(port), "127.0.0.1").end("RFB"))).toBe("RFB");
  });
});
