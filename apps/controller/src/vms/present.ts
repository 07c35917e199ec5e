import type { Vm } from "@orchard/api-types";
import { restartDueAt } from "@orchard/scheduler";
import { type Caller, GUEST_ROLES, hasRole } from "../accounts/caller.ts";
import type { Cluster } from "../cluster.ts";

/** The VM as users see it: with what it is waiting for, which is never stored. */
export function withReasons({ placement }: Cluster, vm: Vm): Vm {
  const explanation = placement.explain(vm);
  if (explanation) {
    return { ...vm, pendingReasons: explanation.reasons, statusMessage: explanation.message };
  }
  const restartAt = restartDueAt(vm);
  if (!restartAt) return vm;
  const restart = `a restart is due at ${new Date(restartAt).toISOString()}`;
  return { ...vm, statusMessage: `${vm.statusMessage ?? "failed"} (${restart})` };
}

/** A guest's secrets go only to an account that could get into the guest anyway. */
export function visibleTo(caller: Caller, vm: Vm): Vm {
  if (hasRole(caller, GUEST_ROLES)) return vm;
  const startupScript = vm.startupScript && { content: vm.startupScript.content };
  return { ...vm, password: undefined, startupScript };
}
