import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { launch, ROOT, tempFolder } from "../support/processes.ts";
import { install, runVm } from "./support.ts";

// This rebuilds the checkout's dist/, which no other suite here reads.
it("runs a VM once `npm link` has put it on PATH, as the README says", async () => {
  const prefix = tempFolder();
  const env = { npm_config_prefix: prefix, npm_config_user_agent: undefined };
  expect(await launch("npm", ["link"], { cwd: ROOT, env }).outcome).toMatchObject({ code: 0 });
  await runVm(join(prefix, "bin"));
});

it("runs a VM when installed from a Git URL", async () => {
  await runVm(join(await install([`git+${pathToFileURL(ROOT)}`]), "node_modules/.bin"));
});
