import { access } from "node:fs/promises";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { RuntimeError, type RuntimeErrorCode } from "../errors.ts";
import { type Command, type CommandOptions, runCommand } from "../host/command.ts";
import { type Environment, findProgram } from "../host/environment.ts";
import { type FailureWords, findFailure } from "./failures.ts";

/** Tart and Vetu: command lines of one design, each with its own words and its own surprises. */
export interface Hypervisor {
  /** Of its executable. It keeps its VMs in `$NAME_HOME`, or else in `~/.name`. */
  readonly name: "tart" | "vetu";
  readonly howToInstall: string;
  readonly failures: FailureWords;
}

export interface Invocation {
  readonly verb: string;
  /** Each with its value, as `--name=value`, so that no value is read as a flag. */
  readonly flags?: readonly string[];
  readonly names?: readonly string[];
  /** More variables, for this process alone. */
  readonly env?: Environment;
  /** Is kept out of an error, which may quote a registry's answer. */
  readonly secret?: string;
}

interface CallOptions extends CommandOptions {
  /** The code of a failure that the program's words do not explain. By default, `host_fault`. */
  readonly blame?: RuntimeErrorCode;
}

export interface Cli {
  readonly name: string;
  /** The path of the executable. */
  readonly program: string;
  readonly home: string;
  readonly env: Environment;
  folderOf(name: string): string;
  commandFor(invocation: Invocation): Command;
  /** Runs the program to its end, and gives its stdout. */
  call(invocation: Invocation, options: CallOptions): Promise<string>;
  /** Whether a VM's name is taken, without the cost of a process. */
  hasFolder(name: string): Promise<boolean>;
}

export function openCli(hypervisor: Hypervisor, givenEnv: Environment): Cli {
  const { name } = hypervisor;
  const program = locate(hypervisor, givenEnv);
  const variable = homeVariableOf(hypervisor);
  const home = homeOf(hypervisor, givenEnv);
  const folderOf = (vm: string): string => join(home, "vms", vm);
  // Absolute, because `run` has another working directory than the other commands.
  const env = { ...givenEnv, [variable]: givenEnv[variable] ? home : undefined };

  function commandFor({ verb, flags = [], names = [], env: more }: Invocation): Command {
    const args = [verb, ...flags, ...(names.length > 0 ? ["--", ...names] : [])];
    return { program, args, env: { ...env, ...more } };
  }

  async function call(invocation: Invocation, options: CallOptions): Promise<string> {
    const { exitCode, stdout, stderr } = await runCommand(commandFor(invocation), options);
    if (exitCode === 0) return stdout;
    const words = invocation.secret ? stderr.replaceAll(invocation.secret, "***") : stderr;
    const failure = findFailure(words, hypervisor.failures);
    const code = failure?.code ?? (exitCode === null ? undefined : options.blame) ?? "host_fault";
    const reason = failure?.message ?? (exitCode === null ? "killed" : `exit code ${exitCode}`);
    throw new RuntimeError(code, `${name} ${invocation.verb} failed: ${reason}`);
  }

  return {
    name,
    program,
    home,
    env,
    folderOf,
    commandFor,
    call,
    hasFolder: (vm) =>
      access(folderOf(vm)).then(
        () => true,
        () => false,
      ),
  };
}

export function homeOf(hypervisor: Hypervisor, env: Environment): string {
  const usual = join(env.HOME ?? homedir(), `.${hypervisor.name}`);
  return resolve(env[homeVariableOf(hypervisor)] || usual);
}

function homeVariableOf({ name }: Hypervisor): string {
  return `${name.toUpperCase()}_HOME`;
}

function locate({ name, howToInstall }: Hypervisor, env: Environment): string {
  const program = findProgram(name, env);
  if (program !== undefined) return program;
  throw new RuntimeError("host_fault", `${name} is not on PATH: ${howToInstall}`);
}
