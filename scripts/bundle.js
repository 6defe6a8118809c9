// Bundles the library and the command into dist/. Each dynamic import becomes its own chunk.
import { chmodSync, copyFileSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { build, transform } from "esbuild";

const COMMON = {
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.18",
  mainFields: ["module", "main"],
  logLevel: "warning",
  // These load files of their own at run time, and only a few commands need them.
  external: [
    "@fastify/rate-limit",
    "@npmcli/agent",
    "cosmiconfig",
    "fastify",
    "libnpmpublish",
    "npm-registry-fetch",
    "pacote",
  ],
};

const bundleLibrary = () =>
  build({
    ...COMMON,
    entryPoints: { index: "index.ts", "upload-worker": "registry/upload-worker.ts" },
    outdir: "dist",
    chunkNames: "library/[name]-[hash]",
    banner: {
      js: 'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);',
    },
  });

/** The chunks become plain functions for cli/launcher.cjs, since V8 can cache only scripts. */
async function bundleCommand() {
  const { outputFiles } = await build({
    ...COMMON,
    entryPoints: ["cli/main.ts"],
    outdir: "dist/command",
    write: false,
  });
  const chunks = outputFiles.map(async ({ path, text }) => {
    const { code } = await transform(text, {
      format: "cjs",
      supported: { "dynamic-import": false },
      define: { "import.meta.url": "__fileUrl" },
      minifyWhitespace: true,
      legalComments: "eof",
    });
    const url = code.includes("__fileUrl")
      ? 'const __fileUrl = require("node:url").pathToFileURL(__filename).href;'
      : "";
    return {
      path,
      source: `(function (module, require, __filename) {"use strict";${url}${code}\n})`,
    };
  });
  for (const { path, source } of await Promise.all(chunks)) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, source);
    writeFileSync(`${path}.cache`, codeCacheOf(source, basename(path)));
  }
  copyFileSync("cli/launcher.cjs", "dist/ball.cjs");
  chmodSync("dist/ball.cjs", 0o755);
}

// A cache holds only what has been compiled, and is valid only under the flags that saved it.
function codeCacheOf(source, filename) {
  setFlagsFromString("--no-lazy");
  const script = new Script(source, { filename });
  setFlagsFromString("--lazy");
  return script.createCachedData();
}

for (const folder of ["dist/library", "dist/command"]) {
  rmSync(folder, { recursive: true, force: true });
}
await Promise.all([bundleLibrary(), bundleCommand()]);
