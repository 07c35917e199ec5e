import { existsSync } from "node:fs";
import { join } from "node:path";
import { createClient } from "@orchard/client-sdk";
import { expect, it, onTestFinished } from "vitest";
import { removeLocalGuests } from "../support/guests.ts";
import { launch, tempFolder } from "../support/processes.ts";
import { install, tarballs } from "./support.ts";

const SHARED = "api-types|app-kit|client-sdk|guest|tls-trust|tunnel";

it("forms a cluster from orchard-controller, and orchard-worker with no SQLite", async () => {
  const installWith = (own) => install(tarballs(new RegExp(`^orchard-(${SHARED}|${own})$`)));
  const [controllerFolder, workerFolder] = [
    await installWith("controller|scheduler|store"),
    await installWith("worker|runtimes"),
  ];
  expect(existsSync(join(workerFolder, "node_modules/better-sqlite3"))).toBe(false);

  const env = { ORCHARD_HOME: tempFolder() };
  const bin = (folder, name) => join(folder, "node_modules/.bin", name);
  await launch(bin(controllerFolder, "orchard-controller"), ["run", "--listen", "127.0.0.1:0"], {
    env,
  }).until(/"listening"/);
  const client = await createClient({ env });
  onTestFinished(() => client.close());

  const dataDir = tempFolder();
  onTestFinished(() => removeLocalGuests(dataDir));
  const stdin = await client.serviceAccount("bootstrap-admin").bootstrapToken();
  const flags = ["--bootstrap-token-stdin", "--runtime", "local", "--data-dir", dataDir];
  launch(bin(workerFolder, "orchard-worker"), ["run", client.url, ...flags], { env, stdin });
  await client.vms.create({ name: "vm", image: "any" });
  await client.vm("vm").waitFor("ready");
  expect((await client.vm("vm").exec("echo inside")).stdout).toBe("inside\n");
});
