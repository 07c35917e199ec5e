// npm runs this for `npm link` and `npm install git+URL`, and knows nothing of the workspace.
import { execFileSync } from "node:child_process";
import { existsSync, rmSync } from "node:fs";

if (!process.env.npm_config_user_agent?.startsWith("pnpm/")) {
  // npm passes its own flags down. `--global` would send pnpm elsewhere, and with the `--force` that
  // npm gives a Git clone, pnpm would fetch every platform's binaries.
  const { npm_config_global, npm_config_prefix, npm_config_location, npm_config_force, ...env } =
    process.env;
  const options = { stdio: "inherit", env: { ...env, CI: "true" } };
  const pnpm = (...args) => execFileSync("npx", ["--yes", "pnpm@10", ...args], options);

  if (!existsSync("node_modules/.modules.yaml")) {
    // What npm has installed here is not laid out as pnpm needs it.
    rmSync("node_modules", { recursive: true, force: true });
    // npm's own clone of a Git URL is only packed, so nothing native need be compiled in it.
    pnpm("install", "--frozen-lockfile", ...(env._PACOTE_NO_PREPARE_ ? ["--ignore-scripts"] : []));
  }
  pnpm("--config.verify-deps-before-run=false", "build");
}
