import type { Duplex } from "node:stream";
import { collect, type ExecOptions, type ExecResult } from "./commands/exec.ts";
import { spawn } from "./commands/spawn.ts";
import type { GuestProcess, SpawnOptions } from "./commands/types.ts";
import { openConnection } from "./connection/connection.ts";
import type { ConnectOptions } from "./connection/login.ts";
import type { GuestError } from "./errors.ts";
import { type CopyHooks, copy } from "./files/copy.ts";
import { withGuestFiles } from "./files/guest-files.ts";
import { localFiles } from "./files/local-files.ts";

export interface CopyOptions extends CopyHooks {
  readonly signal?: AbortSignal;
}

/** One SSH connection. Its commands and copies may run at the same time. */
export interface GuestSession extends AsyncDisposable {
  /** Starts `command` in the user's shell or, without one, a login shell. */
  spawn(command: string | undefined, options?: SpawnOptions): Promise<GuestProcess>;
  /** Runs `command` to its end. An exit code other than 0 is a result, not an error. */
  exec(command: string, options?: ExecOptions): Promise<ExecResult>;
  /** Copies a file or folder as `cp -R` would: into `guestPath` if that is a folder. */
  upload(localPath: string, guestPath: string, options?: CopyOptions): Promise<void>;
  /** The same in the other direction. */
  download(guestPath: string, localPath: string, options?: CopyOptions): Promise<void>;
  /** Resolves once the server has answered, which shows that an idle connection still works. */
  ping(options?: { readonly signal?: AbortSignal }): Promise<void>;
  /** Hangs up. Whatever is still under way fails with `connection_lost`. */
  close(): Promise<void>;
  /** Resolves when the connection is gone: to the reason, unless `close` ended it. */
  readonly closed: Promise<GuestError | undefined>;
}

/**
 * Logs in to the SSH server at the far end of `stream`, without checking its host key. The
 * session owns the stream: a failed login destroys it, and so does `close`.
 */
export async function connectGuest(stream: Duplex, options: ConnectOptions): Promise<GuestSession> {
  const connection = await openConnection(stream, options);
  return {
    spawn: (command, options = {}) => spawn(connection, command, options),
    exec: async (command, { stdin, maxOutputBytes, env, workdir, signal } = {}) =>
      collect(await spawn(connection, command, { env, workdir, signal }), {
        stdin,
        maxOutputBytes,
      }),
    upload: (localPath, guestPath, { signal, ...hooks } = {}) =>
      withGuestFiles(connection, signal, (files) =>
        copy({ files: localFiles, path: localPath }, { files, path: fromHome(guestPath) }, hooks),
      ),
    download: (guestPath, localPath, { signal, ...hooks } = {}) =>
      withGuestFiles(connection, signal, (files) =>
        copy({ files, path: fromHome(guestPath) }, { files: localFiles, path: localPath }, hooks),
      ),
    ping: ({ signal } = {}) => connection.ping(signal),
    close: connection.close,
    closed: connection.closed,
    [Symbol.asyncDispose]: connection.close,
  };
}

/** SFTP starts in the home folder, but knows neither `~` nor the empty path. */
function fromHome(path: string): string {
  return path.replace(/^~(?=\/|$)/, ".") || ".";
}
