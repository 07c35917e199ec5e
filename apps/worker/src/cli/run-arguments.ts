import { resolve } from "node:path";
import type { RunFlags } from "./run-command.ts";

/** The values of flags, by the names that they have on a command line. */
type Settings = Readonly<Record<string, string | number | boolean | string[] | undefined>>;

/** The flags of `run` that `install` hands on as it got them. */
export function passedOn(flags: RunFlags): Settings {
  return {
    user: flags.user || undefined,
    "image-dir": flags.imageDir && resolve(flags.imageDir),
    emulate: flags.emulate || undefined,
    "image-budget": flags.imageBudget,
    transport: flags.transport,
    "no-pki": flags.noPki || undefined,
    resources: toPairs(flags.resources),
    labels: toPairs(flags.labels),
    "default-cpu": flags.defaultCpu,
    "default-memory": flags.defaultMemory,
    workers: flags.workers > 1 ? flags.workers : undefined,
    debug: flags.debug || undefined,
  };
}

export function toArguments(settings: Settings): string[] {
  return Object.entries(settings).flatMap(([name, values]) =>
    [values ?? []].flat().map((value) => `--${name}=${value}`),
  );
}

function toPairs(map: Readonly<Record<string, string | number>>): string[] {
  return Object.entries(map).map(([key, value]) => {
    const pair = `${key}=${value}`;
    if (!/"|=.*=/.test(pair)) return pair;
    // The parser reads quotes, and a second "=", only in a list of two or more. So it is given twice.
    const quoted = `"${pair.replaceAll('"', '""')}"`;
    return `${quoted},${quoted}`;
  });
}
