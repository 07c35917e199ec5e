import type { Vm, VmIdentity } from "@orchard/api-types";
import { isRuntimeError, RuntimeError } from "../errors.ts";
import type { Handle, HandleStore } from "../guests/handles.ts";
import type { Disk, Driver } from "../guests/process-runtime.ts";
import { identify, killGroup } from "../host/processes.ts";
import { pullForVm } from "../images/store.ts";
import type { CreateOptions } from "../runtime.ts";
import type { Cli } from "./cli.ts";
import type { OciStore } from "./images.ts";

/** What differs in how the hypervisors make and delete a disk. */
export interface DiskRules {
  /** What the hypervisor calls the VM. */
  nameOf(vm: VmIdentity): string;
  /** What `clone` is given for an image. */
  sourceOf(image: string): string;
  /** Throws `bad_spec` for a VM that could not be run as asked. */
  check(vm: Vm): Promise<unknown>;
  /** Whether a failed `clone` says that its source is neither a VM nor a reference. */
  isUnknownSource(message: string, image: string): boolean;
  setFlags(vm: Vm): string[];
  /** The VM is gone on return, also if it never was, or if someone has started it by hand. */
  delete(name: string, signal: AbortSignal): Promise<void>;
}

export function createDisks(
  cli: Cli,
  rules: DiskRules,
  images: OciStore,
  handles: HandleStore,
): Pick<Driver, "images" | "makeDisk" | "removeDisk"> {
  /** Comes before `clone`, which replaces a VM of the same name even while it runs. */
  async function claim(vm: Vm, unfinished: Handle | undefined, signal: AbortSignal): Promise<void> {
    if (unfinished) return removeDisk(vm, unfinished, signal);
    if (await cli.hasFolder(rules.nameOf(vm))) {
      const message = `${cli.name} has a VM named ${rules.nameOf(vm)} that this worker did not make`;
      throw new RuntimeError("host_fault", `${message}: remove it with \`${cli.name} delete\``);
    }
    await handles.write(vm, {});
  }

  /** `clone` would pull a missing image itself, but alone and with no login. */
  async function obtain(vm: Vm, options: CreateOptions): Promise<string | undefined> {
    const { image } = vm;
    const mayUseCache = vm.imagePullPolicy !== "Always";
    const cached = mayUseCache ? await images.resolve(image, options.signal) : undefined;
    if (cached) return cached;
    await pullForVm(vm, image, options, (own) => images.pull(image, own));
    return images.resolve(image, options.signal);
  }

  async function clone(vm: Vm, options: CreateOptions): Promise<void> {
    let noted: Promise<unknown> | undefined;
    const onSpawn = (pid: number): void => {
      noted = Promise.allSettled([identify(pid).then((maker) => handles.write(vm, { maker }))]);
    };
    try {
      await cli.call(
        { verb: "clone", names: [rules.sourceOf(vm.image), rules.nameOf(vm)] },
        { signal: options.signal, onSpawn, blame: "bad_image" },
      );
    } catch (cause) {
      if (!isRuntimeError(cause) || !rules.isUnknownSource(cause.message, vm.image)) throw cause;
      throw unknownImage(vm, { cause });
    } finally {
      await noted;
    }
  }

  async function makeDisk(
    vm: Vm,
    unfinished: Handle | undefined,
    options: CreateOptions,
  ): Promise<Disk> {
    const { signal } = options;
    // A VM that could not be run is refused now, not after an hour's download.
    await rules.check(vm);
    // Tart makes a path of any name that is no reference, and not every controller checks.
    if (vm.image.split("/").includes("..")) throw unknownImage(vm);
    await claim(vm, unfinished, signal);
    // Before the clone: if the tag moves between the two, the VM seems older than it is, not newer.
    const imageFqn = isRemote(vm.image) ? await obtain(vm, options) : vm.image;
    await clone(vm, options);
    const set = { verb: "set", flags: rules.setFlags(vm), names: [rules.nameOf(vm)] };
    await cli.call(set, { signal });
    return { imageFqn };
  }

  async function removeDisk(vm: VmIdentity, handle: Handle, signal: AbortSignal): Promise<void> {
    // Left alone, the `clone` of a worker that was killed would bring the VM back.
    if (handle.maker) await killGroup(handle.maker);
    await rules.delete(rules.nameOf(vm), signal);
  }

  return { images, makeDisk, removeDisk };
}

function unknownImage({ image }: Vm, options?: ErrorOptions): RuntimeError {
  const message = `image ${JSON.stringify(image)} is neither a VM on this worker nor an OCI reference such as ghcr.io/cirruslabs/ubuntu:latest`;
  return new RuntimeError("bad_image", message, options);
}

/** A local name cannot hold a slash, and an OCI reference must. */
export function isRemote(image: string): boolean {
  return image.includes("/");
}

/** For a VM that someone has started by hand. If it has ended meanwhile, this fails harmlessly. */
export async function stopStray(cli: Cli, name: string, signal: AbortSignal): Promise<void> {
  const stop = { verb: "stop", flags: ["--timeout=5"], names: [name] };
  await cli.call(stop, { signal }).catch(() => {});
}
