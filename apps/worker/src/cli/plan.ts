import { join, resolve } from "node:path";
import { checkName } from "@orchard/api-types";
import { orchardHome } from "@orchard/client-sdk";
import { defaultWorkerName } from "../host/describe-host.ts";
import type { RunFlags } from "./run-command.ts";

export interface PlannedWorker {
  readonly name: string;
  readonly dataDir: string;
}

export function baseName(flags: Pick<RunFlags, "name">): string {
  const name = flags.name || defaultWorkerName();
  checkName(name);
  return name;
}

export function dataDirOf(
  flags: Pick<RunFlags, "name" | "dataDir">,
  env: NodeJS.ProcessEnv,
): string {
  return resolve(flags.dataDir || join(orchardHome(env), "workers", baseName(flags)));
}

/** One worker, unless `--workers` asks for more. */
export function planWorkers(flags: RunFlags, env: NodeJS.ProcessEnv): PlannedWorker[] {
  const base = baseName(flags);
  const dataDir = dataDirOf(flags, env);
  if (flags.workers === 1) return [{ name: base, dataDir }];
  return Array.from({ length: flags.workers }, (_, index) => {
    const name = `${base}-${index + 1}`;
    return { name, dataDir: join(dataDir, name) };
  });
}
