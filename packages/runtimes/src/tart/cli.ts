import type { Environment } from "../host/environment.ts";
import { type Cli, type Hypervisor, openCli } from "../hypervisor/cli.ts";
import type { Guest } from "../runtime.ts";
import { TART_FAILURES } from "./failures.ts";

export const TART: Hypervisor = {
  name: "tart",
  howToInstall: "install it with `brew install cirruslabs/cli/tart`",
  failures: TART_FAILURES,
};

export interface TartCli extends Cli {
  /** The state of any local VM, or `undefined` if there is none of that name. */
  stateOf(name: string, signal: AbortSignal): Promise<Guest["state"] | undefined>;
}

export function openTartCli(env: Environment): TartCli {
  // CI makes progress come as plain lines. Tart's pruning would evict declared images too.
  const cli = openCli(TART, { ...env, CI: "1", TART_NO_AUTO_PRUNE: "1" });
  return {
    ...cli,
    async stateOf(name, signal): Promise<Guest["state"] | undefined> {
      const flags = ["--source=local", "--format=json"];
      const json = await cli.call({ verb: "list", flags }, { signal });
      const rows: { Name: string; State: Guest["state"] }[] = JSON.parse(json);
      return rows.find((row) => row.Name === name)?.State;
    },
  };
}
