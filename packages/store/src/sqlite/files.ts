import { appendFileSync } from "node:fs";

/** Never opens an existing file: closing it again would drop this process's lock on it. */
export function createPrivately(path: string): void {
  try {
    appendFileSync(path, "", { flag: "wx", mode: 0o600 });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
  }
}
