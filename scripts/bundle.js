// Bundles the command and the library into dist/. Each dynamic import becomes its own chunk.
import { rmSync } from "node:fs";
import { build } from "esbuild";

// These load files of their own at run time, and only a few commands need them.
const EXTERNAL = [
  "@fastify/rate-limit",
  "@npmcli/agent",
  "cosmiconfig",
  "fastify",
  "libnpmpublish",
  "npm-registry-fetch",
  "pacote",
];

rmSync("dist/chunks", { recursive: true, force: true });
await build({
  entryPoints: {
    ball: "cli/main.ts",
    index: "index.ts",
    "upload-worker": "registry/upload-worker.ts",
  },
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.18",
  mainFields: ["module", "main"],
  external: EXTERNAL,
  banner: {
    js: 'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);',
  },
  logLevel: "warning",
});
