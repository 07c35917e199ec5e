// A Vite plugin for the tests. Hundreds of them open a store, whose thread Vitest does not load:
// Node would read it from the last build, in some 350 files. This gives it today's source in one.
import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";

const root = fileURLToPath(new URL("..", import.meta.url));
/** From here, the thread finds the native modules that the root package depends on. */
const folder = `${root}node_modules/.cache`;
const SPECIFIER = '"#sqlite-thread"';

export const bundledSqliteThread = {
  name: "bundled-sqlite-thread",
  transform: {
    filter: { code: `.resolve(${SPECIFIER})` },
    handler: async (code) => code.replace(SPECIFIER, JSON.stringify(await bundle())),
  },
};

async function bundle() {
  const { output } = await build({
    input: `${root}packages/store/src/sqlite/thread-main.ts`,
    platform: "node",
    resolve: { alias: { "@orchard/api-types": `${root}packages/api-types/src/index.ts` } },
    output: { format: "cjs", strict: true, codeSplitting: false, comments: false },
    write: false,
  });
  const path = `${folder}/sqlite-thread.cjs`;
  mkdirSync(folder, { recursive: true });
  // Another run of the tests may be reading it.
  writeFileSync(`${path}.${process.pid}`, output[0].code);
  renameSync(`${path}.${process.pid}`, path);
  return path;
}
