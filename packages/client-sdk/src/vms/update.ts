import {
  ControllerCapability,
  decodeVm,
  encodeVmPatch,
  encodeVmSpec,
  mergeVmSettings,
  OrchardError,
  type Vm,
  type VmPatch,
} from "@orchard/api-types";
import type { Connection } from "../transport/connection.ts";
import { Reply } from "../transport/replies.ts";
import { getVm } from "./read.ts";
import { withoutSecrets } from "./secrets.ts";
import { requireTerms } from "./terms.ts";

export async function updateVm(
  connection: Connection,
  name: string,
  patch: VmPatch,
  signal: AbortSignal | undefined,
): Promise<Vm> {
  await requireTerms(connection, patch, signal);
  const path = ["vms", name];
  if (await connection.supports(ControllerCapability.lifetime, signal)) {
    const body = encodeVmPatch(patch);
    return decodeVm(await connection.json(Reply.vm, { method: "PATCH", path, body, signal }));
  }
  const vm = withoutSecrets(await getVm(connection, name, signal));
  if (vm.powerState !== "running" && patch.powerState === "running") {
    throw new OrchardError(
      "unsupported",
      `this controller cannot start a ${vm.powerState} VM: upgrade it for that`,
    );
  }
  // The controller clears whatever a PUT leaves out.
  const body = encodeVmSpec({ ...vm, ...mergeVmSettings(vm, patch) });
  return decodeVm(await connection.json(Reply.vm, { method: "PUT", path, body, signal }));
}
