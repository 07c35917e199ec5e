import { readdirSync } from "node:fs";
import { expect, it, onTestFinished, vi } from "vitest";
import { tempFolder } from "../../../../e2e/support/processes.ts";
import { runDev } from "./run.ts";

it("starts nothing if it was interrupted while its code loaded", async () => {
  const dataDir = tempFolder();
  vi.stubEnv("ORCHARD_HOME", dataDir);
  onTestFinished(() => void vi.unstubAllEnvs());
  const flags = { dataDir, listen: { host: "127.0.0.1", port: 0 }, synthetic: true, workers: 0 };
  const signal = AbortSignal.abort();

  await expect(runDev(flags, signal)).rejects.toBe(signal.reason);
  expect(readdirSync(dataDir)).toEqual([]);
});
