import { OrchardError } from "@orchard/api-types";
import fc from "fast-check";
import { expect, it } from "vitest";
import { parseCommandLine } from "./parse.ts";
import { sampleProgram } from "./testing/sample-program.ts";
import { parseSeconds } from "./values.ts";

const RUN = { seed: 1, numRuns: 150 };
const create = (...argv) => parseCommandLine(sampleProgram, ["create", "vm", "a", ...argv]).flags;
const text = fc.oneof(
  fc.string({ unit: "binary" }),
  fc.string({ unit: fc.constantFrom(...'-=,"\n hu0') }),
);
const quoted = (item) => `"${item.replaceAll('"', '""')}"`;

it("takes any text as a value, however the flag is spelled", () => {
  const property = fc.property(text, (value) => {
    const spellings = [["--username", value], [`--username=${value}`], ["-u", value]];
    for (const argv of [...spellings, [`-u=${value}`], ["-qu", value]]) {
      expect(create(...argv).username).toBe(value);
    }
  });
  fc.assert(property, RUN);
});

it("reads back any list and any map", () => {
  const key = text.filter((name) => name !== "" && !name.includes("="));
  const property = fc.property(
    fc.array(text),
    fc.array(fc.tuple(key, text), { minLength: 2 }),
    (items, pairs) => {
      const labels = pairs.map((pair) => quoted(pair.join("="))).join();
      const flags = create("--allow", items.map(quoted).join(), "--labels", labels);
      expect([flags.allow, flags.labels]).toEqual([items, Object.fromEntries(pairs)]);
    },
  );
  fc.assert(property, RUN);
});

it("reads back any number and any duration", () => {
  const base = fc.constantFrom(["", 10], ["0x", 16], ["0", 8], ["0o", 8], ["0b", 2]);
  const parts = fc.tuple(fc.nat(9_999), fc.nat(99), fc.nat(9_999));
  const property = fc.property(fc.nat(500), base, parts, (size, [prefix, radix], [h, m, ms]) => {
    expect(
      create("--disk-size", prefix + size.toString(radix), "--timeout", `${h}h${m}.5m${ms}ms`),
    ).toMatchObject({ diskSize: size, timeout: h * 3_600_000 + m * 60_000 + 30_000 + ms });
  });
  fc.assert(property, RUN);
});

it("makes of any words either a request or a refusal", () => {
  const names = ["allow", "labels", "resources", "timeout", "listen", "disk-size", "__proto__"];
  const known = fc.constantFrom("--", "-", "-q", "-u", "act", ...names.map((name) => `--${name}`));
  const words = fc.array(
    fc.oneof(
      known,
      text,
      fc.tuple(known, text).map((p) => p.join("=")),
    ),
  );
  const property = fc.property(fc.constantFrom([], ["create", "vm", "a"]), words, (path, rest) => {
    try {
      expect(parseCommandLine(sampleProgram, [...path, ...rest]).type).toBeTypeOf("string");
    } catch (error) {
      expect(error).toBeInstanceOf(OrchardError);
    }
  });
  fc.assert(property, RUN);
});

it("rounds a duration up to whole seconds, and bounds it", () => {
  const seconds = (duration) => parseSeconds(duration, 7200);
  expect(["0", "1ns", "1.5s", "1.1h", "0.05d", "2h"].map(seconds)).toEqual([
    0, 1, 2, 3960, 4320, 7200,
  ]);
  for (const bad of ["-1s", "2h1s"]) expect(() => seconds(bad)).toThrow("from 0 to 2h");
});
