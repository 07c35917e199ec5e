import { existsSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Architecture } from "@orchard/api-types";
import { mayUseKvm } from "../checks/kvm.ts";
import { RuntimeError } from "../errors.ts";
import { type CommandResult, runCommand } from "../host/command.ts";
import { type Environment, findProgram } from "../host/environment.ts";
import { linesOf, tidy } from "../hypervisor/failures.ts";

/** What this host has of QEMU. */
export interface Tools {
  readonly arch: Architecture;
  readonly emulator: string;
  readonly qemuImg: string;
  /** UEFI, for arm64. On amd64, QEMU brings a BIOS. */
  readonly firmware?: string;
  /** The worker's own may hold its token, and QEMU is what a hostile guest would break into. */
  readonly env: Environment;
}

export type Accelerator = "kvm" | "hvf";

const EMULATORS = { amd64: "qemu-system-x86_64", arm64: "qemu-system-aarch64" };
const DEBIAN_PACKAGES = {
  amd64: "qemu-system-x86 qemu-utils",
  arm64: "qemu-system-arm qemu-efi-aarch64 qemu-utils",
};
/** Under QEMU's prefix: its own build and Homebrew's, then Debian's, then Fedora's and Arch's. */
const ARM_FIRMWARE = [
  "share/qemu/edk2-aarch64-code.fd",
  "share/qemu-efi-aarch64/QEMU_EFI.fd",
  "share/edk2/aarch64/QEMU_EFI.fd",
];

export function findTools(env: Environment, arch: Architecture): Tools {
  function missing(complaint: string): never {
    const command =
      process.platform === "darwin"
        ? '"brew install qemu"'
        : `"apt install ${DEBIAN_PACKAGES[arch]}", or your system's equivalent`;
    throw new RuntimeError("host_fault", `${complaint}: install it with ${command}`);
  }
  const locate = (name: string): string =>
    findProgram(name, env) ?? missing(`${name} is not on PATH`);

  const emulator = locate(EMULATORS[arch]);
  const qemuImg = locate("qemu-img");
  const firmware =
    arch === "arm64"
      ? (findFirmware(emulator) ?? missing("QEMU's UEFI firmware is missing"))
      : undefined;
  return { arch, emulator, qemuImg, firmware, env: { PATH: env.PATH, TMPDIR: env.TMPDIR } };
}

/** The hardware virtualization that this user may try, if any. */
export function findAccelerator(): Accelerator | undefined {
  if (process.platform === "darwin") return "hvf";
  return mayUseKvm() ? "kvm" : undefined;
}

/** `complaint` is its first line on stderr, which names the cause. */
export async function runQemuImg(
  { qemuImg, env }: Tools,
  args: readonly string[],
  signal: AbortSignal,
): Promise<CommandResult & { readonly complaint: string }> {
  const result = await runCommand({ program: qemuImg, args, env }, { signal });
  return { ...result, complaint: tidy(linesOf(result.stderr)[0] ?? "qemu-img gave no reason") };
}

function findFirmware(emulator: string): string | undefined {
  const prefixes = [dirname(dirname(realpathSync(emulator))), "/usr"];
  return prefixes
    .flatMap((prefix) => ARM_FIRMWARE.map((path) => join(prefix, path)))
    .find((path) => existsSync(path));
}
