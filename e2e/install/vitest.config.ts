import { defineConfig } from "vitest/config";
import base from "../../vitest.config.ts";

// Apart from the other tests, because these need the package registry and take minutes.
export default defineConfig({
  ...base,
  test: {
    ...base.test,
    include: ["e2e/install/*.test.ts"],
    exclude: [],
    // The registry may need the extra CAs.
    env: { OTEL_SDK_DISABLED: "true" },
    globalSetup: "e2e/install/pack.ts",
    testTimeout: 600_000,
  },
});
