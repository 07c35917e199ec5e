import { expect, it } from "vitest";
import { loggable } from "./loggable.ts";

it("logs a URL without its login and query", () => {
  expect(loggable("https://a:b@example.com/c.qcow2?token=d")).toBe("https://example.com/c.qcow2");
  expect(loggable("example.com/a@sha256:b")).toBe("example.com/a@sha256:b");
});
