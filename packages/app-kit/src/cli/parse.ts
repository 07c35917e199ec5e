import { messageOf, OrchardError } from "@orchard/api-types";
import {
  type Command,
  type Group,
  type Invocation,
  isGroup,
  type Located,
  labelOf,
  usageOf,
} from "./command.ts";
import { kebabCase } from "./flags.ts";
import { flagsOf, flagsUnder, locate } from "./locate.ts";
import { suggest } from "./suggest.ts";
import { type Token, tokenize } from "./tokens.ts";

type FlagToken = Extract<Token, { kind: "flag" }>;

export type Request =
  | { readonly type: "help"; readonly about: Located }
  | { readonly type: "version" }
  | (Omit<Invocation, "signal"> & {
      readonly type: "run";
      readonly command: Command;
      readonly notices: readonly string[];
    });

/** What `argv` asks for. Throws `bad_request` if it cannot be understood. */
export function parseCommandLine(root: Group, argv: readonly string[]): Request {
  const { rest, ...located } = locate(root, argv);
  const { node } = located;
  const declared = flagsUnder(located);
  const tokens = tokenize(rest, declared);
  const words = tokens.filter((token) => token.kind === "word").map(({ text }) => text);
  const uses = tokens.filter((token) => token.kind === "flag");
  const isUsed = (key: string): boolean => uses.some(({ name }) => name === kebabCase(key));

  if (isGroup(node)) {
    // The first mistake is the one to name: what follows it may have been misread.
    for (const token of tokens) {
      if (token.kind === "word") refuseCommand(located, node, token.text);
      refuseUnknownFlags(located, [token]);
    }
    return isUsed("version") ? { type: "version" } : { type: "help", about: located };
  }
  if (isUsed("help")) return { type: "help", about: located };
  refuseUnknownFlags(located, uses);
  return {
    type: "run",
    command: node,
    flags: readFlags(node, uses),
    given: Object.keys(declared).filter(isUsed),
    args: readArgs(located, node, words),
    notices: Object.entries(declared)
      .filter(([key, { notice }]) => notice && isUsed(key))
      .map(([key, { notice }]) => `--${kebabCase(key)} ${notice}`),
  };
}

function readFlags({ flags = {} }: Command, uses: readonly FlagToken[]): Invocation["flags"] {
  const values = Object.entries(flags).map(([key, declared]) => {
    const name = kebabCase(key);
    const texts = uses
      .filter((use) => use.name === name)
      .map(({ spelling, value }) => {
        if (value !== undefined || !declared.placeholder) return value ?? "true";
        return refuse(`${spelling} needs a value: --${name} ${declared.placeholder}`);
      });
    return [key, naming(`--${name}`, () => declared.read(texts))];
  });
  return Object.fromEntries(values);
}

function readArgs(located: Located, command: Command, words: string[]): Invocation["args"] {
  const left = [...words];
  const values = Object.entries(command.args ?? {}).map(([key, declared]) => {
    const label = labelOf(key, declared);
    const taken = left.splice(0, declared.variadic ? left.length : 1);
    if (!declared.variadic && !taken[0]) refuse(`${label} is missing: ${usageOf(located)}`);
    return [key, naming(label, () => declared.read(taken))];
  });
  const [surplus] = left;
  if (surplus === undefined) return Object.fromEntries(values);
  const advice = /^(true|false)$/.test(surplus) ? `write --FLAG=${surplus}` : usageOf(located);
  return refuse(`unexpected argument ${JSON.stringify(surplus)}: ${advice}`);
}

function refuseUnknownFlags(located: Located, uses: readonly FlagToken[]): void {
  const known = Object.keys(flagsUnder(located)).map(kebabCase);
  const unknown = uses.find(({ name }) => !known.includes(name));
  if (!unknown) return;
  const visible = Object.entries(flagsOf(located)).filter(([, { hidden }]) => !hidden);
  const names = visible.map(([key]) => kebabCase(key));
  const meant = unknown.spelling.startsWith("--") && suggest(unknown.name, names);
  const advice = meant ? `did you mean --${meant}?` : `see "${located.path.join(" ")} --help"`;
  const takesWords =
    !isGroup(located.node) && Object.values(located.node.args ?? {}).some((arg) => arg.variadic);
  const aside = takesWords && !meant ? ", or put -- before arguments that start with a dash" : "";
  refuse(`unknown flag ${unknown.spelling}: ${advice}${aside}`);
}

function refuseCommand({ path }: Located, group: Group, word: string): never {
  const names = group.commands.map(({ name }) => name);
  // Where there is no choice, people leave the word out: `ssh NAME` for `ssh vm NAME`.
  const meant = suggest(word, names) ?? (names.length === 1 && `${names[0]} ${word}`);
  const advice = meant
    ? `did you mean "${[...path, meant].join(" ")}"?`
    : `"${path.join(" ")}" has ${names.join(", ")}`;
  return refuse(`unknown command ${JSON.stringify(word)}: ${advice}`);
}

function naming(label: string, read: () => unknown): unknown {
  try {
    return read();
  } catch (error) {
    return refuse(`${label} ${messageOf(error)}`);
  }
}

function refuse(message: string): never {
  throw new OrchardError("bad_request", message);
}
