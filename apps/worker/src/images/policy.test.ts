import { expect, it } from "vitest";
import { pullDueAt } from "./policy.ts";

const order = { image: "example.com/a", updatedAt: new Date(1) };
const pulled = { answeredAt: new Date(1), pulledAt: new Date(1000) };
const failed = (count) => ({ ...pulled, error: "401", failures: { count, at: 0 } });

it("pulls again for a refresh, a change or an image that has gone, and else never", () => {
  expect(pullDueAt(order, pulled, true)).toBe(Infinity);
  expect(pullDueAt({ ...order, credentialAt: new Date(2) }, pulled, true)).toBe(Infinity);
  expect(pullDueAt({ ...order, refreshSeconds: 60 }, pulled, true)).toBe(61_000);
  expect(pullDueAt({ ...order, updatedAt: new Date(2) }, pulled, true)).toBe(-Infinity);
  expect(pullDueAt(order, pulled, false)).toBe(-Infinity);
});

it("backs off after failures, but not once there is a new credential", () => {
  const delays = [1, 2, 3, 5000].map((count) => pullDueAt(order, failed(count), false));
  expect(delays).toEqual([5_000, 10_000, 20_000, 600_000]);
  expect(pullDueAt({ ...order, credentialAt: new Date(2) }, failed(9), false)).toBe(-Infinity);
});
