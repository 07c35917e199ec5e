import {
  ControllerCapability,
  checkTags,
  decodeVm,
  isOrchardError,
  OrchardError,
  type Tags,
  type Vm,
  type VmStatus,
} from "@orchard/api-types";
import type { CallOptions } from "../options.ts";
import type { Connection } from "../transport/connection.ts";
import { Reply } from "../transport/replies.ts";
import { requireTerms } from "./terms.ts";

export interface VmFilter {
  /** `""` selects the VMs that have no worker. */
  readonly worker?: string;
  readonly status?: VmStatus;
  /** The VMs that this pool made, claimed or not. `""` selects those of no pool. */
  readonly pool?: string;
  /** A VM must have every one of them. */
  readonly tags?: Tags;
}

export async function getVm(
  connection: Connection,
  name: string,
  signal?: AbortSignal,
): Promise<Vm> {
  return decodeVm(await connection.json(Reply.vm, { path: ["vms", name], signal }));
}

/** `undefined` if there is no such VM. */
export async function findVm(
  connection: Connection,
  name: string,
  signal?: AbortSignal,
): Promise<Vm | undefined> {
  try {
    return await getVm(connection, name, signal);
  } catch (error) {
    if (isOrchardError(error, "not_found")) return undefined;
    throw error;
  }
}

export async function listVms(
  connection: Connection,
  { worker, status, pool, tags, signal }: VmFilter & CallOptions,
): Promise<Vm[]> {
  await requireTerms(connection, { pool, tags }, signal);
  // To Go Orchard's controller an unknown filter matches nothing, and an old one knows none.
  const knowsStatus =
    status && (await connection.supports(ControllerCapability.statusFilter, signal));
  const filter = encodeFilter({ worker, pool, tags, status: knowsStatus ? status : undefined });
  const wire = await connection.json(Reply.vms, { path: ["vms"], query: { filter }, signal });
  return wire
    .map(decodeVm)
    .filter((vm) => worker === undefined || worker === (vm.worker ?? ""))
    .filter((vm) => status === undefined || status === vm.status);
}

export function encodeFilter({ worker, status, pool, tags = {} }: VmFilter): string | undefined {
  const terms: string[] = [];
  for (const [field, value] of Object.entries({ worker, status, pool })) {
    if (value?.includes(",")) {
      throw new OrchardError("invalid_argument", `${field} cannot hold a comma: give one value`);
    }
    if (value !== undefined) terms.push(`${field}=${value}`);
  }
  checkTags(tags);
  for (const [key, value] of Object.entries(tags)) terms.push(`tags.${key}=${value}`);
  return terms.map((term) => term.replace(/[\\,]/g, "\\$&")).join(",") || undefined;
}
