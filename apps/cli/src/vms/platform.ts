import { type Architecture, isOrchardError, OrchardError, type VmSpec } from "@orchard/api-types";
import type { OrchardClient } from "@orchard/client-sdk";
import { DEFAULT_IMAGE, type SpecFlags } from "./spec-flags.ts";

/** The fields whose defaults depend on `--runtime`. */
export type Platform = Pick<VmSpec, "image" | "os" | "arch" | "runtime" | "driver">;

export async function platformOf(
  orchard: OrchardClient,
  { image, os, arch, runtime }: SpecFlags,
  signal: AbortSignal,
): Promise<Platform> {
  if (runtime !== "qemu") {
    return { image: image ?? DEFAULT_IMAGE, os: os ?? "darwin", arch: arch ?? "arm64", runtime };
  }
  if (!image) {
    const message = "--runtime qemu needs --image: the HTTPS URL or the path of a qcow2 file";
    throw new OrchardError("bad_request", message);
  }
  // Go Orchard's clients fail on a runtime that they do not know.
  return {
    image,
    os: os ?? "linux",
    arch: arch ?? (await qemuArch(orchard, signal)),
    runtime: "vetu",
    driver: "qemu",
  };
}

/** That of the cluster's QEMU workers if they agree, else this host's. */
async function qemuArch(orchard: OrchardClient, signal: AbortSignal): Promise<Architecture> {
  const workers = await orchard.workers.list({ signal }).catch((error: unknown) => {
    // An account may be allowed to create VMs and not to read.
    if (isOrchardError(error, "permission_denied")) return [];
    throw error;
  });
  const [arch, other] = new Set(workers.filter((w) => w.driver === "qemu").map((w) => w.arch));
  if (arch !== undefined && other === undefined) return arch;
  return process.arch === "arm64" ? "arm64" : "amd64";
}
