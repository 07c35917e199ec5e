import { homedir } from "node:os";

/** A shell leaves the tilde alone in `--flag=~/file` and in `@~/file`. */
export function expandHome(path: string): string {
  return path.replace(/^~(?=\/)/, homedir);
}
