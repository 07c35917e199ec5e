import {
  ControllerCapability,
  decodeVm,
  encodeVmSpec,
  type Vm,
  type VmInput,
} from "@orchard/api-types";
import type { Connection } from "../transport/connection.ts";
import { Reply } from "../transport/replies.ts";
import { requireTerms } from "./terms.ts";

export async function createVm(
  connection: Connection,
  input: VmInput,
  signal?: AbortSignal,
): Promise<Vm> {
  if (input.driver) {
    const lack = `does not know the ${input.driver} runtime, and would hand the VM to Vetu: upgrade it`;
    await connection.require(ControllerCapability.vmDriver, lack, signal);
  }
  if (input.persistent) {
    const lack = "would ignore persistent: upgrade it";
    await connection.require(ControllerCapability.lifetime, lack, signal);
  }
  const { ttlSeconds, priority, tags } = input;
  await requireTerms(connection, { ttlSeconds, priority, tags }, signal);
  const body = encodeVmSpec(input);
  return decodeVm(await connection.json(Reply.vm, { method: "POST", path: ["vms"], body, signal }));
}
