import { join } from "node:path";
import type { Vm } from "@orchard/api-types";
import type { Command } from "../host/command.ts";
import { DiskFile } from "./disk.ts";
import type { Accelerator, Tools } from "./tools.ts";

export interface Sockets {
  readonly qmp: string;
  readonly display: string;
}

/** For when neither the VM nor its worker names a size. QEMU's own 128 MiB boot no cloud image. */
const DEFAULT_CORES = 2;
const DEFAULT_MEMORY_MIB = 2048;

/**
 * Of what a user wrote, only numbers get here. Paths hold the operator's text and the VM's name, so
 * they are JSON where QEMU takes that, and escaped elsewhere.
 */
export function commandFor(
  tools: Tools,
  vm: Vm,
  folder: string,
  sockets: Sockets,
  accelerator: Accelerator | undefined,
): Command {
  const isArm = tools.arch === "arm64";
  const args = [
    ["-nodefaults", "-no-user-config"],
    ["-machine", isArm ? "virt,gic-version=max" : "q35"],
    tools.firmware ? ["-bios", tools.firmware] : [],
    // QEMU takes the first that works: a host that is itself a VM may offer one that does not.
    accelerator ? ["-accel", accelerator] : [],
    ["-accel", "tcg"],
    ["-cpu", "max"],
    ["-smp", `${vm.assignedCpu || vm.cpu || DEFAULT_CORES}`],
    ["-m", `${vm.assignedMemory || vm.memory || DEFAULT_MEMORY_MIB}M`],

    ["-blockdev", JSON.stringify(diskIn(folder))],
    // By default, a full disk on the host would pause the guest without a word.
    ["-device", "virtio-blk-pci,drive=disk,bootindex=0,werror=report"],
    ["-blockdev", JSON.stringify(seedIn(folder))],
    ["-device", "virtio-blk-pci,drive=seed"],

    ["-netdev", "user,id=net"],
    ["-device", "virtio-net-pci,netdev=net,romfile="],
    ["-device", "virtio-rng-pci"],

    ["-device", isArm ? "virtio-gpu-pci" : "VGA"],
    ["-device", "qemu-xhci", "-device", "usb-kbd", "-device", "usb-tablet"],
    ["-display", "none", "-vnc", `unix:${escapeCommas(sockets.display)}`],
    ["-chardev", "stdio,id=console,signal=off", "-serial", "chardev:console"],
    ["-chardev", `socket,id=qmp,server=on,wait=off,path=${escapeCommas(sockets.qmp)}`],
    ["-mon", "chardev=qmp,mode=control"],
  ];
  return { program: tools.emulator, args: args.flat(), env: tools.env };
}

/** The whole chain is spelt out, so that QEMU follows no name that it finds in a file. */
function diskIn(folder: string): object {
  const qcow2 = (name: string): object => ({
    driver: "qcow2",
    file: { driver: "file", filename: join(folder, name) },
  });
  return {
    "node-name": "disk",
    ...qcow2(DiskFile.overlay),
    discard: "unmap",
    backing: { ...qcow2(DiskFile.base), "read-only": true, backing: null },
  };
}

/** QEMU shows a folder as a FAT disk, which cloud-init finds by its label. No ISO is needed. */
function seedIn(folder: string): object {
  const dir = join(folder, DiskFile.seed);
  return { "node-name": "seed", driver: "vvfat", dir, label: "CIDATA", "read-only": true };
}

function escapeCommas(value: string): string {
  return value.replaceAll(",", ",,");
}
