import type { Duplex } from "node:stream";
import type { Vm, VmChange, VmEvent, VmPatch } from "@orchard/api-types";
import type { ExecResult } from "@orchard/guest";
import { type CallOptions, type WaitOptions, waitParameter } from "../options.ts";
import type { Connection } from "../transport/connection.ts";
import { forwardPort } from "../transport/port-forward.ts";
import type { FollowOptions } from "../transport/reconnect.ts";
import { Reply } from "../transport/replies.ts";
import { type EventOptions, type LogOptions, readEvents } from "./events.ts";
import { exec, spawn, type VmExecOptions, type VmProcess, type VmSpawnOptions } from "./exec.ts";
import { getVm } from "./read.ts";
import { updateVm } from "./update.ts";
import { type WaitForOptions, type WaitTarget, waitFor } from "./wait-for.ts";
import { watchVm } from "./watch.ts";

/** A VM by its name. Making a handle sends no request. */
export interface VmHandle {
  readonly name: string;
  get(options?: CallOptions): Promise<Vm>;
  /**
   * Changes what is given and keeps the rest. `ttlSeconds` counts from now, and 0 takes the TTL off;
   * `tags` replaces them all. These and `priority` leave the guest alone, and all else restarts it.
   */
  update(patch: VmPatch, options?: CallOptions): Promise<Vm>;
  /** Frees its slot and keeps its disk. These three return once asked: see `waitFor`. */
  stop(options?: CallOptions): Promise<Vm>;
  /** The same, and keeps its memory too. The VM must be `suspendable`. */
  suspend(options?: CallOptions): Promise<Vm>;
  /** Starts a stopped or suspended VM, or a failed persistent one, on the worker with its disk. */
  start(options?: CallOptions): Promise<Vm>;
  delete(options?: CallOptions): Promise<void>;
  /** `added` if the VM exists, then every change, past its deletion and the controller's restarts. */
  watch(options?: FollowOptions): AsyncIterable<VmChange>;
  /** Rejects as soon as the VM cannot get there: it failed for good, or was stopped or deleted. */
  waitFor(target: Exclude<WaitTarget, "deleted">, options?: WaitForOptions): Promise<Vm>;
  waitFor(target: WaitTarget, options?: WaitForOptions): Promise<Vm | undefined>;
  /** The startup script's output, line by line, without the newlines. */
  logs(options?: LogOptions): AsyncIterable<string>;
  events(options?: EventOptions): AsyncIterable<VmEvent>;
  /** The address on its worker's network. */
  ip(options?: WaitOptions): Promise<string>;
  /** A TCP connection to a port of the guest. The signal governs all of its life. */
  connect(port: number, options?: WaitOptions): Promise<Duplex>;
  /** Runs a shell command line over SSH. An exit code other than 0 is a result, not an error. */
  exec(command: string, options?: VmExecOptions): Promise<ExecResult>;
  /** The same with streams. Aborting the signal sends the command SIGTERM. */
  spawn(command: string, options?: VmSpawnOptions): Promise<VmProcess>;
}

export function createVmHandle(connection: Connection, name: string): VmHandle {
  const path = ["vms", name];
  const waitForTarget = (target: WaitTarget, options = {}): Promise<Vm | undefined> =>
    waitFor(connection, name, target, options);
  return {
    name,
    get: ({ signal } = {}) => getVm(connection, name, signal),
    update: (patch, { signal } = {}) => updateVm(connection, name, patch, signal),
    stop: ({ signal } = {}) => updateVm(connection, name, { powerState: "stopped" }, signal),
    suspend: ({ signal } = {}) => updateVm(connection, name, { powerState: "suspended" }, signal),
    start: ({ signal } = {}) => updateVm(connection, name, { powerState: "running" }, signal),
    delete: ({ signal } = {}) => connection.send({ method: "DELETE", path, signal }),
    watch: (options = {}) => watchVm(connection, name, options),
    waitFor: waitForTarget as VmHandle["waitFor"],
    async *logs(options) {
      const events = readEvents(connection, name, { ...options, kind: "log_line" });
      for await (const { payload } of events) yield payload;
    },
    events: (options = {}) => readEvents(connection, name, options),
    async ip(options = {}) {
      const query = { wait: waitParameter(options) };
      const request = { path: [...path, "ip"], query, signal: options.signal };
      return (await connection.json(Reply.address, request)).ip;
    },
    connect: (port, options) => forwardPort(connection, path, port, options),
    exec: (command, options = {}) => exec(connection, name, command, options),
    spawn: (command, options = {}) => spawn(connection, name, command, options),
  };
}
