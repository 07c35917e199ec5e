import { arg } from "./args.ts";
import { defineCommand, type Group, type Located, type Program } from "./command.ts";
import { completionScript, SHELLS } from "./completion-scripts.ts";
import { parseCommandLine } from "./parse.ts";

/** `program` with the commands that every program has. */
export function withBuiltIns(program: Program): Group {
  const completion = defineCommand({
    name: "completion",
    summary: "Print a script that completes commands and flags",
    description: `For bash, add this to ~/.bashrc: eval "$(${program.name} completion bash)"`,
    args: { shell: arg.choice({ summary: SHELLS.join(", "), choices: SHELLS }) },
    examples: [
      { summary: "Install it for zsh", args: `zsh > "$fpath[1]/_${program.name}"` },
      {
        summary: "Install it for fish",
        args: `fish > ~/.config/fish/completions/${program.name}.fish`,
      },
    ],
    async run({ args }): Promise<void> {
      process.stdout.write(completionScript(args.shell, program.name));
    },
  });
  const help = defineCommand({
    name: "help",
    summary: "Show the help of a command",
    args: { command: arg.rest({ summary: "The command's name" }) },
    examples: [{ summary: "Read about completion", args: "completion" }],
    async run({ args }): Promise<void> {
      const request = parseCommandLine(root, ["--help", ...args.command]);
      if (request.type === "help") await printHelp(request.about);
    },
  });
  const root: Group = { ...program, commands: [...program.commands, completion, help] };
  return root;
}

export async function printHelp(about: Located): Promise<void> {
  const { renderHelp } = await import("./help.ts");
  process.stdout.write(await renderHelp(about));
}
