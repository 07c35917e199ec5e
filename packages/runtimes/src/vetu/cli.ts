import type { Environment } from "../host/environment.ts";
import { type Cli, type Hypervisor, openCli } from "../hypervisor/cli.ts";
import { VETU_FAILURES } from "./failures.ts";

export const VETU: Hypervisor = {
  name: "vetu",
  howToInstall: "install it from https://github.com/cirruslabs/vetu, on Linux with KVM",
  failures: VETU_FAILURES,
};

export function openVetuCli(env: Environment): Cli {
  // Vetu's error reports would carry the whole environment, the worker's token included.
  return openCli(VETU, { ...env, SENTRY_DSN: undefined });
}
