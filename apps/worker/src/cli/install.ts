import { chmod, mkdir, rename, rm, writeFile } from "node:fs/promises";
import { homedir, userInfo } from "node:os";
import { dirname, join, resolve } from "node:path";
import { messageOf, OrchardError } from "@orchard/api-types";
import { normalizeAddress, orchardHome } from "@orchard/client-sdk";
import { createBootstrapToken } from "@orchard/tls-trust";
import { renderJob } from "../launchd/job.ts";
import { environmentOf, findAccount, isRoot } from "../privileges/account.ts";
import { readBootstrapToken } from "./bootstrap.ts";
import type { InstallFlags } from "./install-command.ts";
import { baseName, dataDirOf } from "./plan.ts";
import { passedOn, toArguments } from "./run-arguments.ts";
import { checkQemuFlags, chooseRuntime } from "./runtime-choice.ts";

export interface InstallRequest {
  readonly runWords: readonly string[];
  readonly address: string;
  readonly flags: InstallFlags;
  readonly signal: AbortSignal;
}

export async function installWorker(request: InstallRequest): Promise<void> {
  const { runWords, address, flags, signal } = request;
  const url = normalizeAddress(address);
  const token = createBootstrapToken(await readBootstrapToken(flags, signal));
  // sudo may leave HOME as it was, and files of root's would spoil that user's ~/.orchard.
  const home = isRoot() ? userInfo().homedir : homedir();
  const env = { ...process.env, HOME: home };
  const dataDir = dataDirOf(flags, flags.user ? environmentOf(findAccount(flags.user)) : env);
  const name = baseName(flags);
  const label = `orchard.worker.${name}`;
  const jobDir = join(orchardHome(env), "launchd", name);
  const file = resolve(flags.output ?? join(launchdFolder(home), `${label}.plist`));

  // All is spelled out: a Mac's host name changes with its network, and the job's PATH is not ours.
  const settings = {
    "bootstrap-token-file": join(jobDir, "bootstrap-token"),
    name,
    runtime: await chooseRuntime(flags, dataDir, signal),
    "data-dir": dataDir,
    "log-file": resolve(flags.logFile ?? join(dataDir, "worker.log")),
  };
  checkQemuFlags(settings.runtime, flags);
  const args = [...runWords, url, ...toArguments({ ...settings, ...passedOn(flags) })];
  const errorLog = join(jobDir, "launchd.log");
  const job = renderJob({ label, args, home, errorLog });

  await save(settings["bootstrap-token-file"], `${token}\n`, 0o600);
  await save(file, job, 0o644);
  const [sudo, domain] = isRoot() ? ["sudo ", "system"] : ["", `gui/${userInfo().uid}`];
  process.stdout.write(
    `Wrote ${file}\n` +
      `Start it:  ${sudo}launchctl bootstrap ${domain} ${forShell(file)}\n` +
      `Stop it:   ${sudo}launchctl bootout ${domain}/${label}\n` +
      `Its log:   ${settings["log-file"]}\n` +
      `If it does not start, see ${errorLog}\n`,
  );
  if (isRoot() && !flags.user) {
    process.stderr.write("With no --user, VMs run as root, where macOS guests may not start.\n");
  }
}

function launchdFolder(home: string): string {
  if (process.platform === "darwin") {
    return isRoot() ? "/Library/LaunchDaemons" : join(home, "Library/LaunchAgents");
  }
  throw new OrchardError(
    "unsupported",
    "only macOS has launchd: run the worker under systemd, or write the job with --output FILE",
  );
}

/** Replaces `file` in one step, so that it is never half written, nor more open than `mode`. */
async function save(file: string, text: string, mode: number): Promise<void> {
  const draft = `${file}.${process.pid}.tmp`;
  try {
    await mkdir(dirname(file), { recursive: true, mode: 0o755 });
    await writeFile(draft, text, { mode, flag: "wx" });
    await chmod(draft, mode);
    await rename(draft, file);
  } catch (cause) {
    await rm(draft, { force: true }).catch(() => {});
    throw new OrchardError("bad_config", `cannot write ${file}: ${messageOf(cause)}`, { cause });
  }
}

function forShell(word: string): string {
  return /^[\w/.:-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}
