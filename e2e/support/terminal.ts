import { type IPty, spawn } from "@lydell/node-pty";
import { expect, onTestFinished } from "vitest";
import { cleanEnv, type LaunchOptions } from "./processes.ts";

export interface OnTerminal {
  readonly terminal: IPty;
  readonly exited: Promise<number>;
  /** All that the program has written so far. */
  screen(): string;
  shows(text: string | RegExp): Promise<void>;
}

/** Starts a program on a terminal of 120 by 30, and hangs up when the test ends. */
export function launchOnTerminal(
  program: string,
  args: readonly string[],
  { cwd, env }: Omit<LaunchOptions, "stdin">,
): OnTerminal {
  const settings = { cwd, env: cleanEnv({ ...env, TERM: "xterm" }), cols: 120, rows: 30 };
  const terminal = spawn(program, [...args], settings);
  const exited = new Promise<number>((resolve) => {
    terminal.onExit(({ exitCode }) => resolve(exitCode));
  });
  onTestFinished(async () => {
    terminal.kill();
    await exited;
  });
  let screen = "";
  terminal.onData((text) => {
    screen += text;
  });
  return {
    terminal,
    exited,
    screen: () => screen,
    shows: (text) => expect.poll(() => screen).toMatch(text),
  };
}
