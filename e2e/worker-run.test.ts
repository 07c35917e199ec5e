import { execFileSync } from "node:child_process";
import {
  existsSync,
  readFileSync,
  statSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { createBootstrapToken, generateSelfSignedCertificate } from "@orchard/tls-trust";
import { describe, expect, it } from "vitest";
import { needsQemu } from "./qemu/guest.ts";
import { findProgram, needs } from "./support/needs.ts";
import { launchOrchard, tempFolder } from "./support/processes.ts";
import { startProduction } from "./support/production.ts";

const TOKEN = createBootstrapToken({ name: "fleet", token: "planted-secret" });
const NOWHERE = "127.0.0.1:1";

function runWorker(args: string[], { address = NOWHERE, home = tempFolder(), env = {} } = {}) {
  const options = { cwd: home, env: { ORCHARD_HOME: home, ...env } };
  return launchOrchard(["worker", "run", address, ...args], options);
}

describe("with a controller", () => {
  it("leaves its VMs to the next worker, on either transport, however it ended", async () => {
    const { client, addWorker } = await startProduction();
    let worker = await addWorker({ args: ["--labels", "model=m4", "--resources", "gpus=2"] });
    expect(worker.stderr()).toContain('"transport":"grpc"');
    expect((await client.workers.list())[0]).toMatchObject({
      labels: { model: "m4" },
      resources: { gpus: 2 },
    });
    await client.vms.create({ name: "a", image: "any" });
    await client.vm("a").exec("echo kept > file");
    await expect(addWorker()).rejects.toThrow(`another worker (process ${worker.child.pid})`);

    for (const [signal, code, transport] of [
      ["SIGTERM", 0, "websocket"],
      ["SIGKILL", null, "grpc"],
    ]) {
      expect((await worker.stop(signal)).code).toBe(code);
      worker = await addWorker({ args: ["--transport", transport] });
      expect(worker.stderr()).toContain(`"transport":"${transport}"`);
      expect((await client.vm("a").exec("cat file")).stdout).toBe("kept\n");
    }
    const banner = await text((await client.vm("a").connect(22)).end());
    expect(banner).toMatch(/^SSH-2/);
    expect((await worker.stop("SIGINT")).code).toBe(0);
  });

  it("says why it cannot join, and joins once it can", async () => {
    const { url: address, certificate, client } = await startProduction();
    const other = await generateSelfSignedCertificate({
      commonName: "test",
      dnsNames: ["localhost"],
    });
    const join = (pinned?: string) => {
      const token = createBootstrapToken({ name: "late", token: "s3cret", certificate: pinned });
      return runWorker(["--synthetic", "--bootstrap-token", token], { address });
    };
    const [unknown, unpinned, swapped] = [join(certificate), join(), join(other.certificate)];
    await unknown.until(/401.*refused this worker's service account.*get bootstrap-token/);
    expect(unknown.stderr()).not.toContain("cannot reach");
    await unpinned.until(/certificate.*will keep trying/);
    await swapped.until(/certificate.*will keep trying/);

    const roles = ["compute:read", "compute:write"];
    await client.serviceAccounts.create({ name: "late", token: "s3cret", roles });
    await unknown.until(/"transport":"grpc".*connected/);
    for (const worker of [unpinned, swapped]) {
      const { code, stderr } = await worker.stop();
      expect([code, stderr.match(/"warn"/g).length]).toEqual([0, 1]);
    }
  });
});

describe("before it dials", () => {
  it.each([
    [[], /exactly one of --bootstrap-token-file/],
    [["--bootstrap-token-stdin"], /standard input is empty/],
    [["--bootstrap-token-file=gone"], /-file "gone": no such file or directory; "orchard get/],
    [["--bootstrap-token-file", TOKEN], /cannot read a token from --bootstrap-token-file/],
    [["--bootstrap-token", "planted-secret"], /not a bootstrap token.*get bootstrap-token ACCOUNT/],
    [["--bootstrap-token", TOKEN, "--no-pki"], /context create --no-pki.*get bootstrap-token/],
    [["--bootstrap-token", TOKEN], /no usable hypervisor was found on PATH: install/],
    [["--bootstrap-token", TOKEN, "--synthetic", "--emulate"], /--emulate is for --runtime qemu/],
  ])("refuses %j", async (args, message) => {
    const { code, stderr } = await runWorker(args, { env: { PATH: tempFolder() } }).outcome;
    expect([code, stderr.split("\n")]).toEqual([1, [expect.stringMatching(message), ""]]);
    for (const secret of [TOKEN, "planted-secret"]) expect(stderr).not.toContain(secret);
  });

  it("is given --emulate by the job that install writes", async () => {
    const home = tempFolder();
    const flags = ["--bootstrap-token", TOKEN, "--runtime=qemu", "--emulate", "--output=job"];
    const options = { cwd: home, env: { ORCHARD_HOME: home } };
    await launchOrchard(["worker", "install", NOWHERE, ...flags], options).outcome;
    expect(readFileSync(join(home, "job"), "utf8")).toContain("<string>--emulate=true</string>");
  });

  it("reads a token saved by PowerShell, and rotates a full log", async () => {
    const home = tempFolder();
    const log = join(home, "log");
    writeFileSync(join(home, "token"), `\uFEFF${TOKEN}\r\n`, "utf16le");
    writeFileSync(log, "");
    truncateSync(log, 100 * 2 ** 20 - 1);
    const flags = ["--bootstrap-token-file=token", "--log-file=log", "--name=m", "--workers=2"];
    const worker = runWorker([...flags, "--synthetic", "--listen-pprof=:1"], { home });
    await expect.poll(() => existsSync(`${log}.1`)).toBe(true);
    expect(await worker.stop()).toMatchObject({
      code: 0,
      stderr: "--listen-pprof is Go Orchard's, and has no effect here\n",
    });
    expect(readFileSync(log, "utf8")).toMatch(/"stopping.*\n$/);
    expect(statSync(join(home, ".orchard/workers/m/m-2")).isDirectory()).toBe(true);
  });
});

describe("with QEMU alone", () => {
  needsQemu();

  it("offers --runtime qemu", async () => {
    const PATH = tempFolder();
    for (const name of ["qemu-system-x86_64", "qemu-img"])
      symlinkSync(findProgram(name), join(PATH, name));
    const { code, stderr } = await runWorker(["--bootstrap-token", TOKEN], { env: { PATH } })
      .outcome;
    expect([code, stderr]).toEqual([
      1,
      expect.stringContaining("QEMU is on PATH: pass --runtime qemu"),
    ]);
  });
});

describe("the process list", () => {
  needs("ps");

  it.each([[["--bootstrap-token", TOKEN]], [[`--bootstrap-token=${TOKEN}`]]])(
    "loses a token given as %j",
    async (args) => {
      const worker = runWorker([...args, "--synthetic"]);
      await worker.until(/connection refused.*will keep trying/);
      const shown = String(execFileSync("ps", ["-ww", "-o", "args=", "-p", `${worker.child.pid}`]));
      expect(shown).toMatch(/worker run .* --bootstrap-token[= ]\*\*\* --synthetic\s*$/);
    },
  );
});
