import { checkEnvironment, Limit, messageOf, OrchardError } from "@orchard/api-types";
import * as z from "zod";
import { integer } from "../http/query.ts";
import type { StreamSpec } from "./command.ts";
import type { CommandSpec } from "./slots.ts";

const DEFAULT_TERMINAL = { rows: 24, cols: 80 };

const TRUE = ["1", "t", "T", "true", "True", "TRUE"];
const FALSE = ["0", "f", "F", "false", "False", "FALSE"];
const boolean = z
  .stringbool({ truthy: TRUE, falsy: FALSE, case: "sensitive", error: "must be true or false" })
  .optional();
const size = integer(0, 2 ** 32 - 1).default(0);
const sessionId = z.string().max(Limit.textLength).optional();

export const wait = integer(0, Limit.waitSeconds)
  .default(10)
  .describe("Seconds to wait for the VM to run and its SSH server to answer.");

export const streamQuery = z.object({
  command: z.string().optional().describe("A line for the guest's shell. Left out, to attach."),
  session: sessionId.describe("An id of your choice, which makes the command reconnectable."),
  cmux_session_id: sessionId.describe("Another name for `session`."),
  history: integer(0).optional().describe("Replays the frames above this watermark first."),
  interactive: boolean.describe("Keeps stdin open."),
  stdin: boolean.describe("Another name for `interactive`."),
  tty: boolean.describe("Runs the command on a terminal, with stdin open."),
  rows: size,
  cols: size,
  workdir: z.string().optional(),
  wait,
});

/** What to run, if anything. `url` has the `env[NAME]` parameters, whose values may be empty. */
export function specOf(query: z.output<typeof streamQuery>, url: string): StreamSpec | undefined {
  const { command, stdin, interactive = stdin ?? false, tty = false, rows, cols, workdir } = query;
  if (stdin !== undefined && stdin !== interactive) refuse("interactive and stdin disagree");
  if ((rows === 0) !== (cols === 0)) refuse("rows and cols go together: give both, or neither");
  if (command === undefined) return undefined;
  const terminal = tty ? (rows === 0 ? DEFAULT_TERMINAL : { rows, cols }) : undefined;
  const spec = { command, env: environmentOf(url), workdir, terminal };
  return { ...checkCommand(spec), interactive: interactive || tty };
}

/** Throws `bad_request` for what no shell could be given. */
export function checkCommand(spec: CommandSpec): CommandSpec {
  if (spec.command === "") refuse("command is required");
  for (const field of ["command", "workdir"] as const) {
    if (spec[field]?.includes("\0")) refuse(`${field} cannot hold a NUL character`);
  }
  try {
    checkEnvironment("env", spec.env ?? {});
  } catch (error) {
    refuse(messageOf(error));
  }
  return spec;
}

function environmentOf(url: string): Record<string, string> {
  const entries = [...new URL(url, "http://controller").searchParams].flatMap(([key, value]) => {
    const name = /^env\[(.*)\]$/s.exec(key)?.[1];
    return name === undefined ? [] : [[name, value]];
  });
  return Object.fromEntries(entries);
}

function refuse(message: string): never {
  throw new OrchardError("bad_request", message);
}
