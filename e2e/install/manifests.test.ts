import { join } from "node:path";
import { expect, it } from "vitest";
import { launch, ROOT } from "../support/processes.ts";
import { tarballs } from "./support.ts";

it("packs nothing that publint or attw objects to", async () => {
  const check = (tool: string, ...args: string[]) =>
    launch(join(ROOT, "e2e/node_modules/.bin", tool), args).outcome;
  expect(tarballs(/./).length).toBeGreaterThan(10);
  for (const tarball of tarballs(/./)) {
    const outcomes = await Promise.all([
      check("publint", "--strict", tarball),
      // They are ES modules, which Node 20.19 can also `require`.
      check("attw", "--profile", "esm-only", "--no-definitely-typed", tarball),
    ]);
    expect.soft(outcomes.filter(({ code }) => code !== 0)).toEqual([]);
  }
});
