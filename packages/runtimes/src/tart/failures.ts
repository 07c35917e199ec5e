import type { Remains } from "../guests/supervisor.ts";
import {
  CHECK_LOGIN,
  explainFailedRun,
  type FailureWords,
  FULL_DISK,
  findFailure,
  type KnownFailure,
  linesOf,
  NO_SUCH_IMAGE,
  tidy,
} from "../hypervisor/failures.ts";
import type { GuestExit } from "../runtime.ts";

const KNOWN_FAILURES: readonly KnownFailure[] = [
  { pattern: /number of VMs exceeds the system limit/, code: "vm_limit" },
  FULL_DISK,
  {
    pattern: /SecKeyCreateRandomKey|Failed to generate keypair|with the Security Server/,
    code: "host_fault",
    advice: "unlock the worker's login keychain with `security unlock-keychain`",
  },
  {
    pattern: /softnet not found in PATH|root privileges are required/,
    code: "host_fault",
    advice: "install Softnet on the worker and make it setuid root",
  },
  { pattern: /Softnet process terminated|Failed to lock auxiliary|TART_HOME/, code: "host_fault" },
  // Not the host's fault: VMs that ask for nothing so new still run.
  { pattern: /Unknown option/, advice: "the VM needs a newer Tart on its worker" },
  {
    pattern: /AuthFailed|UnexpectedHTTPStatusCode\(.*code: 40[13]/,
    code: "bad_image",
    advice: CHECK_LOGIN,
  },
  {
    pattern: /UnexpectedHTTPStatusCode\(.*code: 404/,
    code: "bad_image",
    advice: NO_SUCH_IMAGE,
  },
  { pattern: /failed to parse remote name|host macOS version is outdated/, code: "bad_image" },
  {
    pattern: /larger than the current disk size|LessThanMinimalResources|is invalid for/,
    code: "bad_spec",
  },
  {
    pattern: /nested virtualization|only suspend macOS|no bridge interfaces|mutually exclusive/i,
    code: "bad_spec",
  },
  { pattern: /invalid --dir syntax|directory sharing|(memorySize|CPUCount)/i, code: "bad_spec" },
];

export const TART_FAILURES: FailureWords = {
  known: KNOWN_FAILURES,
  noise:
    /^(Failed to perform garbage collection|Usage: |Help: |See 'tart |restoring VM|resuming VM)/,
};

/** `tart run` exits 0 after a crash as after a shutdown, so only its log tells them apart. */
export function explainExit(remains: Remains): GuestExit {
  const { log } = remains;
  const crash = linesOf(log).find((line) => /due to error: |disconnected with error/.test(line));
  if (crash) return { message: `the VM crashed: ${tidy(crash)}` };
  if (log.includes("guest has stopped the virtual machine")) {
    return { message: "the guest shut itself down" };
  }
  if (wasSuspended(log)) return { message: "the VM was suspended" };
  if (log.includes("Stopping VM...")) return { message: "the VM was stopped" };
  const exit = explainFailedRun("tart", remains, TART_FAILURES);
  if (!hasBadSnapshot(log)) return exit;
  const message = `the VM could not be resumed, so its next start is a new boot from its disk: ${exit.message}`;
  return { ...exit, message };
}

/** Whether a resume failed, for a cause other than those of the host that can be put right. */
export function hasBadSnapshot(log: string): boolean {
  if (!log.includes("restoring VM") || log.includes("resuming VM")) return false;
  const code = findFailure(log, TART_FAILURES)?.code;
  return code !== "vm_limit" && code !== "host_fault";
}

export function wasSuspended(log: string): boolean {
  return log.includes("snapshot created successfully");
}
