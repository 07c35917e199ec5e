import { OrchardError, type PoolPatch, type VmTemplate } from "@orchard/api-types";
import type { OrchardClient } from "@orchard/client-sdk";
import { platformOf } from "../vms/platform.ts";
import { specFromFlags } from "../vms/spec.ts";
import { type SpecFlags, specFlags } from "../vms/spec-flags.ts";

export async function createPool(
  orchard: OrchardClient,
  name: string,
  { size, ...flags }: SpecFlags & { readonly size: number },
  signal: AbortSignal,
): Promise<void> {
  const template = await specFromFlags(name, flags, await platformOf(orchard, flags, signal));
  await orchard.pools.create({ name, size, template }, { signal });
}

export async function setPool(
  orchard: OrchardClient,
  name: string,
  { size, ...flags }: Partial<SpecFlags> & { readonly size?: number },
  signal: AbortSignal,
): Promise<void> {
  const pool = orchard.pool(name);
  const given = Object.entries(flags).filter(
    ([key, value]) => key in specFlags && value !== undefined,
  );
  if (given.length === 0 && size === undefined) {
    throw new OrchardError("bad_request", "nothing to change: give --size, or a flag of a VM");
  }
  if (given.length === 0) return void (await pool.update({ size }, { signal }));
  const current = (await pool.get({ signal })).template;
  const template = await templateChange(orchard, current, Object.fromEntries(given), signal);
  await pool.update({ size, template }, { signal });
}

/** Reads the flags as `create pool` does, and keeps only the fields that they stand for. */
async function templateChange(
  orchard: OrchardClient,
  current: VmTemplate,
  given: Partial<SpecFlags>,
  signal: AbortSignal,
): Promise<PoolPatch["template"]> {
  const { ttl, env, startupScript, hostDirs, runtime, ...asGiven } = given;
  const defaults = Object.entries(specFlags).map(([key, declared]) => [key, declared.read([])]);
  // `--env` is refused without a script, so `:` stands in for the one that the template has.
  const kept = { image: current.image, startupScript: current.startupScript && ":" };
  const flags: SpecFlags = { ...Object.fromEntries(defaults), ...kept, ...given };
  const platform = await platformOf(orchard, flags, signal);
  const spec = await specFromFlags("", flags, platform);
  const script = {
    content: (startupScript === undefined ? current : spec).startupScript?.content ?? "",
    env: (env === undefined ? current : spec).startupScript?.env,
  };
  return {
    ...asGiven,
    ...(runtime && platform),
    ttlSeconds: ttl,
    hostDirs: hostDirs && spec.hostDirs,
    startupScript: startupScript === undefined && env === undefined ? undefined : script,
  };
}
