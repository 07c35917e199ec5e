import { mkdir, readdir, readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import { localNameOf, parseLocalName, type VmIdentity } from "@orchard/api-types";
import { RuntimeError } from "../errors.ts";
import { ignoreMissing, writeAtomically } from "../host/files.ts";
import type { ProcessId } from "../host/processes.ts";
import type { Guest } from "../runtime.ts";

/** The `bootId` of a boot that Go Orchard's worker began, and whose startup script was its job. */
export const INHERITED_BOOT = "inherited";

/** One launch of a guest's process. */
export interface Launch {
  readonly process: ProcessId;
  /** Stays the same when a suspended guest resumes. */
  readonly bootId: string;
  readonly suspendable: boolean;
  readonly startedWith?: Guest["startedWith"];
  readonly netBridged?: boolean;
  readonly sshSocket?: string;
  /** Where QEMU listens. */
  readonly sockets?: { readonly qmp: string; readonly display: string };
}

/** All that another process needs to take a guest over. Having one is what owning it means. */
export interface Handle {
  /** Set once the disk is complete. */
  readonly disk?: { readonly imageFqn?: string };
  /** The helper that is making the disk. It may outlive a worker that is killed. */
  readonly maker?: ProcessId;
  /** The latest launch, whose process may have ended since. */
  readonly launch?: Launch;
  /** The latest launch was asked to end by saving the guest's memory. */
  readonly suspended?: boolean;
  /** Its file could not be read, so nothing else is known. Never saved. */
  readonly isDamaged?: boolean;
}

/** A folder for each guest, which holds its handle and whatever else its driver puts there. */
export interface HandleStore {
  readonly root: string;
  folderOf(vm: VmIdentity): string;
  identities(): Promise<VmIdentity[]>;
  read(vm: VmIdentity): Promise<Handle | undefined>;
  write(vm: VmIdentity, handle: Handle): Promise<void>;
  /** Deletes the whole folder. */
  delete(vm: VmIdentity): Promise<void>;
}

const HANDLE_VERSION = 1;

export async function openHandleStore(root: string): Promise<HandleStore> {
  await mkdir(root, { recursive: true, mode: 0o700 }).catch((cause: Error) => {
    const message = `cannot keep guests in ${root}: ${cause.message}`;
    throw new RuntimeError("host_fault", message, { cause });
  });
  const folderOf = (vm: VmIdentity): string => join(root, safeNameOf(vm));
  const pathOf = (vm: VmIdentity): string => join(folderOf(vm), "handle.json");

  return {
    root,
    folderOf,
    async identities(): Promise<VmIdentity[]> {
      const entries = (await readdir(root, { withFileTypes: true }).catch(ignoreMissing)) ?? [];
      return entries
        .filter((entry) => entry.isDirectory())
        .flatMap((entry) => parseLocalName(entry.name) ?? [])
        .filter(isSafe);
    },
    async read(vm): Promise<Handle | undefined> {
      if (!isSafe(vm)) return undefined;
      const text = await readFile(pathOf(vm), "utf8").catch(ignoreMissing);
      return text === undefined ? undefined : decode(text, pathOf(vm));
    },
    async write(vm, handle): Promise<void> {
      await mkdir(folderOf(vm), { recursive: true, mode: 0o700 });
      await writeAtomically(pathOf(vm), JSON.stringify({ version: HANDLE_VERSION, handle }));
    },
    async delete(vm): Promise<void> {
      if (isSafe(vm)) await rm(folderOf(vm), { recursive: true, force: true });
    },
  };
}

/** The name becomes a path, here and in the hypervisor, and `identities` must read it back. */
function isSafe(vm: VmIdentity): boolean {
  const name = localNameOf(vm);
  return /^[\w:.-]{1,255}$/.test(name) && parseLocalName(name)?.uid === vm.uid;
}

function safeNameOf(vm: VmIdentity): string {
  if (isSafe(vm)) return localNameOf(vm);
  throw new RuntimeError("bad_spec", `${JSON.stringify(localNameOf(vm))} cannot name a guest`);
}

function decode(text: string, path: string): Handle {
  let saved: { version?: number; handle?: Handle } | null;
  try {
    saved = JSON.parse(text);
  } catch {
    saved = null;
  }
  if (saved?.version === HANDLE_VERSION && saved.handle) return saved.handle;
  if ((saved?.version ?? 0) > HANDLE_VERSION) {
    throw new RuntimeError("host_fault", `${path} is from a newer Orchard: upgrade this worker`);
  }
  // Damaged from outside. The guest is still ours, and can be removed.
  return { isDamaged: true };
}
