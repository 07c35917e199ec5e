import type { Readable, Writable } from "node:stream";
import { checkEnvironment, isOrchardError, type TerminalSize } from "@orchard/api-types";
import type { ExecResult } from "@orchard/guest";
import type { WaitOptions } from "../options.ts";
import type { Connection } from "../transport/connection.ts";
import { getVm } from "./read.ts";

export interface VmSpawnOptions extends WaitOptions {
  readonly env?: Readonly<Record<string, string>>;
  /** Absolute, or relative to the guest's home folder. */
  readonly workdir?: string;
  /** Runs the command on a terminal, where all its output arrives on `stdout`. */
  readonly terminal?: TerminalSize;
  /** The VM's own unless given, else `admin`. */
  readonly username?: string;
  /** The VM's own unless given, else `admin`. */
  readonly password?: string;
  /** The text of an SSH key, which is tried before the password. */
  readonly privateKey?: string;
  readonly passphrase?: string;
  /** The socket of an SSH agent, whose keys are tried after the password. */
  readonly agent?: string;
}

/** Read or `resume()` both outputs: as with a pipe, one that nobody reads stalls the command. */
export interface VmProcess {
  readonly stdin: Writable;
  readonly stdout: Readable;
  readonly stderr: Readable;
  /**
   * The exit code, once all output is in the streams. They end without an error in any case, so
   * only this tells whether the output is complete.
   */
  readonly exited: Promise<number>;
  resize(size: TerminalSize): void;
}

export interface VmExecOptions extends Omit<VmSpawnOptions, "terminal"> {
  /** The command's whole input. Empty unless given. */
  readonly stdin?: string | Uint8Array;
  /** How much to keep of each output, 16 MiB unless given. */
  readonly maxOutputBytes?: number;
}

/**
 * SSH through a tunnel comes first: it keeps the command and its variables out of URLs, and so out
 * of proxies' logs. For an account that may not read the VM's login, the controller logs in.
 */
export async function spawn(
  connection: Connection,
  name: string,
  command: string,
  options: VmSpawnOptions,
): Promise<VmProcess> {
  checkEnvironment("env", options.env ?? {});
  const vm = await getVm(connection, name, options.signal).catch((error: unknown) => {
    if (isOrchardError(error) && error.status === 401) return undefined;
    throw error;
  });
  const hasOwnLogin = (options.username ?? options.password ?? options.privateKey) !== undefined;
  const { start } = await (vm || hasOwnLogin
    ? import("./exec-ssh.ts")
    : import("./exec-socket.ts"));
  const process = await start(connection, vm ?? { name }, command, options);
  // The caller may be busy with the output when this rejects.
  process.exited.catch(() => {});
  return process;
}

export async function exec(
  connection: Connection,
  name: string,
  command: string,
  options: VmExecOptions,
): Promise<ExecResult> {
  const { collect } = await import("@orchard/guest");
  return collect(await spawn(connection, name, command, options), options);
}
