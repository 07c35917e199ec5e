import { readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, inject } from "vitest";
import { IMAGE } from "../support/cluster.ts";
import { type Env, launch, tempFolder } from "../support/processes.ts";

const PACKS = inject("packs");
/** Then ssh2 goes without its optional native parts, which take longer than all the rest. */
const NO_COMPILER = { CC: "false", CXX: "false" };

/** The environment of an install that knows nothing of the workspace. */
export const INSTALL_ENV: Env = {
  ...Object.fromEntries(
    Object.keys(process.env)
      .filter((name) => /^npm_(?!config_registry)|^(INIT_CWD|NODE_PATH)$/.test(name))
      .map((name) => [name, undefined]),
  ),
  npm_config_better_sqlite3_local_prebuilds: join(PACKS, "prebuilds"),
};

/** The tarballs whose names, less the version, match. */
export function tarballs(pattern: RegExp): string[] {
  return readdirSync(PACKS)
    .filter((file) => file.endsWith(".tgz") && pattern.test(file.replace(/-\d.*/, "")))
    .map((file) => join(PACKS, file));
}

/** Runs `npm install` in a new empty folder, as a user would, and returns that. */
export async function install(args: readonly string[], { compiler = false } = {}): Promise<string> {
  const cwd = tempFolder();
  const words = ["install", "--prefix", cwd, "--no-audit", "--no-fund", "--prefer-offline"];
  const env = compiler ? INSTALL_ENV : { ...INSTALL_ENV, ...NO_COMPILER };
  expect(await launch("npm", [...words, ...args], { cwd, env }).outcome).toMatchObject({ code: 0 });
  return cwd;
}

/** Starts `orchard dev` from `bin` on `PATH`, and runs a command in a VM on a terminal-less SSH. */
export async function runVm(bin: string): Promise<Env> {
  const cwd = tempFolder();
  const env = { ORCHARD_HOME: cwd, PATH: `${bin}${delimiter}${process.env.PATH}` };
  const orchard = (...args: string[]) => launch("orchard", args, { cwd, env });
  const dev = orchard("dev", "--runtime", "local", "--listen", "127.0.0.1:0");
  const [, url] = await dev.until(/ready at (\S+)\n/);
  await orchard("create", "vm", "--image", IMAGE, "vm").outcome;
  expect(await orchard("ssh", "vm", "vm", "echo inside").outcome).toMatchObject({
    stdout: "inside\n",
  });
  expect((await fetch(`${url}/v1/docs/swagger-ui.css`)).status).toBe(200);
  await expectDashboard(url);
  return env;
}

/** The controller at `url` serves the dashboard's page, and the script that the page names. */
async function expectDashboard(url: string): Promise<void> {
  const page = await (await fetch(`${url}/ui/`)).text();
  const [script] = /assets\/[\w-]+\.js/.exec(page) ?? [];
  expect((await fetch(`${url}/ui/${script}`)).headers.get("content-type")).toMatch("javascript");
}
