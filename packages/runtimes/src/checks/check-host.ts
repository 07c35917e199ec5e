import { join } from "node:path";
import type { Environment } from "../host/environment.ts";
import { checkQemu } from "../qemu/checks.ts";
import { checkTart } from "../tart/checks.ts";
import { checkVetu } from "../vetu/checks.ts";
import { type HostCheck, passed, type Subject, skipped } from "./check.ts";
import { checkDisk } from "./disk.ts";

export interface CheckHostOptions {
  readonly driver: keyof typeof CHECKS;
  /** The runtime's. It need not exist, and nothing is written to it. */
  readonly dataDir: string;
  /** The hypervisor's whole environment. By default, this process's. */
  readonly env?: Environment;
}

const CODES = [
  "runtime",
  "kvm",
  "disk",
  "keychain",
  "dhcp_lease_time",
  "dhcp_pool",
  "local_network",
];

const CHECKS = {
  tart: checkTart,
  vetu: checkVetu,
  qemu: checkQemu,
  local: async ({ dataDir }: Subject): Promise<HostCheck[]> => [
    passed("runtime", "local needs nothing installed"),
    await checkDisk(join(dataDir, "local")),
  ],
  synthetic: async (): Promise<HostCheck[]> => [
    passed("runtime", "synthetic needs nothing installed"),
  ],
};

/**
 * The outcome of every check, for a runtime that need not be installed. Those with a `fix` are what
 * its `diagnose` returns.
 */
export async function checkHost(
  { driver, dataDir, env = process.env }: CheckHostOptions,
  signal: AbortSignal,
): Promise<HostCheck[]> {
  const checks = await CHECKS[driver]({ dataDir, env, signal });
  return CODES.map(
    (code) =>
      checks.find((check) => check.code === code) ??
      skipped(code, `does not apply to the ${driver} runtime`),
  );
}
