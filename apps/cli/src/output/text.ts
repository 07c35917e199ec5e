type Entries = Readonly<Record<string, string | number>>;

export function oneLine(text: string): string {
  return text.replace(/\s*\n\s*/g, " ").trim();
}

/** `key: value` on a line each, in the order of the keys, or `none`. */
export function formatMap(map: Entries): string {
  const keys = Object.keys(map).sort();
  return keys.map((key) => `${key}: ${map[key]}`).join("\n") || "none";
}

/** `a=1,b=2`, as a flag takes them, in the order of the keys. */
export function formatPairs(map: Entries): string {
  const keys = Object.keys(map).sort();
  return keys.map((key) => `${key}=${map[key]}`).join(",");
}

/** Adds what a person would miss in one of Go Orchard's columns, which scripts get unchanged. */
export function withAside(text: string, aside: string | false): string {
  return aside && process.stdout.isTTY ? `${text} (${aside})` : text;
}

/** `a, b and 3 more`. */
export function abridge(names: readonly string[], shown: number): string {
  const more = names.length - shown;
  return names.slice(0, shown).join(", ") + (more > 0 ? ` and ${more} more` : "");
}
