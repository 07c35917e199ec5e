import { printable } from "@orchard/app-kit/cli";
import { checkHost, type HostCheck } from "@orchard/runtimes";
import type { DoctorFlags } from "./doctor-command.ts";
import { dataDirOf } from "./plan.ts";
import { detectRuntime } from "./runtime-choice.ts";

/** Prints every check, and returns the exit code. */
export async function examineHost(flags: DoctorFlags, signal: AbortSignal): Promise<number> {
  const checks = await runChecks(flags, signal);
  const text = flags.output ? JSON.stringify(checks, undefined, 2) : printable(describe(checks));
  process.stdout.write(`${text}\n`);
  return checks.some(({ status }) => status === "error") ? 1 : 0;
}

async function runChecks(flags: DoctorFlags, signal: AbortSignal): Promise<HostCheck[]> {
  const dataDir = dataDirOf(flags, process.env);
  const chosen = flags.runtime ?? (await detectRuntime());
  const driver = chosen ?? (process.platform === "darwin" ? "tart" : "vetu");
  const checks = await checkHost({ driver, dataDir }, signal);
  if (chosen) return checks;
  // Unless it is told to, `worker run` does not take a Vetu that has no KVM.
  return checks.map((check) =>
    check.code === "kvm" && "fix" in check ? { ...check, status: "error" } : check,
  );
}

function describe(checks: readonly HostCheck[]): string {
  const statusWidth = Math.max(...checks.map(({ status }) => status.length));
  const codeWidth = Math.max(...checks.map(({ code }) => code.length));
  const row = (status: string, code: string, text: string): string =>
    `${status.padEnd(statusWidth)}  ${code.padEnd(codeWidth)}  ${text}`;
  return checks
    .flatMap((check) => [
      row(check.status, check.code, check.message),
      ...("fix" in check ? [row("", "", `Fix: ${check.fix}`)] : []),
    ])
    .join("\n");
}
