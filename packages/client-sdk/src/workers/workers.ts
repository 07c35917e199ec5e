import type { Duplex } from "node:stream";
import {
  ControllerCapability,
  decodeWorker,
  type WireWorker,
  type Worker,
} from "@orchard/api-types";
import type { CallOptions, WaitOptions } from "../options.ts";
import type { Connection } from "../transport/connection.ts";
import { forwardPort } from "../transport/port-forward.ts";
import { Reply } from "../transport/replies.ts";

export interface Workers {
  /** Sorted by name. */
  list(options?: CallOptions): Promise<Worker[]>;
}

/** A worker by its name. Making a handle sends no request. */
export interface WorkerHandle {
  readonly name: string;
  get(options?: CallOptions): Promise<Worker>;
  /** A worker that still runs will register again. */
  delete(options?: CallOptions): Promise<void>;
  /** Keeps new VMs off the worker. Those that it has go on running. */
  pause(options?: CallOptions): Promise<Worker>;
  resume(options?: CallOptions): Promise<Worker>;
  /** A TCP connection to a port of the worker's own host. The signal governs all of its life. */
  connect(port: number, options?: WaitOptions): Promise<Duplex>;
}

export function createWorkers(connection: Connection): Workers {
  return {
    async list({ signal } = {}) {
      const wire = await connection.json(Reply.workers, { path: ["workers"], signal });
      return wire.map(decodeWorker);
    },
  };
}

export function createWorkerHandle(connection: Connection, name: string): WorkerHandle {
  const path = ["workers", name];

  async function setPaused(paused: boolean, { signal }: CallOptions = {}): Promise<Worker> {
    // Go Orchard's controller would store a missing `last_seen`, and so take the worker offline.
    const stored = (await connection.supports(ControllerCapability.pushSync, signal))
      ? { name }
      : await connection.json(Reply.worker, { path, signal });
    const body: WireWorker = { ...stored, scheduling_paused: paused };
    return decodeWorker(await connection.json(Reply.worker, { method: "PUT", path, body, signal }));
  }

  return {
    name,
    get: async ({ signal } = {}) =>
      decodeWorker(await connection.json(Reply.worker, { path, signal })),
    delete: ({ signal } = {}) => connection.send({ method: "DELETE", path, signal }),
    pause: (options) => setPaused(true, options),
    resume: (options) => setPaused(false, options),
    connect: (port, options) => forwardPort(connection, path, port, options),
  };
}
