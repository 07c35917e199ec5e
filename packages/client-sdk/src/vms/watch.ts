import { isDeepStrictEqual } from "node:util";
import {
  ControllerCapability,
  decodeVmChange,
  OrchardError,
  type Vm,
  type VmChange,
} from "@orchard/api-types";
import type { Connection } from "../transport/connection.ts";
import { unreachable } from "../transport/errors.ts";
import { type FollowOptions, reconnecting, SILENCE_MS } from "../transport/reconnect.ts";
import { Reply } from "../transport/replies.ts";
import { ANSWER_TIMEOUT_MS, type Route } from "../transport/route.ts";
import { encodeFilter, findVm, listVms, type VmFilter } from "./read.ts";
import { requireTerms } from "./terms.ts";

/** What is watched. */
interface Subject extends Route {
  /** The VMs that it holds now. */
  read(signal: AbortSignal): Promise<Vm[]>;
}

/** The VMs that the consumer has been told of, by name. */
type Known = Map<string, Vm>;

/** With `seen`, yields only what has happened since the caller read it. */
export async function* watchVm(
  connection: Connection,
  name: string,
  options: FollowOptions,
  seen?: Vm,
): AsyncGenerator<VmChange> {
  if (!seen) await connection.info(options.signal);
  const read = async (signal: AbortSignal): Promise<Vm[]> => {
    const vm = await findVm(connection, name, signal);
    return vm ? [vm] : [];
  };
  const known: Known = new Map(seen && [[name, seen]]);
  yield* watch(connection, { path: ["vms", name], read }, known, options);
}

export async function* watchVms(
  connection: Connection,
  options: VmFilter & FollowOptions,
): AsyncGenerator<VmChange> {
  const { capabilities } = await connection.info(options.signal);
  if (!capabilities.includes(ControllerCapability.listWatch)) {
    const message = "this controller cannot watch a list of VMs: watch each VM, or upgrade it";
    throw new OrchardError("unsupported", message);
  }
  await requireTerms(connection, { pool: options.pool, tags: options.tags }, options.signal);
  const subject: Subject = {
    path: ["vms"],
    query: { filter: encodeFilter(options) },
    read: (signal) => listVms(connection, { ...options, signal }),
  };
  yield* watch(connection, subject, new Map(), options);
}

/** Goes on over many connections. Each begins with the changes that were missed since the last. */
function watch(
  connection: Connection,
  subject: Subject,
  known: Known,
  options: FollowOptions,
): AsyncGenerator<VmChange> {
  async function* missedDeletions(signal: AbortSignal): AsyncGenerator<VmChange> {
    if (known.size === 0) return;
    const present = new Set((await subject.read(signal)).map((vm) => vm.uid));
    for (const vm of [...known.values()]) {
      if (!present.has(vm.uid)) yield* apply(known, { type: "deleted", vm });
    }
  }

  async function* connect(signal: AbortSignal): AsyncGenerator<VmChange | undefined> {
    const keptAlive = await connection.supports(ControllerCapability.listWatch, signal);
    // Go Orchard's controller sends no headers while the VM is missing, so ask it beforehand.
    let caughtUp = !keptAlive;
    if (!keptAlive) yield* missedDeletions(signal);
    const lines = connection.stream(Reply.vmChange, {
      path: subject.path,
      query: { ...subject.query, watch: true },
      signal,
      openTimeoutMs: keptAlive || known.size > 0 ? ANSWER_TIMEOUT_MS : undefined,
      idleTimeoutMs: keptAlive ? SILENCE_MS : undefined,
    });
    for await (const line of lines) {
      if (!caughtUp) yield* missedDeletions(signal);
      caughtUp = true;
      if (line) yield* apply(known, decodeVmChange(line));
      else yield undefined;
    }
    throw unreachable(connection.endpoint, "it ended the watch");
  }

  return reconnecting(connection, connect, options);
}

/** Turns a line from the controller into what it changes for the consumer. */
function* apply(known: Known, { type, vm }: VmChange): Generator<VmChange> {
  if (type === "deleted") {
    // Go Orchard's controller does not say which VM went, but it only ever watches one.
    const gone = vm.name === "" ? known.values().next().value : known.has(vm.name) && vm;
    if (!gone) return;
    known.delete(gone.name);
    yield { type, vm: gone };
    return;
  }
  const previous = known.get(vm.name);
  const isSame = previous?.uid === vm.uid;
  if (previous && !isSame) yield { type: "deleted", vm: previous };
  known.set(vm.name, vm);
  const isRepeat = isSame && type === "added" && isDeepStrictEqual(previous, vm);
  if (!isRepeat) yield { type: isSame ? "modified" : "added", vm };
}
