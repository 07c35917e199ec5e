import { printable } from "@orchard/app-kit/cli";
import { eastAsianWidth } from "get-east-asian-width";

export type Row = readonly string[];

/**
 * Go Orchard's layout, which scripts parse: every cell is padded, the last too, and cells are
 * joined by a tab. A cell with several lines continues under blank neighbours.
 */
export function formatTable(rows: readonly Row[]): string {
  const lines = rows.flatMap(toLines);
  const widths: number[] = [];
  for (const line of lines) {
    for (const [column, cell] of line.entries()) {
      widths[column] = Math.max(widths[column] ?? 0, widthOf(cell));
    }
  }
  const pad = (cell: string, column: number): string =>
    cell + " ".repeat((widths[column] ?? 0) - widthOf(cell));
  return lines.map((line) => `${line.map(pad).join("\t")}\n`).join("");
}

function toLines(row: Row): Row[] {
  const cells = row.map((cell) => printable(cell).split("\n"));
  const height = Math.max(...cells.map((cell) => cell.length));
  return Array.from({ length: height }, (_, line) => cells.map((cell) => cell[line] ?? ""));
}

/** How many columns of a terminal `text` takes. */
export function widthOf(text: string): number {
  let width = 0;
  for (const character of text) width += eastAsianWidth(character.codePointAt(0) ?? 0);
  return width;
}
