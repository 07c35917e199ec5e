import { ControllerCapability, type WorkerInstruction, type WorkerSpec } from "@orchard/api-types";
import { childScope, every } from "@orchard/app-kit";
import { ignoreIfAborted } from "../ignore.ts";
import { retry } from "../retry.ts";
import type { Surroundings } from "../surroundings.ts";
import { sendHeartbeats } from "./heartbeat.ts";

/** Only covers a lost instruction. */
const RESYNC_INTERVAL_MS = 60_000;
/** Go Orchard's controller tells a worker of new VMs, but of no other change. */
const POLL_INTERVAL_MS = 5_000;

/** Registers, sends heartbeats and passes on instructions, redialling until the worker stops. */
export async function stayConnected(
  surroundings: Surroundings,
  spec: WorkerSpec,
  obey: (instruction: WorkerInstruction) => void,
): Promise<void> {
  const { client, clock, logger, health, images, signal } = surroundings;

  async function serveOneConnection(progressed: () => void): Promise<never> {
    const scope = childScope(signal);
    try {
      const info = await client.register({ ...spec, problems: health.problems }, scope.signal);
      const { capabilities, workerOfflineTimeoutMs = Infinity } = info;
      images.noteRegistered(info.imageReport);
      void sendHeartbeats(surroundings, workerOfflineTimeoutMs, scope);
      const isPushed = capabilities.includes(ControllerCapability.pushSync);
      every(clock, isPushed ? RESYNC_INTERVAL_MS : POLL_INTERVAL_MS, scope.signal, () =>
        obey({ type: "sync" }),
      );

      let isConnected = false;
      for await (const instruction of client.instructions(scope.signal)) {
        if (!isConnected) logger.info(client.transportInUse(), "connected to the controller");
        isConnected = true;
        progressed();
        obey(instruction);
      }
      throw new Error("the controller ended the control stream");
    } finally {
      scope.abort();
    }
  }

  await retry(surroundings, { doing: "reach the controller", signal }, serveOneConnection).catch(
    ignoreIfAborted(signal),
  );
}
