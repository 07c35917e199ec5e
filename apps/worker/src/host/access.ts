import { accessSync } from "node:fs";

/** Whether this process has the access that `mode` names, such as `constants.X_OK`. */
export function may(mode: number, path: string): boolean {
  try {
    accessSync(path, mode);
    return true;
  } catch {
    return false;
  }
}
