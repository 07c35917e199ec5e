import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { IMAGE } from "../support/cluster.ts";
import { launch, ROOT } from "../support/processes.ts";
import { install, runVm, tarballs } from "./support.ts";

it("runs a VM from the packages' tarballs, and a TypeScript program on the packed SDK", async () => {
  const env = await runVm(join(await install(tarballs(/^orchard-/)), "node_modules/.bin"));

  const sdk = tarballs(/-(client-sdk|api-types|guest|tunnel|tls-trust)$/);
  const cwd = await install([...sdk, "@types/node@20"]);
  writeFileSync(
    join(cwd, "job.mts"),
    `import { createClient, type Vm } from "@orchard/client-sdk";
    const orchard = await createClient();
    const vm: Vm = await orchard.vms.create({ name: "job", image: "${IMAGE}" });
    const { stdout } = await orchard.vm(vm.name).exec("echo typed");
    console.log(stdout.trim(), vm.createdAt.getTime() > 0);
    orchard.close();`,
  );
  const options = ["--strict", "--module", "nodenext", "--target", "es2022", "--types", "node"];
  const tsc = launch(join(ROOT, "node_modules/.bin/tsc"), [...options, "job.mts"], { cwd });
  expect(await tsc.outcome).toMatchObject({ code: 0 });
  expect(await launch(process.execPath, ["job.mjs"], { cwd, env }).outcome).toMatchObject({
    code: 0,
    stdout: "typed true\n",
  });
});

it("runs a VM when the bundle's tarball is installed globally", async () => {
  const prefix = await install(["--global", ...tarballs(/^orchard$/)], { compiler: true });
  await runVm(join(prefix, "bin"));
  expect(readdirSync(join(prefix, "lib/node_modules/orchard/dist/chunks"))).not.toContain(
    "stale.chunk",
  );
});
