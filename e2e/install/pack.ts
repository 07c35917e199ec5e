// Vitest's global setup: packs the workspace once, for every suite to install from.
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import type { TestProject } from "vitest/node";

declare module "vitest" {
  interface ProvidedContext {
    /** The folder of the packages' tarballs, and of SQLite's binary. */
    packs: string;
  }
}

const run = promisify(execFile);

export default async function pack(project: TestProject): Promise<() => void> {
  const { root } = project.config;
  const folder = mkdtempSync(join(tmpdir(), "orchard-packs-"));
  // As the suites' installs do, which would otherwise race to fetch it.
  const pnpm = (...args: string[]) => run("npx", ["--yes", "pnpm@10", ...args], { cwd: root });
  const pack = ["pack", "--pack-destination", folder];
  // As if from an earlier build. It must not be packed.
  mkdirSync(join(root, "dist/chunks"), { recursive: true });
  writeFileSync(join(root, "dist/chunks/stale.chunk"), "");
  // The root comes first, as packing it builds everything.
  await pnpm(...pack);
  // The dashboard's pages ship inside the controller.
  const published = ["./packages/*", "./apps/*", "!./apps/dashboard"];
  await pnpm(...published.map((each) => `--filter=${each}`), ...pack);
  await packSqliteBinary(root, join(folder, "prebuilds"));
  project.provide("packs", folder);
  return () => rmSync(folder, { recursive: true });
}

/** Offers the workspace's build to `prebuild-install`, or every install may compile for minutes. */
async function packSqliteBinary(root: string, prebuilds: string): Promise<void> {
  const require = createRequire(join(root, "package.json"));
  const manifest = require.resolve("better-sqlite3/package.json");
  const { platform, arch, versions } = process;
  const name = `better-sqlite3-v${require(manifest).version}-node-v${versions.modules}-${platform}-${arch}.tar.gz`;
  mkdirSync(prebuilds);
  await run("tar", ["czf", join(prebuilds, name), "build/Release/better_sqlite3.node"], {
    cwd: dirname(manifest),
  });
}
