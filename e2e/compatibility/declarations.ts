// Reads built `.d.ts` files. tsc starts each statement at the margin, which is all that this rests on.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const STATEMENT_START = /^(?=(?:import|export|declare|interface|type) )/m;
const LIST = /^(import|export) (?:type )?\{(.*?)\}(?: from "(.+)")?/s;
const DECLARATION =
  /^(export )?(?:declare )?(?:abstract )?(?:function|const|class|interface|type) ([\w$]+)/;

function readModule(file: string) {
  const text = readFileSync(file, "utf8").replace(/^\s*\/\*.*?\*\/\n?/gms, "");
  const module = { exported: [], declared: new Map(), imported: new Map() };
  for (const statement of text.split(STATEMENT_START)) {
    const [, keyword, list, from] = LIST.exec(statement) ?? [];
    const [, isExported, name] = DECLARATION.exec(statement) ?? [];
    if (name) {
      // Overloads share a name.
      module.declared.set(name, (module.declared.get(name) ?? "") + statement);
      if (isExported) module.exported.push(name);
    } else if (keyword) {
      for (const [, original, alias = original] of list.matchAll(
        /(?:type )?(\w+)(?: as (\w+))?/g,
      )) {
        if (keyword === "export") module.exported.push(alias);
        if (!from?.startsWith(".")) continue;
        const source = join(dirname(file), from.replace(/\.[jt]s$/, ".d.ts"));
        module.imported.set(alias, { file: source, name: original });
      }
    } else if (statement.startsWith("export")) {
      throw new Error(`${file} must export by name: ${statement}`);
    }
  }
  return module;
}

/** Types as well as values. */
export const exportsOf = (file: string): string[] => [...new Set(readModule(file).exported)];

/** The declarations of what `entry` exports, and of all in its package that those mention. */
export function signaturesOf(entry: string): string[] {
  const modules = new Map();
  const found = new Map<string, string>();

  function visit({ file, name }) {
    if (!modules.has(file)) modules.set(file, readModule(file));
    const { declared, imported } = modules.get(file);
    if (imported.has(name)) return visit(imported.get(name));
    if (!declared.has(name) || found.has(`${name} ${file}`)) return;
    const text = declared.get(name).replace(/^(?:export )?(?:declare )?/gm, "");
    found.set(`${name} ${file}`, text.trim());
    // Not the names of members and parameters.
    for (const [word] of text.matchAll(/[\w$]+\b(?!\??[:(])/g)) visit({ file, name: word });
  }

  for (const name of exportsOf(entry)) visit({ file: entry, name });
  return [...found.keys()].sort().map((key) => found.get(key));
}
