import { existsSync, rmSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { settingsOf, waitFor } from "../../shared/control.mjs";
import { Failure } from "../../shared/failure.mjs";
import { writeJson } from "../../shared/files.mjs";
import { addressOf, bootGuest } from "../../shared/guest.mjs";
import { tryLock } from "../../shared/locks.mjs";
import { onEndRequest } from "../../shared/run.mjs";
import { randomMac } from "../../shared/storage.mjs";
import { noSuchVm } from "../failure.mjs";
import { checkRunOptions, runOptions, startNetwork } from "../run-options.mjs";
import { parseShares } from "../shares.mjs";
import { home, leaseOf, localVms, vmNamed } from "../storage.mjs";

export const syntax = { names: ["name"], options: runOptions };

const MACOS_SLOTS = ["first", "second"];

export default async function run([name], options) {
  const vm = vmNamed(name);
  if (!vm.config()) throw new Failure(1, `Error: ${noSuchVm(name).message}`);
  checkRunOptions(options, vm.config());
  const shares = parseShares(options.dir ?? []);

  // A SIGINT during start-up is lost.
  let lostInterrupts = 0;
  const report = () => writeJson(join(vm.folder, "run.json"), { options, shares, lostInterrupts });
  const loseInterrupt = () => {
    lostInterrupts++;
    report();
  };
  let onInterrupt = loseInterrupt;
  process.on("SIGINT", () => onInterrupt());
  report();
  await waitFor(() => !settingsOf(home).holdStart);

  let server;
  let suspendable = options.suspendable;
  const powerOff = async (words) => {
    say(words);
    await server?.close();
    process.exit(0);
  };
  onInterrupt = () => {
    if (settingsOf(home).ignoreStop) return loseInterrupt();
    onInterrupt = () => {};
    powerOff("Stopping VM...");
  };
  process.on("SIGUSR1", () => suspend(vm, suspendable));
  process.on("SIGUSR2", () => say("Requesting guest OS to stop..."));

  takeLocks(vm);
  const { resolvers } = startNetwork(options);
  if (existsSync(vm.snapshot)) {
    say("restoring VM state from a snapshot...");
    const { failRestore } = settingsOf(home);
    if (failRestore) throw new Failure(1, failRestore);
    rmSync(vm.snapshot);
    say("resuming VM...");
    suspendable = true;
  }
  // A test ends the guest by giving the words that Tart would print.
  onEndRequest(vm, powerOff);

  await waitFor(() => !settingsOf(home).holdBoot);
  const { mac } = vm.config();
  const address = addressOf(mac);
  server = await bootGuest({ home, address, folder: vm.disk, settings: settingsOf(home) });
  writeJson(leaseOf(mac), { address, resolvers });
}

function takeLocks(vm) {
  if (!tryLock(vm.lock)) throw new Failure(2, `VM "${vm.name}" is already running!`);
  const config = vm.config();
  const others = localVms().filter((other) => other.name !== vm.name && other.pid());
  if (others.some((other) => other.config()?.mac === config.mac)) {
    say("There is already a running VM with the same MAC address!");
    vm.save({ ...config, mac: randomMac() });
    rmSync(vm.snapshot, { force: true });
  }
  if (config.os === "darwin" && !MACOS_SLOTS.some((slot) => tryLock(join(home, "slots", slot)))) {
    const names = others.map((other) => other.name).join(", ");
    throw new Failure(
      1,
      `The number of VMs exceeds the system limit (other running VMs: ${names})`,
    );
  }
}

/** What the guest has started in the background is left alone, as if it were in the snapshot. */
function suspend(vm, suspendable) {
  say("pausing VM to take a snapshot...");
  if (!suspendable || settingsOf(home).failSnapshot) {
    say("Failed to suspend the VM: The virtual machine failed to save.");
    process.exit(1);
  }
  writeFileSync(vm.snapshot, "");
  say("snapshot created successfully! shutting down the VM...");
  process.exit(0);
}

/** Tart does not handle SIGPIPE, so a line that nobody reads is its last. */
function say(line) {
  try {
    writeSync(1, `${line}\n`);
  } catch {
    process.kill(process.pid, "SIGKILL");
  }
}
