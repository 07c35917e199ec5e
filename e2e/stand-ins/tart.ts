import { type CommonSettings, createHarness, type Harness } from "./shared/harness.ts";

export interface TartSettings extends CommonSettings {
  /** What `--version` prints. */
  readonly version?: string;
  /** `clone` waits before it puts the new VM in its place. */
  readonly holdClone?: boolean;
  /** `run` waits before it takes the VM's lock, and loses any SIGINT meanwhile. */
  readonly holdStart?: boolean;
  /** Each download first evicts an image, unless `TART_NO_AUTO_PRUNE` is set. */
  readonly shortOfSpace?: boolean;
  readonly failSnapshot?: boolean;
  /** `run` ends with these words instead of resuming, and keeps the snapshot. */
  readonly failRestore?: string;
  /** Guests have no Tart Guest Agent. */
  readonly noAgent?: boolean;
  /** Every command prints the harmless line about garbage collection. */
  readonly garbageWarning?: boolean;
}

/** `inspect` also gives the `shares` and `lostInterrupts` of a VM's last `run`. */
export interface StandInTart extends Harness<TartSettings> {
  /** The state of each local VM, by name. */
  vms(): Promise<Record<string, string>>;
  crash(name: string): void;
  /** The guest shuts itself down. */
  shutDown(name: string): void;
}

/** A `tart` with an empty home of its own. It needs `packages/runtimes` to have been built. */
export function installStandInTart(): StandInTart {
  const harness = createHarness<TartSettings>("tart");
  return {
    ...harness,
    async vms(): Promise<Record<string, string>> {
      const { stdout } = await harness.run("list", "--source", "local", "--format", "json");
      const rows: { Name: string; State: string }[] = JSON.parse(stdout);
      return Object.fromEntries(rows.map((row) => [row.Name, row.State]));
    },
    crash: (name) =>
      harness.end(
        name,
        "guest has stopped the virtual machine due to error: Internal Virtualization error",
      ),
    shutDown: (name) => harness.end(name, "guest has stopped the virtual machine"),
  };
}
