import type { Duplex } from "node:stream";
import { messageOf, type VmIdentity, type WorkerInstruction } from "@orchard/api-types";
import { childScope, reclaimBuffersOf } from "@orchard/app-kit";
import { splice } from "@orchard/tunnel";
import type { Surroundings } from "../surroundings.ts";
import type { VmSync } from "../vms/sync.ts";

/** For one try. The controller asks again for as long as its client will wait. */
const DIAL_TIMEOUT_MS = 15_000;
const LOOPBACK = "127.0.0.1";

type Request = Exclude<WorkerInstruction, { type: "sync" }>;

/** A guest, or without `vm`, this host. */
interface Target {
  readonly vm?: VmIdentity;
  /** Aborts when it goes away. */
  readonly signal: AbortSignal;
}

/** Serves one request for a tunnel or an address, to its end. Failures go to the controller. */
export async function answer(
  surroundings: Surroundings,
  vms: VmSync,
  request: Request,
): Promise<void> {
  const { client, runtime, clock, logger, signal } = surroundings;
  const { session, vmUid } = request;

  function locate(): Target {
    if (vmUid === undefined) return { signal };
    const keeper = vms.find(vmUid);
    if (!keeper?.bootSignal || keeper.bootSignal.aborted) {
      throw new Error("the VM is not running on its worker");
    }
    return { vm: keeper.identity, signal: keeper.bootSignal };
  }

  async function within<T>(target: Target, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const scope = childScope(target.signal);
    const cancel = clock.after(DIAL_TIMEOUT_MS, () =>
      scope.abort(new Error("the guest did not answer")),
    );
    try {
      return await work(scope.signal);
    } catch (error) {
      throw scope.signal.aborted ? scope.signal.reason : error;
    } finally {
      cancel();
      scope.abort();
    }
  }

  async function resolveIp(): Promise<void> {
    let result: { ip: string } | { error: string };
    try {
      const target = locate();
      const { vm } = target;
      const ip = vm ? await within(target, (dialling) => runtime.address(vm, dialling)) : LOOPBACK;
      result = { ip };
    } catch (error) {
      result = { error: messageOf(error) };
    }
    await client.answerAddress(session, result, signal);
  }

  async function forward(port: number): Promise<void> {
    let target: Target;
    let near: Duplex;
    try {
      target = locate();
      const { vm } = target;
      near = await within(target, (dialling) =>
        vm ? runtime.connect(vm, port, dialling) : runtime.connectHost(port, dialling),
      );
    } catch (error) {
      return client.refuseTunnel(session, messageOf(error), signal);
    }
    // The guest may hang up before the other end is there. `splice` then finds it so.
    near.on("error", () => {});
    try {
      const far = await client.openTunnel(session, signal);
      reclaimBuffersOf(near, far);
      await splice(near, far, { signal: target.signal });
    } finally {
      near.destroy();
    }
  }

  try {
    await (request.type === "resolve-ip" ? resolveIp() : forward(request.port));
  } catch (error) {
    logger.debug({ error: messageOf(error) }, `a ${request.type} request ended badly`);
  }
}
