import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { bundledSqliteThread } from "./scripts/bundled-sqlite-thread.mjs";
import { LongestFirst } from "./scripts/longest-first.mjs";

const root = fileURLToPath(new URL(".", import.meta.url));

export default defineConfig({
  plugins: [bundledSqliteThread],
  resolve: {
    // Tests run our packages from source, so an edit needs no build to be seen.
    alias: [
      { find: /^@orchard\/(controller|worker)$/, replacement: `${root}apps/$1/src/index.ts` },
      {
        find: /^@orchard\/(controller|worker)\/(.+)$/,
        replacement: `${root}apps/$1/src/$2/index.ts`,
      },
      { find: /^@orchard\/([^/]+)$/, replacement: `${root}packages/$1/src/index.ts` },
      { find: /^@orchard\/([^/]+)\/(.+)$/, replacement: `${root}packages/$1/src/$2/index.ts` },
    ],
  },
  test: {
    include: ["{packages,apps}/*/src/**/*.test.ts", "e2e/**/*.test.ts", "scripts/**/*.test.ts"],
    exclude: ["**/node_modules/**", "e2e/install/**"],
    // Files share a process, as loading the libraries anew takes longer than most files' tests.
    isolate: false,
    // Whole-cluster tests spend much of their time waiting.
    maxWorkers: Math.max(3, availableParallelism() - 1),
    sequence: { sequencer: LongestFirst },
    // With extra CAs named, every Node process that a test starts would first parse all the roots.
    env: { OTEL_SDK_DISABLED: "true", NODE_EXTRA_CA_CERTS: "" },
    // Generous on purpose: these only end a hung test, and no test judges speed.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 30_000, interval: 20 }, requireAssertions: true },
  },
});
