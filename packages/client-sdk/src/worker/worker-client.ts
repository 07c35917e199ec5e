import {
  type Assignment,
  ControllerCapability,
  type ControllerInfo,
  decodeAssignment,
  decodeImageReport,
  encodeEvent,
  encodeImageReport,
  encodeVm,
  encodeWorker,
  type ImageReport,
  type RegistryLogin,
  type Vm,
  type VmEvent,
  type VmIdentity,
  type VmState,
  type WireWorker,
  type WorkerProblem,
  type WorkerSpec,
} from "@orchard/api-types";
import { checkControllerUrl } from "../config/address.ts";
import { createConnection } from "../transport/connection.ts";
import type { Credentials, Dial } from "../transport/endpoint.ts";
import { Reply } from "../transport/replies.ts";
import { listVms } from "../vms/read.ts";
import { withoutSecrets } from "../vms/secrets.ts";
import { type ChosenTransport, chooseTransport } from "./choose-transport.ts";
import { createGrpcTransport } from "./grpc-transport.ts";
import { takingTurns } from "./take-turns.ts";
import type { TransportChoice } from "./transport.ts";
import { createWebSocketTransport } from "./websocket-transport.ts";

/** A dial that was lost in a partition must not keep the worker away for long after it. */
const DIAL_PATIENCE_MS = 10_000;

export interface WorkerClientOptions {
  readonly url: string;
  readonly workerName: string;
  /** `auto` if left out: gRPC, or WebSocket where a proxy cannot carry that. */
  readonly transport?: TransportChoice;
  readonly credentials?: Credentials;
  /** The one certificate to trust, as PEM. */
  readonly certificate?: string;
  /** Opens every connection to the controller, in place of `net.connect`. */
  readonly dial?: Dial;
}

export interface Registration extends ControllerInfo {
  /** What the controller last heard of this worker's cache. Left out if it takes no such reports. */
  readonly imageReport?: ImageReport;
}

/** What a worker asks of its controller. Nothing here retries: the worker's loops do. */
export interface WorkerClient extends ChosenTransport {
  /** Also learns anew what the controller can do, as it may have been swapped for another. */
  register(spec: WorkerSpec, signal: AbortSignal): Promise<Registration>;
  /** Throws `not_found` if the worker was deleted. */
  heartbeat(problems: readonly WorkerProblem[], signal: AbortSignal): Promise<void>;
  /** The VMs that are placed on this worker and the images that it is to keep, in one request. */
  fetchAssignment(signal: AbortSignal): Promise<Assignment>;
  reportImages(report: ImageReport, signal: AbortSignal): Promise<void>;
  /** For one pull. Throws `permission_denied` if nothing of this worker's is on that host. */
  fetchLogin(host: string, signal: AbortSignal): Promise<RegistryLogin | undefined>;
  report(vm: Vm, state: VmState, signal: AbortSignal): Promise<void>;
  /** Hands a VM back, to be placed anew. `false` if the controller cannot take one. */
  decline(
    vm: Vm,
    why: { reason: string; keepsDisk: boolean },
    signal: AbortSignal,
  ): Promise<boolean>;
  postEvents(vm: VmIdentity, events: readonly VmEvent[], signal: AbortSignal): Promise<void>;
  /** Aborts every call and tunnel. */
  close(): void;
}

export function createWorkerClient({
  url,
  workerName,
  credentials,
  certificate,
  dial,
  transport = "auto",
}: WorkerClientOptions): WorkerClient {
  const connection = createConnection({
    url: checkControllerUrl(url, "url"),
    credentials,
    certificate,
    dial,
  });
  const rest = takingTurns(connection);
  const grpc = createGrpcTransport(connection, workerName);
  const websocket = createWebSocketTransport(connection, workerName);

  return {
    ...chooseTransport(connection, { grpc, websocket }, transport),

    async register(spec, signal) {
      // Whatever ended the last control stream may have silently killed these sockets too.
      await connection.hangUp();
      const probe = connection.openScope(signal);
      probe.setDeadline(DIAL_PATIENCE_MS);
      const info = await connection.info(probe.signal).finally(probe.release);
      const body = encodeWorker({ ...spec, lastSeen: new Date() });
      const request = { method: "POST", path: ["workers"], body, signal } as const;
      if (!info.capabilities.includes(ControllerCapability.images)) {
        await connection.send(request);
        return info;
      }
      return {
        ...info,
        imageReport: decodeImageReport(await connection.json(Reply.worker, request)),
      };
    },

    async heartbeat(problems, signal) {
      const path = ["workers", workerName];
      // Go Orchard's controller takes a PUT without `scheduling_paused` for a resume.
      const stored = (await connection.supports(ControllerCapability.pushSync, signal))
        ? { name: workerName, problems: [...problems] }
        : await rest.json(Reply.worker, { path, signal });
      const body: WireWorker = { ...stored, last_seen: new Date().toISOString() };
      await rest.send({ method: "PUT", path, query: { heartbeat: "true" }, body, signal });
    },

    async fetchAssignment(signal) {
      if (!(await connection.supports(ControllerCapability.images, signal))) {
        return { vms: await listVms(connection, { worker: workerName, signal }), images: [] };
      }
      const path = ["workers", workerName, "assignment"];
      return decodeAssignment(await rest.json(Reply.assignment, { path, signal }));
    },

    reportImages: (report, signal) =>
      rest.send({
        method: "PUT",
        path: ["workers", workerName, "images"],
        body: encodeImageReport(report),
        signal,
      }),

    async fetchLogin(host, signal) {
      if (!(await connection.supports(ControllerCapability.images, signal))) return undefined;
      const { username = "", password } = await rest.json(Reply.credential, {
        method: "POST",
        path: ["workers", workerName, "registry-login"],
        body: { host },
        signal,
      });
      return password === undefined ? undefined : { host, username, password };
    },

    async report(vm, state, signal) {
      const body = encodeVm({
        ...withoutSecrets(vm),
        worker: workerName,
        status: state.status,
        statusMessage: state.statusMessage,
        imageFqn: state.imageFqn,
        observedGeneration: state.observedGeneration,
        // Go Orchard's controller replaces the whole list, its own condition included.
        conditions: { ...state.conditions, scheduled: vm.conditions.scheduled },
      });
      const hasRoute = await connection.supports(ControllerCapability.stateEndpoint, signal);
      const path = hasRoute ? ["vms", vm.name, "state"] : ["vms", vm.name];
      await rest.send({ method: "PUT", path, body, signal });
    },

    async decline(vm, { reason, keepsDisk }, signal) {
      if (!(await connection.supports(ControllerCapability.decline, signal))) return false;
      const body = encodeVm({ ...withoutSecrets(vm), statusMessage: reason });
      const query = { keepsDisk: String(keepsDisk) };
      await rest.send({
        method: "POST",
        path: ["vms", vm.name, "decline"],
        query,
        body,
        signal,
      });
      return true;
    },

    postEvents: ({ name, uid, restartCount }, events, signal) =>
      rest.send({
        method: "POST",
        path: ["vms", name, "events"],
        query: { uid, restartCount, worker: workerName },
        body: events.map(encodeEvent),
        signal,
      }),

    close() {
      connection.close();
      grpc.disconnect();
    },
  };
}
