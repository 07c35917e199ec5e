// What programs may rest on. These records may only change in ways that keep every program working.
// After an addition, run: pnpm test e2e/compatibility --update
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { program } from "../../apps/cli/src/program.ts";
import { kebabCase } from "../../packages/app-kit/src/cli/flags.ts";
import { startInProcess } from "../support/in-process.ts";
import { ROOT } from "../support/processes.ts";
import { exportsOf, signaturesOf } from "./declarations.ts";

const asRecord = (lines: string[]) => `${lines.sort().join("\n")}\n`;

/** Each entry point of each package, with its built declarations. */
const ENTRIES = ["packages", "apps"]
  .flatMap((group) => readdirSync(join(ROOT, group)).map((name) => join(ROOT, group, name)))
  .flatMap((folder) => {
    const { name, exports = {} } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    return Object.entries(exports).flatMap(([entry, { types }]) =>
      types ? [[join(name, entry), join(folder, types)]] : [],
    );
  });

it("exports what is on record", async () => {
  const lines = ENTRIES.flatMap(([entry, file]) =>
    exportsOf(file).map((name) => `${entry} ${name}`),
  );
  await expect(asRecord(lines)).toMatchFileSnapshot("surface/exports.txt");
});

it("has the signatures that are on record", async () => {
  // The OpenAPI document records the schemas, and zod's types are hard to read.
  const sections = ENTRIES.filter(([entry]) => entry !== "@orchard/api-types/schemas").map(
    ([entry, file]) => [`// ${entry}`, ...signaturesOf(file), ""].join("\n"),
  );
  await expect(asRecord(sections)).toMatchFileSnapshot("surface/signatures.txt");
});

function linesOf({ name, commands, args = {}, flags = {} }, parent = "") {
  const command = `${parent}${name}`;
  if (commands) return commands.flatMap((child) => linesOf(child, `${command} `));
  return [
    [command, ...Object.keys(args).map((arg) => `<${arg}>`)].join(" "),
    ...Object.entries(flags).map(([key, { short, placeholder, choices, default: preset }]) =>
      [
        `${command} --${kebabCase(key)}`,
        short && `-${short}`,
        choices?.join("|") ?? (placeholder && "VALUE"),
        preset !== undefined && `(${preset})`,
      ]
        .filter(Boolean)
        .join(" "),
    ),
  ];
}

it("has the commands and flags that are on record, hidden ones too", async () => {
  await expect(asRecord(linesOf(program))).toMatchFileSnapshot("surface/cli.txt");
});

it("serves the OpenAPI document that is on record", async () => {
  const { url } = await startInProcess();
  const document = await (await fetch(`${url}/v1/openapi.yaml`)).text();
  await expect(document).toMatchFileSnapshot("surface/openapi.yaml");
});
