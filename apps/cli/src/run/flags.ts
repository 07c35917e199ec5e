import { Limit } from "@orchard/api-types";
import { flag, type ValuesOf } from "@orchard/app-kit/cli";
import { programFlags, sshLoginFlags } from "../access/flags.ts";
import { specFlags } from "../vms/spec-flags.ts";

// The VM lives for one program, so it is neither kept nor restarted. `--env` is the program's.
const { env, persistent, restartPolicy, suspendable, ttl, tags, ...templateFlags } = specFlags;

/** What a pool has already decided for its VMs. */
export const TEMPLATE_FLAGS: readonly string[] = Object.keys(templateFlags);

export const runFlags = {
  pool: flag.string({ summary: "Claim a VM from this pool, and create none", placeholder: "NAME" }),
  copy: flag.string({
    summary: "Copy this folder into the guest's home folder, and run the program in the copy",
    placeholder: "DIR",
  }),
  ...programFlags,
  workdir: {
    ...programFlags.workdir,
    summary: "Where to run it, from the copy or the home folder",
  },
  wait: flag.integer({
    summary: "How long to wait for a VM; by default as long as it takes",
    placeholder: "SECONDS",
    min: 1,
    max: Limit.waitSeconds,
  }),
  ttl: {
    ...ttl,
    summary: "How long the VM may outlive this command if it is killed; 2m unless given",
  },
  tags,
  ...templateFlags,
  identityFile: sshLoginFlags.identityFile,
};

export type RunFlags = ValuesOf<typeof runFlags>;

export interface RunOptions {
  readonly command: readonly string[];
  readonly flags: RunFlags;
  /** The keys of the flags that were typed. */
  readonly given: readonly string[];
  readonly signal: AbortSignal;
}
