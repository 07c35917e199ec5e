import { generateKeyPairSync } from "node:crypto";
import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { Duplex, PassThrough } from "node:stream";
import ssh2 from "ssh2";
import { describe, expect, it } from "vitest";
import { connectGuest, waitForGuest } from "../index.ts";
import { aGuest, login } from "../testing/guest.ts";

const silence = () => new Duplex({ read() {}, write: (_data, _encoding, done) => done() });

function aKey() {
  const pair = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const privateKey = pair.privateKey.export({ type: "sec1", format: "pem" });
  const key = ssh2.utils.parseKey(privateKey);
  return { privateKey, line: `${key.type} ${key.getPublicSSH().toString("base64")} me` };
}

describe("connectGuest", () => {
  it("works over a Duplex that is no socket, and destroys it on close", async () => {
    const socket = await (await aGuest()).dial();
    const stream = Duplex.from({ readable: socket.pipe(new PassThrough()), writable: socket });
    const session = await connectGuest(stream, login);
    expect((await session.exec("echo hi")).stdout).toBe("hi\n");
    await session.close();
    expect(await session.closed).toBeUndefined();
    expect(stream.destroyed).toBe(true);
  });

  it("logs in with an authorized key, even one saved on Windows, and with no other", async () => {
    const { dial, home } = await aGuest();
    const { privateKey, line } = aKey();
    await mkdir(join(home, ".ssh"));
    await writeFile(join(home, ".ssh/authorized_keys"), `# keys\r\n\r\n${line}\r\n`);
    const saved = `\uFEFF${privateKey.replaceAll("\n", " \r\n  ")}`;
    const session = await connectGuest(await dial(), { username: "admin", privateKey: saved });
    expect((await session.exec("true")).exitCode).toBe(0);
    await expect(
      connectGuest(await dial(), { username: "admin", privateKey: aKey().privateKey }),
    ).rejects.toMatchObject({ code: "login_refused" });
  });

  it.each([
    [{ ...login, password: "wrong" }, "login_refused"],
    [{ ...login, username: "root" }, "login_refused"],
    [{ ...login, privateKey: "not a key" }, "invalid_argument"],
  ])("fails for %j, and destroys the stream", async (options, code) => {
    const socket = await (await aGuest()).dial();
    await expect(connectGuest(socket, options)).rejects.toMatchObject({ code });
    expect(socket.destroyed).toBe(true);
  });

  it("fails at once on a stream that has ended or is destroyed", async () => {
    const ended = silence();
    ended.push(null);
    for (const stream of [ended, silence().destroy()]) {
      await expect(connectGuest(stream, login)).rejects.toMatchObject({ code: "unreachable" });
    }
  });

  it("outlives the signal that covered its login", async () => {
    const abort = new AbortController();
    const { dial } = await aGuest();
    const session = await connectGuest(await dial(), { ...login, signal: abort.signal });
    abort.abort();
    expect((await session.exec("true")).exitCode).toBe(0);
  });
});

describe("waitForGuest", () => {
  it("gets past a failed dial, a hang-up and a connection that stays silent", async () => {
    const { dial } = await aGuest();
    const silent = silence();
    const steps = [
      () => Promise.reject(new TypeError("no route")),
      async () => silence().destroy(),
      async () => silent,
    ];
    const failures = [];
    const session = await waitForGuest(() => (steps.shift() ?? dial)(), login, {
      onAttemptFailed: (error) => failures.push(error.message),
    });
    expect((await session.exec("true")).exitCode).toBe(0);
    expect(failures.slice(0, 3)).toEqual([
      expect.stringContaining("no route"),
      expect.stringContaining("closed"),
      expect.stringContaining("did not answer within"),
    ]);
    expect(silent.destroyed).toBe(true);
  });

  it("waits for a login that is set up late", async () => {
    const { dial, session } = await aGuest();
    const { privateKey, line } = aKey();
    const codes = [];
    const authorize = (error) => {
      codes.push(error.code);
      session.exec("mkdir -p .ssh; cat > .ssh/authorized_keys", { stdin: line });
    };
    await waitForGuest(dial, { username: "admin", privateKey }, { onAttemptFailed: authorize });
    expect(codes).toContain("login_refused");
  });

  it("gives up on a password that stays wrong, without quoting it", async () => {
    const { dial } = await aGuest();
    const waiting = waitForGuest(dial, { ...login, password: "hunter2" }, { loginGraceMs: 50 });
    await expect(waiting).rejects.toMatchObject({
      code: "login_refused",
      message: expect.stringMatching(/^(?!.*hunter2).*"admin"/),
    });
  });

  it("stops when it is aborted, or when the listener throws", async () => {
    const abort = new AbortController();
    const hang = () => new Promise(() => abort.abort(new Error("enough")));
    await expect(waitForGuest(hang, login, { signal: abort.signal })).rejects.toThrow("enough");

    const refuse = () => Promise.reject(new Error("the VM is gone"));
    const onAttemptFailed = (error) => {
      throw error.cause;
    };
    await expect(waitForGuest(refuse, login, { onAttemptFailed })).rejects.toThrow(/^the VM/);
  });
});
