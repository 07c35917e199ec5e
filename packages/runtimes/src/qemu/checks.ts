import { join } from "node:path";
import { type HostCheck, passed, type Subject, skipped } from "../checks/check.ts";
import { checkDisk } from "../checks/disk.ts";
import { checkProgram } from "../checks/program.ts";
import { HOST_ARCHITECTURE } from "../host/architecture.ts";
import type { Command } from "../host/command.ts";
import { findAccelerator, findTools } from "./tools.ts";

export function checkQemu({ dataDir, env, signal }: Subject): Promise<HostCheck[]> {
  function versionCommand(): Command {
    const tools = findTools(env, HOST_ARCHITECTURE);
    return { program: tools.emulator, args: ["--version"], env: tools.env };
  }
  const accelerator = findAccelerator();
  return Promise.all([
    checkProgram({ name: "QEMU", versionCommand }, signal),
    accelerator
      ? passed("kvm", `VMs run on ${accelerator.toUpperCase()}`)
      : skipped("kvm", "QEMU needs none, and without /dev/kvm emulates VMs, slowly"),
    checkDisk(join(dataDir, "qemu")),
  ]);
}
