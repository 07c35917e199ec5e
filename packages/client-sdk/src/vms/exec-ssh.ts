import type { Duplex } from "node:stream";
import { isOrchardError, OrchardError, type Vm } from "@orchard/api-types";
import { GuestError, type GuestSession, waitForGuest } from "@orchard/guest";
import { waitParameter } from "../options.ts";
import type { Connection } from "../transport/connection.ts";
import { forwardPort } from "../transport/port-forward.ts";
import type { VmProcess, VmSpawnOptions } from "./exec.ts";

const SSH_PORT = 22;
/** The user name and the password of Cirrus Labs' images. */
const DEFAULT_LOGIN = "admin";

/** The VM, as far as the account may read it. */
type Subject = Pick<Vm, "name"> & Partial<Vm>;

/** Runs a command over an SSH connection of its own, which ends with it. */
export async function start(
  connection: Connection,
  vm: Subject,
  command: string,
  options: VmSpawnOptions,
): Promise<VmProcess> {
  const { signal, release } = connection.openScope(options.signal);
  let session: GuestSession | undefined;
  const cleanUp = async (): Promise<void> => {
    await session?.close();
    release();
  };
  const fail = (error: unknown): never => {
    signal.throwIfAborted();
    if (!(error instanceof GuestError)) throw error;
    const code = error.code === "invalid_argument" ? error.code : "ssh_failed";
    throw new OrchardError(code, `SSH to VM "${vm.name}" failed: ${error.message}`, {
      cause: error,
    });
  };
  try {
    session = await logIn(connection, vm, { ...options, signal });
    const guest = await session.spawn(command, { ...options, signal });
    const { stdin, stdout, stderr, resize } = guest;
    return { stdin, stdout, stderr, resize, exited: guest.exited.catch(fail).finally(cleanUp) };
  } catch (error) {
    await cleanUp();
    return fail(error);
  }
}

/** A VM is `running` before it has booted, so `waitSeconds` also covers its SSH server. */
async function logIn(
  connection: Connection,
  vm: Subject,
  options: VmSpawnOptions,
): Promise<GuestSession> {
  const giveUpAt = performance.now() + waitParameter(options) * 1000;
  const login = {
    username: options.username ?? vm.username ?? DEFAULT_LOGIN,
    password: options.password ?? vm.password ?? DEFAULT_LOGIN,
    privateKey: options.privateKey,
    passphrase: options.passphrase,
    agent: options.agent,
  };
  let tunnel: Duplex | undefined;

  // The first dial has the whole wait, so that the controller can say why a VM is not up.
  const path = ["vms", vm.name];
  const opening = connection.openScope(options.signal);
  try {
    tunnel = await forwardPort(connection, path, SSH_PORT, { ...options, signal: opening.signal });
  } finally {
    // The tunnel must outlive an abort, to carry the signal that ends the command.
    opening.release();
  }

  async function dial(signal: AbortSignal): Promise<Duplex> {
    const first = tunnel;
    tunnel = undefined;
    return first ?? forwardPort(connection, path, SSH_PORT, { ...options, signal });
  }

  try {
    return await waitForGuest(dial, login, {
      signal: options.signal,
      // Only a guest that is still booting may yet change its mind about a login.
      loginGraceMs: !vm.conditions || vm.conditions.ready ? 0 : undefined,
      onAttemptFailed(error) {
        if (isOrchardError(error.cause, "not_found", "vm_failed")) throw error.cause;
        if (performance.now() >= giveUpAt) throw error;
      },
    });
  } finally {
    tunnel?.destroy();
  }
}
