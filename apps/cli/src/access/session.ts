import { isOrchardError, OrchardError, type Vm } from "@orchard/api-types";
import type { VmHandle } from "@orchard/client-sdk";
import { GuestError, type GuestSession, waitForGuest } from "@orchard/guest";
import { withDeadline } from "../deadline.ts";
import { withProgress } from "../output/progress.ts";
import { reportingTo } from "../vms/wait.ts";
import { type Keys, loadKeys } from "./keys.ts";
import { type AccessOptions, chooseLogin, type Login, readIfAllowed } from "./login.ts";

/** A first boot may start its SSH server before it sets the password. */
const BOOT_LOGIN_GRACE_MS = 10_000;
/** Bounds the single attempt of `--wait 0`. */
const ATTEMPT_SECONDS = 30;

export interface SshOptions extends AccessOptions {
  readonly identityFile: string | undefined;
}

/** Logs in, waiting first for the VM to run and then for its SSH server to answer. */
export async function openSession(handle: VmHandle, options: SshOptions): Promise<GuestSession> {
  return logIn(handle, await loadKeys(options.identityFile, options.signal), options);
}

/** The same, for a caller that has loaded the keys already. */
export async function logIn(
  handle: VmHandle,
  keys: Keys,
  options: AccessOptions,
): Promise<GuestSession> {
  const { wait, signal } = options;
  const found = await readIfAllowed(handle, signal);
  const login = { ...chooseLogin(options, found, keys.privateKey !== undefined), ...keys };
  if (wait === 0 && found?.status === "pending") {
    throw new OrchardError("timeout", `VM "${handle.name}" is not running yet: raise --wait`);
  }

  const waiting = `waiting for SSH in VM "${handle.name}"`;
  const timeoutMs = (wait || ATTEMPT_SECONDS) * 1000;
  return withProgress(waiting, ({ report, latest }) =>
    withDeadline({ timeoutMs, signal, explain: latest }, async (signal) => {
      let vm: Vm | undefined = found;
      if (vm && (vm.status !== "running" || vm.powerState !== "running")) {
        vm = await handle.waitFor("running", { signal, ...reportingTo(report) });
        report(waiting);
      }
      return waitForGuest((signal) => handle.connect(22, { signal, waitSeconds: wait }), login, {
        signal,
        loginGraceMs: vm?.conditions.ready === false ? BOOT_LOGIN_GRACE_MS : 0,
        onAttemptFailed(error: GuestError): void {
          if (isHopeless(error.cause)) throw error.cause;
          if (wait === 0) throw error;
          report(`${waiting}: ${error.message}`);
        },
      });
    }),
  ).catch((error: unknown) => {
    throw explainRefusal(error, handle.name, login);
  });
}

function isHopeless(error: unknown): boolean {
  return isOrchardError(
    error,
    "not_found",
    "vm_failed",
    "failed_precondition",
    "unauthenticated",
    "permission_denied",
    "upgrade_required",
    "untrusted",
  );
}

function explainRefusal(
  error: unknown,
  name: string,
  { username, privateKey }: Login & Keys,
): unknown {
  if (!(error instanceof GuestError) || error.code !== "login_refused") return error;
  const secret = privateKey === undefined ? "--password" : "that the VM has authorized this key";
  const message = `VM "${name}" refused the login "${username}": check --username and ${secret}`;
  return new OrchardError("ssh_failed", message, { cause: error });
}
