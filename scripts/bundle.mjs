// Bundles the `orchard` command into dist/. Each command's code is a chunk that loads when it runs.
import { chmodSync, cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { build } from "rolldown";

/** Larger chunks are the servers' libraries: mostly never called, so bytecode only takes memory. */
const MAX_PRECOMPILED_LENGTH = 200_000;

const root = fileURLToPath(new URL("..", import.meta.url));
const { dependencies } = JSON.parse(readFileSync(`${root}package.json`, "utf8"));
const common = {
  cwd: root,
  platform: "node",
  transform: { target: "node20.19" },
  // The root package depends only on what has native code or files of its own.
  external: Object.keys(dependencies),
  // Libraries' code is not ours to mend, and hints on speed are not faults.
  checks: { emptyImportMeta: false, ineffectiveChunkOptimization: false, pluginTimings: false },
};

/** The packages' private `imports`, as a chunk finds them. */
const FILES = {
  "#dashboard": "../dashboard/index.html",
  "#guest-server": "../guest-server.mjs",
  "#sqlite-thread": "../sqlite-thread.mjs",
};
const RESOLVED = /(?<=\.resolve\(")#[\w-]+/;
const locateFiles = {
  name: "locate-files",
  transform: {
    filter: { code: '.resolve("#' },
    handler: (code) => code.replace(RESOLVED, (name) => FILES[name]),
  },
};

// Earlier builds' chunks stay, since a running worker may yet load one, unless they would be packed.
if (process.argv.includes("--fresh")) rmSync(`${root}dist`, { recursive: true, force: true });

const { output: chunks } = await build({
  ...common,
  input: "apps/cli/dist/main.js",
  plugins: [locateFiles],
  // The same parser as ES modules, of which only the parts in use are bundled.
  resolve: { alias: { yaml: `${root}packages/client-sdk/node_modules/yaml/browser/index.js` } },
  output: {
    dir: "dist/chunks",
    // A chunk is no module, but CommonJS in the function that launcher.cjs calls.
    entryFileNames: "[name]-[hash].chunk",
    chunkFileNames: "[name]-[hash].chunk",
    format: "cjs",
    strict: true,
    dynamicImportInCjs: false,
    postBanner: "(function (exports, require, module, __filename, __dirname) {",
    postFooter: "})",
    // V8 keeps the source, at two bytes a character unless all are narrow. Names stay, for stack traces.
    minify: {
      compress: false,
      mangle: false,
      codegen: { removeWhitespace: true, asciiOnly: true },
    },
    comments: { legal: true, annotation: false, jsdoc: false },
  },
});
for (const { fileName, code } of chunks) {
  if (code.length <= MAX_PRECOMPILED_LENGTH) saveBytecode(`${root}dist/chunks/${fileName}`, code);
}

await import("../apps/dashboard/build.mjs");
rmSync(`${root}dist/dashboard`, { recursive: true, force: true });
cpSync(`${root}apps/controller/dist/dashboard`, `${root}dist/dashboard`, { recursive: true });
writeFileSync(`${root}dist/dashboard/package.json`, '{"type":"module"}\n');

// What runs as a process or a thread of its own.
for (const [name, input] of Object.entries({
  "guest-server": "packages/runtimes/dist/guest-server/main.js",
  "sqlite-thread": "packages/store/dist/sqlite/thread-main.js",
})) {
  await build({ ...common, input, output: { file: `dist/${name}.mjs`, codeSplitting: false } });
}

// As CommonJS, the command starts without Node's loader of ES modules.
writeFileSync(`${root}dist/package.json`, '{"type":"commonjs"}\n');
const launcher = readFileSync(`${root}scripts/launcher.cjs`, "utf8");
const main = chunks.find(({ isEntry }) => isEntry).fileName;
writeFileSync(`${root}dist/orchard.js`, launcher.replace("MAIN_CHUNK", main));
chmodSync(`${root}dist/orchard.js`, 0o755);

function saveBytecode(filename, source) {
  // Or V8 would compile each function only when it is first called.
  setFlagsFromString("--no-lazy");
  const script = new Script(source, { filename });
  // It refuses bytecode that was saved under other flags than the reader's.
  setFlagsFromString("--lazy");
  const node = `${process.version}-${process.platform}-${process.arch}`;
  writeFileSync(`${filename}.${node}`, script.createCachedData());
}
