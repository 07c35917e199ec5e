import { OrchardError } from "@orchard/api-types";
import type { Dial, Runtime } from "@orchard/runtimes";

/** The values of `--runtime`. */
export const RUNTIME_CHOICES = ["tart", "vetu", "qemu", "local", "synthetic"] as const;

export type RuntimeChoice = (typeof RUNTIME_CHOICES)[number];

/** The hypervisor that this host has, if any. */
export async function detectRuntime(): Promise<RuntimeChoice | undefined> {
  const { isTartInstalled, isVetuUsable } = await import("@orchard/runtimes");
  if (isTartInstalled()) return "tart";
  return isVetuUsable() ? "vetu" : undefined;
}

/** Never `local` unasked: it would run other people's jobs straight on this host. */
export async function chooseRuntime(
  flags: {
    readonly runtime?: RuntimeChoice;
    readonly synthetic: boolean;
  },
  dataDir: string,
  signal: AbortSignal,
): Promise<RuntimeChoice> {
  const choice = flags.synthetic ? "synthetic" : (flags.runtime ?? (await detectRuntime()));
  if (choice) return choice;
  const hypervisor =
    process.platform === "darwin"
      ? 'Tart ("brew install cirruslabs/cli/tart")'
      : "Vetu (https://github.com/cirruslabs/vetu), which needs /dev/kvm";
  const complaint = (await hasQemu(dataDir, signal))
    ? `no default hypervisor is usable, but QEMU is on PATH: pass --runtime qemu for Linux VMs, or install ${hypervisor}`
    : `no usable hypervisor was found on PATH: install ${hypervisor}`;
  throw new OrchardError(
    "bad_config",
    `${complaint}; or, to try Orchard with no VMs and no isolation, pass --runtime local`,
  );
}

async function hasQemu(dataDir: string, signal: AbortSignal): Promise<boolean> {
  const { checkHost } = await import("@orchard/runtimes");
  const checks = await checkHost({ driver: "qemu", dataDir }, signal);
  return checks.some(({ code, status }) => code === "runtime" && status !== "error");
}

interface QemuFlags {
  readonly imageDir?: string;
  readonly emulate?: boolean;
}

export function checkQemuFlags(choice: RuntimeChoice, { imageDir, emulate }: QemuFlags): void {
  // It would mean the working directory, which a script with an unset variable does not.
  if (imageDir === "") throw new OrchardError("bad_request", "--image-dir needs a folder");
  if (choice === "qemu" || !(imageDir || emulate)) return;
  const flag = imageDir ? "--image-dir" : "--emulate";
  throw new OrchardError("bad_request", `${flag} is for --runtime qemu, not for ${choice}`);
}

export async function openRuntime(
  choice: RuntimeChoice,
  dataDir: string,
  { dial, imageDir, emulate }: QemuFlags & { readonly dial?: Dial } = {},
): Promise<Runtime> {
  checkQemuFlags(choice, { imageDir, emulate });
  const runtimes = await import("@orchard/runtimes");
  switch (choice) {
    case "tart":
      return runtimes.createTartRuntime({ dataDir, dial });
    case "vetu":
      return runtimes.createVetuRuntime({ dataDir, dial });
    case "qemu": {
      const { createTrust } = await import("@orchard/tls-trust");
      const agent = createTrust().createAgent();
      return runtimes.createQemuRuntime({ dataDir, imageDir, emulate, agent });
    }
    case "local":
      return runtimes.createLocalRuntime({ dataDir });
    case "synthetic":
      return runtimes.createSyntheticRuntime();
  }
}
