// For each language: how to build its own version of the programs, which takes a name and a size.
// `build` gets a workspace of build/targets/toolchain.ts, and gives a command.
import { fileURLToPath } from "node:url";

const source = (path) => fileURLToPath(new URL(path, import.meta.url));

export const NATIVES = {
  js: {
    size: "compiled",
    build: async () => ({ program: process.execPath, arguments: [source("js/native.js")] }),
  },
};
