import {
  ControllerCapability,
  isOrchardError,
  type WorkerInstruction,
  type WorkerSpec,
} from "@orchard/api-types";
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

  const options = { doing: "reach the controller", explain: explainRefusal, signal };
  await retry(surroundings, options, serveOneConnection).catch(ignoreIfAborted(signal));
}

function explainRefusal(cause: unknown): string | undefined {
  // Any 403 has the last of these codes.
  if (!isOrchardError(cause, "unauthenticated", "permission_denied", "forbidden_origin"))
    return undefined;
  return (
    "the controller refused this worker's service account, and the worker will keep trying: " +
    "see that the account has the roles compute:read and compute:write and that no other owns " +
    `the worker's name, or use a new token from "orchard get bootstrap-token ACCOUNT"`
  );
}
