import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { needs } from "../../../../e2e/support/needs.ts";
import { launchOnTerminal } from "../../../../e2e/support/terminal.ts";

const here = fileURLToPath(new URL(".", import.meta.url));
let folder: string;

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), "orchard-cli-kit-"));
  await build({
    stdin: {
      contents: `import { runProgram } from "./index.ts";
        import { sampleProgram } from "./testing/sample-program.ts";
        await runProgram(sampleProgram);`,
      resolveDir: here,
    },
    alias: { "@orchard/api-types": join(here, "../../../api-types/src/index.ts") },
    bundle: true,
    platform: "node",
    format: "esm",
    outfile: join(folder, "sample.mjs"),
  });
});
afterAll(() => rm(folder, { recursive: true, force: true }));

function start(file: string, args: string[], env = {}) {
  const child = spawn(file, args, { cwd: folder, env: { PATH: process.env.PATH, ...env } });
  onTestFinished(() => void child.kill("SIGKILL"));
  const output = { stdout: "", stderr: "" };
  child.stdout.on("data", (chunk) => (output.stdout += chunk));
  child.stderr.on("data", (chunk) => (output.stderr += chunk));
  return { child, output, done: once(child, "close").then(([code]) => ({ code, ...output })) };
}

const sample = (args: string, env = {}) =>
  start(process.execPath, ["sample.mjs", ...args.split(" ")], env);
const shell = (name: string, script: string) =>
  start(name, ["-c", `sample() { "$NODE" sample.mjs "$@"; }; ${script}`], {
    NODE: process.execPath,
    SHELL: "/bin/zsh",
  }).done;

describe("the end of the process", () => {
  it("is the message alone, made printable, and exit code 1 for an error", async () => {
    expect(await sample("act fail").done).toEqual({
      code: 1,
      stdout: "",
      stderr: "it broke \\x1b[2J\n",
    });
  });

  it("shows the stack under ORCHARD_DEBUG", async () => {
    expect((await sample("act fail", { ORCHARD_DEBUG: "1" }).done).stderr).toMatch(/\n {4}at /);
  });

  it("has the command's exit code, though stdin is still open", async () => {
    expect((await sample("act exit7").done).code).toBe(7);
  });

  it("waits until a pipe has taken all the output", async () => {
    expect((await sample("act flood").done).stdout).toHaveLength(4096 * 1024);
  });

  it.each(["flood", "follow"])("is quiet when the reader of a %s leaves", async (behaviour) => {
    const { stderr } = await shell("sh", `{ sample act ${behaviour}; echo $? >&2; } | head -1`);
    expect(stderr).toBe("0\n");
  });

  it.runIf(existsSync("/dev/full"))("reports output that could not be written", async () => {
    expect(await shell("sh", "sample create vm a > /dev/full")).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^cannot write the output: ENOSPC.*\n$/),
    });
  });

  it("is a silent 1 when a signal cuts the command short", async () => {
    const { child, done } = sample("act follow");
    await once(child.stdout, "data");
    child.kill("SIGINT");
    expect(await done).toMatchObject({ code: 1, stderr: "" });
  });

  it.each([
    ["lets a command clean up after one signal", 0],
    ["comes at once after a second signal", 1],
  ])("%s", async (_, code) => {
    const { child, output, done } = sample("act linger");
    await once(child.stdout, "data");
    child.kill("SIGTERM");
    await expect.poll(() => output.stdout).toContain("stopping");
    if (code === 0) child.stdin.end();
    else child.kill("SIGINT");
    expect((await done).code).toBe(code);
  });
});

describe("what every program has", () => {
  it("prints its version", async () => {
    expect((await sample("-v").done).stdout).toBe("sample version 1.2.3\n");
  });

  it("gives a notice and carries on", async () => {
    expect(await sample("create vm a --pprof :1").done).toEqual({
      code: 0,
      stdout: "a\n",
      stderr: "--pprof has no effect\n",
    });
  });

  it("shows arguments, visible flags and examples in help", async () => {
    const { stdout } = await sample("help create vm").done;
    expect(stdout).toContain("Usage: sample create vm NAME [flags]");
    expect(stdout).toMatch(/NAME +What to call it/);
    expect(stdout).toMatch(/-u, --username +TEXT: The login +\[default: "admin"\]/);
    expect(stdout).toContain("Examples:\n  # Try it\n  sample create vm a\n");
    expect(stdout).not.toContain("pprof");
  });
});

describe("completion in bash", () => {
  needs("bash");

  it.each([
    ["cr", "create"],
    ["create ''", "vm"],
    ["create vm a --l", "--labels --listen"],
    ["create vm a --os ''", "darwin linux"],
    ["create vm a --pp", ""],
    ["completion f", "fish"],
  ])("completes %s", async (words, offers) => {
    const { stdout } = await shell(
      "bash",
      `eval "$(sample completion bash)"
      COMP_WORDS=(sample ${words}); COMP_CWORD=$((\${#COMP_WORDS[@]} - 1))
      _sample; printf %s "\${COMPREPLY[*]}"`,
    );
    expect(stdout).toBe(offers);
  });
});

describe("completion in zsh", () => {
  needs("zsh");

  it("completes commands, flags, their values, and else file names", async () => {
    const env = { NODE: process.execPath };
    const { terminal, shows } = launchOnTerminal("zsh", ["-f"], { cwd: folder, env });
    terminal.write(`sample() { "$NODE" sample.mjs "$@" }; autoload compinit; compinit -u -D\r`);
    terminal.write(`eval "$(sample completion zsh)"; bindkey -e; PS1=ready$((1 + 1))\r`);
    await shows("ready2");
    // Ctrl-A goes to the start of the line.
    terminal.write("sample cr\t\tsample.m\t--la\ta=b --os l\t\x01echo \r");
    await shows("\nsample create vm sample.mjs --labels a=b --os linux\r");
  });
});

describe("completion in fish", () => {
  needs("fish");

  it("completes commands, and else file names", async () => {
    const script = `function sample; $NODE sample.mjs $argv; end; sample completion fish | source
    complete -C"sample create "; complete -C"sample create vm sample.m"`;
    const { done } = start("fish", ["--no-config", "-c", script], { NODE: process.execPath });
    expect((await done).stdout).toBe("vm\nsample.mjs\n");
  });
});
