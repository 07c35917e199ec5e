import { randomUUID } from "node:crypto";
import * as fs from "node:fs/promises";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { findProgram, needs } from "../../../../e2e/support/needs.ts";
import { runScript, shellQuote } from "../index.ts";
import { AWKWARD, aGuest, allArguments } from "../testing/guest.ts";
import { launcher, runFor } from "./programs.ts";

/** Prints a line, then stays until `release` is called. */
const GATED = "mkfifo gate; echo before; cat gate; echo after";
const release = (session) => session.exec(": > gate");

async function outcome(events) {
  const lines = [];
  for await (const event of events) {
    if (event.type === "exit") return { lines, exitCode: event.exitCode };
    lines.push(...event.lines);
  }
  throw new Error("no exit code");
}

const run = (session, content, options) =>
  outcome(runScript(session, { content, id: "boot", ...options }));

async function runFolder(home) {
  const [name] = await fs.readdir(join(home, ".orchard-guest"));
  return join(home, ".orchard-guest", name);
}

describe.each(["bash", "dash", "zsh", "busybox"])("in a guest whose shell is %s", (program) => {
  needs(program);

  /** Has `program` as its login shell and, unless it is zsh, as its `sh` too. */
  async function aGuestWithShell() {
    const guest = await aGuest();
    const bin = join(guest.home, "bin");
    await fs.mkdir(bin);
    const utilities = ["cat", "chmod", "mkdir", "mkfifo", "rm"];
    const names = [program === "zsh" ? "zsh" : "sh", ...(program === "busybox" ? utilities : [])];
    for (const name of names) await fs.symlink(findProgram(program), join(bin, name));
    const shell = program === "bash" ? findProgram("bash") : join(bin, names[0]);
    const setUp = `export SHELL=${shellQuote(shell)} PATH=${shellQuote(bin)}:"$PATH"; `;
    const session = {
      exec: (command, options) => guest.session.exec(setUp + command, options),
      spawn: (command, options) => guest.session.spawn(setUp + command, options),
    };
    return { home: guest.home, session };
  }

  it("stops at the first failure, with both outputs in order", async () => {
    const { session } = await aGuestWithShell();
    const content = "echo 1; echo 2 >&2; cat; echo 3 > /dev/stderr; printf 4; (exit 7); echo no";
    expect(await run(session, content)).toEqual({ lines: ["1", "2", "3", "4"], exitCode: 7 });
  });

  it.each(["", "#!/bin/sh\n"])("has the profile and exact variables after %j", async (shebang) => {
    const { session, home } = await aGuestWithShell();
    for (const name of [".profile", ".zprofile"]) {
      await fs.writeFile(join(home, name), "export PATH=/from-profile:$PATH VALUE=profile\n");
    }
    const content = `${shebang}printf %s "$VALUE" > value; echo "$PATH" | cut -d: -f1`;
    const result = await run(session, content, { env: { VALUE: AWKWARD } });
    expect(result).toEqual({ lines: ["/from-profile"], exitCode: 0 });
    expect(await fs.readFile(join(home, "value"), "utf8")).toBe(AWKWARD);
  });

  it("streams live, and ends though a server keeps its stdout", async () => {
    const { session } = await aGuestWithShell();
    const events = runScript(session, { content: `sleep 600 &\n${GATED}`, id: "boot" });
    expect((await events.next()).value).toEqual({ type: "output", lines: ["before"] });
    await release(session);
    expect(await outcome(events)).toEqual({ lines: ["after"], exitCode: 0 });
  });

  it.each([
    ["kill -KILL $$", 137],
    ["kill -INT $$; sleep 5", 130],
    ["kill 0; sleep 5", 143],
  ])("reports the signal of %j", async (content, exitCode) => {
    const { session } = await aGuestWithShell();
    expect(await run(session, `#!/bin/sh\n${content}`)).toEqual({ lines: [], exitCode });
  });

  it("does nothing with a launcher that was cut", async () => {
    const { session } = await aGuestWithShell();
    const whole = launcher(runFor("boot"), "echo cut >> runs", {});
    for (let length = whole.length - 2; length > 0; length -= 97) {
      await session.exec("sh -s", { stdin: whole.slice(0, length) });
    }
    expect((await run(session, "echo whole >> runs; cat runs")).lines).toEqual(["whole"]);
  });
});

