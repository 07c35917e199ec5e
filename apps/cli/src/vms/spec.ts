import { readFile } from "node:fs/promises";
import { getSystemErrorMap } from "node:util";
import {
  checkVmSpec,
  decodeText,
  decodeVmSpec,
  encodeVmSpec,
  type HostDir,
  messageOf,
  OrchardError,
  type StartupScript,
  type VmInput,
} from "@orchard/api-types";
import { readVariables } from "../access/variables.ts";
import { expandHome } from "../expand-home.ts";
import { notice } from "../output/notice.ts";
import { findLikelySlips } from "./likely-slips.ts";
import type { Platform } from "./platform.ts";
import type { SpecFlags } from "./spec-flags.ts";

export async function specFromFlags(
  name: string,
  flags: SpecFlags,
  platform: Platform,
): Promise<VmInput> {
  for (const slip of findLikelySlips(flags)) notice(`WARNING: ${slip}`);
  const { env, startupScript, hostDirs, ttl, ...asGiven } = flags;
  return {
    ...asGiven,
    ...platform,
    name,
    ttlSeconds: ttl,
    hostDirs: hostDirs.map(parseHostDir),
    startupScript: await readStartupScript(startupScript, env),
  };
}

/** Go Orchard's controller checks less than ours, and would store a VM that no worker can run. */
export function checkVmInput(input: VmInput): void {
  // The round trip fills in the defaults.
  checkVmSpec(decodeVmSpec(encodeVmSpec(input)));
}

/** Splits at the first colon only, so that the path may be a URL. */
function parseHostDir(text: string): HostDir {
  const readOnly = text.endsWith(":ro");
  const [, name, path] = /^([^:]+):(.+)$/s.exec(readOnly ? text.slice(0, -3) : text) ?? [];
  if (name !== undefined && path !== undefined) return { name, path, readOnly };
  return refuse(`--host-dirs must be NAME:PATH or NAME:PATH:ro, not ${JSON.stringify(text)}`);
}

async function readStartupScript(
  script: string | undefined,
  variables: readonly string[],
): Promise<StartupScript | undefined> {
  if (!script) {
    if (variables.length > 0) refuse("--env is for the startup script: add --startup-script");
    return undefined;
  }
  const env = readVariables(variables);
  return { content: script.startsWith("@") ? await readScriptFile(script.slice(1)) : script, env };
}

async function readScriptFile(path: string): Promise<string> {
  const bytes = await readFile(expandHome(path)).catch((error: NodeJS.ErrnoException) => {
    const reason = getSystemErrorMap().get(error.errno ?? 0)?.[1] ?? messageOf(error);
    return refuse(`cannot read the startup script ${JSON.stringify(path)}: ${reason}`);
  });
  // Our workers would cope with CRLF, but Go Orchard's do not.
  return decodeText(bytes, path).replaceAll("\r\n", "\n");
}

function refuse(message: string): never {
  throw new OrchardError("bad_request", message);
}
