// Orders the test files. With no earlier run to go by, Vitest starts the largest first, and a short
// file that takes a minute would run alone at the end.
import { BaseSequencer } from "vitest/node";

const LONG =
  /\/(bench|failover|manifests|partition|simulation|soak|source|survival[\w-]*|qemu\/runtime)\.test\.ts$/;

export class LongestFirst extends BaseSequencer {
  async sort(files) {
    const isLong = ({ moduleId }) => LONG.test(moduleId);
    return (await super.sort(files)).toSorted((a, b) => isLong(b) - isLong(a));
  }
}