it("runs a script saved on Windows by its shebang, without set -e", async () => {
  const { session } = await aGuest();
  const content = "\uFEFF#!/bin/sh\r\nfalse\r\necho $((1 + 1))\r\n";
  expect(await run(session, content)).toEqual({ lines: ["2"], exitCode: 0 });
});

it("gives a script the umask of any other command", async () => {
  const { session } = await aGuest();
  expect((await run(session, "umask")).lines).toEqual([
    (await session.exec("umask")).stdout.trim(),
  ]);
});

it("loses nothing of a flood on stderr, or of a very long line", async () => {
  const { session } = await aGuest();
  const { lines } = await run(session, "seq 300000 >&2; head -c 200000 /dev/zero | tr '\\0' x");
  expect(lines.slice(0, 300_000).every((line, i) => line === String(i + 1))).toBe(true);
  expect(lines.slice(300_000).join("")).toBe("x".repeat(200_000));
});

it("goes on without its connection, and is followed again from the first line", async () => {
  const { session, socket, open } = await aGuest();
  const content = `${GATED}; exit 3`;
  const first = runScript(session, { content, id: "boot" });
  await first.next();
  socket.destroy();
  await expect(first.next()).rejects.toMatchObject({ code: "connection_lost" });

  const second = (await open()).session;
  await release(second);
  const expected = { lines: ["before", "after"], exitCode: 3 };
  expect(await run(second, content)).toEqual(expected);
  expect(await run(second, content)).toEqual(expected);
});

it("runs once for each id, however many ask at once", async () => {
  const { open, session } = await aGuest();
  const content = "echo ran >> runs; cat runs";
  const callers = await Promise.all(Array.from({ length: 6 }, open));
  const results = await Promise.all(callers.map((caller) => run(caller.session, content)));
  expect(results).toEqual(Array(6).fill({ lines: ["ran"], exitCode: 0 }));
  expect((await run(session, content, { id: "../next boot" })).lines).toEqual(["ran", "ran"]);
});

it("says so when the script vanishes without an exit code", async () => {
  const { session } = await aGuest();
  await expect(run(session, "kill -KILL 0")).rejects.toMatchObject({
    code: "script_lost",
    message: expect.stringContaining("no exit code"),
  });
});

it("says so when the home folder cannot take the script", async () => {
  const { session, home } = await aGuest();
  await fs.writeFile(join(home, ".orchard-guest"), "");
  await expect(run(session, "true")).rejects.toThrow(/cannot store the script.*orchard-guest/);
});

describe("as seen by ps", () => {
  needs("ps");

  it("keeps the script and its variables private, and deletes them", async () => {
    const { session, home } = await aGuest();
    const secret = randomUUID();
    const options = { content: `: ${secret}; ${GATED}`, env: { TOKEN: secret }, id: "boot" };
    const events = runScript(session, options);
    await events.next();
    const folder = await runFolder(home);
    expect(allArguments()).not.toContain(secret);
    expect((await fs.readdir(folder)).sort()).toEqual(["alive", "claimed", "output", "script"]);
    expect((await fs.stat(join(folder, "script"))).mode & 0o777).toBe(0o600);

    await release(session);
    await outcome(events);
    expect((await fs.readdir(folder)).sort()).toEqual(["alive", "claimed", "output"]);
  });

  it.each(["return", "abort", "cut"])("leaves no follower after a %s", async (how) => {
    const { session, socket, open } = await aGuest();
    const abort = new AbortController();
    const id = randomUUID();
    const events = runScript(session, { content: GATED, id, signal: abort.signal });
    await events.next();
    expect(allArguments()).toContain(runFor(id).marker);

    if (how === "return") await events.return();
    else if (how === "abort") abort.abort();
    else socket.destroy();
    await expect.poll(allArguments).not.toContain(runFor(id).marker);
    await events.return();

    const again = (await open()).session;
    await release(again);
    expect(await run(again, GATED, { id })).toEqual({ lines: ["before", "after"], exitCode: 0 });
  });
});
