import type { Flag } from "@orchard/app-kit/cli";
import { type SpecFlags, specFlags } from "../vms/spec-flags.ts";

export const templateFlags = {
  ...specFlags,
  ttl: { ...specFlags.ttl, summary: "Delete each VM this long after its claim, such as 90m or 2h" },
};

/** The same without defaults, so that a flag that is not given changes nothing. */
export const templateChangeFlags = Object.fromEntries(
  Object.entries<Flag>(templateFlags).map(([key, declared]): [string, Flag] => [
    key,
    {
      ...declared,
      summary: declared.summary.replace(/[,;] (by default|0 unless given).*/, ""),
      default: undefined,
      read: (texts) => (texts.length > 0 ? declared.read(texts) : undefined),
    },
  ]),
) as { readonly [Key in keyof SpecFlags]: Flag<SpecFlags[Key] | undefined> };
