import { OrchardError } from "@orchard/api-types";
import { printable, suggest } from "@orchard/app-kit/cli";
import type { Views } from "./print.ts";
import { formatGoTime } from "./time.ts";

const TIME_FIELD = /(At|_at|_seen)$/;

/** `NAME/field/subfield`. No name holds a slash. */
export function splitFieldPath(text: string): { name: string; path: string[] } {
  const [name = "", ...path] = text.split("/");
  // Go Orchard keeps a few fields in a structure called Meta.
  return { name, path: path[0]?.toLowerCase() === "meta" && path[1] ? path.slice(1) : path };
}

/** One field of a resource, given both in the API's spelling and as the model has it. */
export function fieldViews(wire: object, model: object, path: readonly string[]): Views {
  // The wire omits `false`, 0 and empty lists, which the model still knows.
  const fields = Object.fromEntries(
    Object.entries(wire).map(([key, value]) => [key, value ?? lookUp(model, key)?.[1]]),
  );
  const value = descend(fields, path);
  const isTime = path.length === 1 && TIME_FIELD.test(lookUp(fields, path[0] ?? "")?.[0] ?? "");
  const bare = isTime && value ? formatGoTime(String(value)) : formatValue(value);
  // A script gets the value as it is.
  const text = (): string => `${process.stdout.isTTY ? printable(bare) : bare}\n`;
  return { wire: () => value ?? null, text, quiet: text };
}

function descend(value: unknown, path: readonly string[]): unknown {
  const [step, ...rest] = path;
  if (step === undefined) return value;
  const parent = isObject(value) ? value : {};
  // A label's key may itself hold slashes.
  const whole = lookUp(parent, path.join("/"));
  if (whole) return whole[1];
  const child = lookUp(parent, step);
  if (child) return descend(child[1], rest);
  const meant = suggest(step, Object.keys(parent));
  const advice = meant ? `did you mean ${meant}?` : "-o json shows the fields that are set";
  throw new OrchardError("not_found", `there is no field ${JSON.stringify(step)}: ${advice}`);
}

/** Go's names, ours and the wire's differ only in case and punctuation. */
function lookUp(parent: object, name: string): [string, unknown] | undefined {
  const plain = (key: string): string => key.replace(/[-_]/g, "").toLowerCase();
  const entries = Object.entries(parent);
  return (
    entries.find(([key]) => key === name) ?? entries.find(([key]) => plain(key) === plain(name))
  );
}

function formatValue(value: unknown): string {
  const inline = (item: unknown): string =>
    isObject(item) ? JSON.stringify(item) : String(item ?? "");
  if (Array.isArray(value)) return value.map(inline).join("\n");
  if (!isObject(value)) return inline(value);
  const set = Object.entries(value).filter(([, item]) => item !== undefined);
  return set.map(([key, item]) => `${key}: ${inline(item)}`).join("\n");
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}
