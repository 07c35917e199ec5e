import { accessSync, constants, statSync } from "node:fs";
import { delimiter, resolve } from "node:path";

export type Environment = Readonly<Record<string, string | undefined>>;

/** The absolute path of `program` on the `PATH` of `env`. */
export function findProgram(program: string, env: Environment): string | undefined {
  const folders = (env.PATH ?? "").split(delimiter).filter((folder) => folder !== "");
  return folders.map((folder) => resolve(folder, program)).find(isExecutableFile);
}

function isExecutableFile(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
