import { ControllerCapability, OrchardError } from "@orchard/api-types";
import { kebabCase } from "@orchard/app-kit/cli";
import type { LeaseInput, OrchardClient, VmLease } from "@orchard/client-sdk";
import { withDeadline } from "../deadline.ts";
import { notice } from "../output/notice.ts";
import { withLoggedProgress } from "../output/progress.ts";
import { platformOf } from "../vms/platform.ts";
import { checkVmInput, specFromFlags } from "../vms/spec.ts";
import { type RunOptions, TEMPLATE_FLAGS } from "./flags.ts";

/** Gets the VM that the flags ask for, saying on stderr why that takes a while. */
export async function leaseFor(orchard: OrchardClient, options: RunOptions): Promise<VmLease> {
  const { pool, wait = 0 } = options.flags;
  const input = pool === undefined ? await fromImage(orchard, options) : fromPool(pool, options);
  return withLoggedProgress("waiting for a VM", ({ report, latest }) =>
    withDeadline({ timeoutMs: wait * 1000, signal: options.signal, explain: latest }, (signal) =>
      orchard.vms.lease(input, {
        signal,
        onWaiting: report,
        onLost: ({ message }) => notice(`cannot keep the VM: ${message}`),
      }),
    ),
  );
}

function fromPool(pool: string, { flags, given }: RunOptions): LeaseInput {
  const ignored = given.find((key) => TEMPLATE_FLAGS.includes(key));
  if (ignored === undefined) return { pool, ttlSeconds: flags.ttl, tags: flags.tags };
  const message = `--${kebabCase(ignored)} cannot go with --pool, whose VMs are already made: drop one`;
  throw new OrchardError("bad_request", message);
}

async function fromImage(
  orchard: OrchardClient,
  { flags, signal }: RunOptions,
): Promise<LeaseInput> {
  const fixed = { env: [], persistent: false, suspendable: false, restartPolicy: "Never" as const };
  const vmFlags = { ...flags, ...fixed };
  // The lease picks the real name.
  const spec = await specFromFlags("run", vmFlags, await platformOf(orchard, vmFlags, signal));
  checkVmInput(spec);
  const { capabilities } = await orchard.info({ signal });
  if (flags.ttl !== undefined || capabilities.includes(ControllerCapability.vmTerms)) return spec;
  notice("this controller knows no TTLs: if this command is killed, delete its VM yourself");
  return { ...spec, ttlSeconds: 0 };
}
