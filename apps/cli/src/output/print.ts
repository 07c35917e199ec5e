import { OrchardError } from "@orchard/api-types";
import { printable } from "@orchard/app-kit/cli";
import type { OutputFlags } from "./flags.ts";
import { formatTable, type Row } from "./table.ts";
import { oneLine } from "./text.ts";

/** The ways to show one answer. */
export interface Views {
  /** In the API's spelling. */
  wire(): unknown;
  text(wide: boolean): string;
  quiet(): string;
}

export interface Column<Item> {
  readonly title: string;
  /** Shown only by `-o wide`. */
  readonly wide?: boolean;
  cell(item: Item): string;
}

/** How a kind of resource is shown. */
export interface Presentation<Item> {
  encode(item: Item): object;
  /** What `get NAME/FIELD` looks in, if not in what `encode` gives. */
  fields?(item: Item): object;
  /** For `list`, each item on one line. */
  readonly columns: readonly Column<Item>[];
  /** For `get`, a row each. */
  readonly details: readonly Column<Item>[];
}

export function checkOutputFlags({ output, quiet }: OutputFlags): void {
  if (quiet && output) throw new OrchardError("bad_request", "give either -q or -o, not both");
}

export async function print({ output, quiet }: OutputFlags, views: Views): Promise<void> {
  checkOutputFlags({ output, quiet });
  if (output === "json") process.stdout.write(`${JSON.stringify(views.wire(), undefined, 2)}\n`);
  else if (output === "yaml") process.stdout.write(await formatYaml(views.wire()));
  else process.stdout.write(quiet ? views.quiet() : views.text(output === "wide"));
}

export function listViews<Item extends { readonly name: string }>(
  items: readonly Item[],
  { encode, columns }: Presentation<Item>,
): Views {
  return {
    wire: () => items.map(encode),
    quiet: () => items.map(({ name }) => `${printable(name)}\n`).join(""),
    text(wide: boolean): string {
      const shown = columns.filter((column) => wide || !column.wide);
      const rows = items.map((item) => shown.map(({ cell }) => oneLine(cell(item))));
      return formatTable([shown.map(({ title }) => title), ...rows]);
    },
  };
}

export function detailViews<Item extends { readonly name: string }>(
  item: Item,
  { encode, details }: Presentation<Item>,
): Views {
  return {
    wire: () => encode(item),
    quiet: () => `${printable(item.name)}\n`,
    text(wide: boolean): string {
      const shown = details.filter((detail) => wide || !detail.wide);
      return formatTable(shown.map(({ title, cell }): Row => [title, cell(item)]));
    },
  };
}

export async function formatYaml(value: unknown): Promise<string> {
  // Loaded on demand, through a module of ours: a bundle loses the named exports of CommonJS.
  return (await import("./yaml.ts")).toYaml(value);
}
