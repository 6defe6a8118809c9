// For each language: how to build its own version of the programs, which takes a name and a size.
// `build` gets a workspace of build/targets/toolchain.ts, and gives a command.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { JAVA_CLASSES, javaCommand } from "../../build/targets/java/backend.ts";
import { JDK } from "../../build/targets/java/metadata.ts";
import { compileWith } from "../../build/targets/toolchain.ts";
import { compileAssembly } from "../../build/targets/csharp/sdk.ts";

const source = (path) => fileURLToPath(new URL(path, import.meta.url));

export const NATIVES = {
  js: {
    size: "compiled",
    build: async () => ({ program: process.execPath, arguments: [source("js/native.js")] }),
  },
  java: {
    size: "compiled",
    async build(workspace) {
      const classes = ["-d", JAVA_CLASSES, source("java/Native.java")];
      await compileWith({ program: "javac", arguments: classes, install: JDK }, workspace);
      return javaCommand(workspace, "Native");
    },
  },
  csharp: {
    size: "compiled",
    build: (workspace) => {
      const content = readFileSync(source("csharp/Native.cs"));
      return compileAssembly("native", [{ path: "Native.cs", content }], [], workspace);
    },
  },
  python: {
    size: "interpreted",
    build: async ({ variables }) => ({
      program: variables.BALL_PYTHON || "python3",
      arguments: [source("python/native.py")],
    }),
  },
};
