// The Java back end: sources for Java 17 in Maven's layout, with no dependencies.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { Program } from "../../lower/ir.ts";
import type { Backend } from "../backend.ts";
import { runtimeFolder } from "../runtime-parts.ts";
import {
  capture,
  type Command,
  compileWith,
  type Outcome,
  type Workspace,
  writeSources,
} from "../toolchain.ts";
import { JAVA_RELEASE, JDK, JDK_TOOL_OPTIONS } from "./metadata.ts";
import { MAIN_CLASS } from "./naming.ts";
import { printPackage } from "./package.ts";
import { loadRuntime } from "./runtime-files.ts";

export const JAVA_CLASSES = "classes";
const RESULTS = "results";
const BATCH = "Batch";

const mainClass = (index: number) => `program${index}.${MAIN_CLASS}`;

/** Compiles programs that share one runtime. */
async function compile(
  programs: readonly Program[],
  workspace: Workspace,
  extra: readonly string[] = [],
) {
  const runtime = await loadRuntime(programs, "shared.runtime");
  const files = [
    ...runtime.files,
    ...programs.flatMap((each, index) =>
      printPackage(each, { namespace: `program${index}`, className: "ProgramLib" }, runtime),
    ),
  ];
  // A command line could not hold the names of so many files.
  const list = { path: "sources.txt", content: files.map(({ path }) => `${path}\n`).join("") };
  await writeSources(workspace.folder, [...files, list]);
  // Joining strings through invokedynamic would add tens of milliseconds to each program's start.
  const options = [
    "--release",
    JAVA_RELEASE,
    "-proc:none",
    "-XDstringConcat=inline",
    "-classpath",
    ".",
    "-d",
    JAVA_CLASSES,
  ];
  await compileWith(
    {
      program: "javac",
      arguments: [...JDK_TOOL_OPTIONS, ...options, `@${list.path}`, ...extra],
      install: JDK,
    },
    workspace,
  );
}

/** Runs a class that was compiled into the workspace. */
export function javaCommand({ folder, variables }: Workspace, ...args: string[]): Command {
  // Java 17 reads arguments and file names as ASCII unless the locale says otherwise.
  const locale = variables.LC_ALL || variables.LC_CTYPE || variables.LANG || "";
  const needsLocale = process.platform === "linux" && !/utf-?8/i.test(locale);
  return {
    program: "java",
    arguments: [
      "-XX:+UseSerialGC",
      "-XX:-UsePerfData",
      "-classpath",
      join(folder, JAVA_CLASSES),
      ...args,
    ],
    variables: needsLocale ? { LC_ALL: "C.UTF-8" } : {},
    install: JDK,
  };
}

/** What a program left behind in a batch; nothing if the JVM ended before it did. */
async function batchOutcome(folder: string, index: number): Promise<Outcome | undefined> {
  const read = (part: string) =>
    readFile(join(folder, RESULTS, `${mainClass(index)}.${part}`), "utf8");
  const status = await read("status").catch(() => undefined);
  if (status === undefined) return undefined;
  return { status: Number(status), stdout: await read("stdout"), stderr: await read("stderr") };
}

export const backend: Backend = {
  async generate(program, names) {
    const runtime = await loadRuntime([program], `${names.namespace}.runtime`);
    return [...printPackage(program, names, runtime), ...runtime.files];
  },

  async build(programs, workspace) {
    await compile(programs, workspace);
    return programs.map((_, index) => javaCommand(workspace, mainClass(index)));
  },

  async runAll(programs, workspace) {
    const { folder } = workspace;
    await compile(programs, workspace, [join(runtimeFolder("java"), "batch", `${BATCH}.java`)]);
    // A program that may exit needs a JVM of its own.
    const sharing = programs.flatMap(({ parts }, index) =>
      parts.has("system") ? [] : mainClass(index),
    );
    if (sharing.length > 1) {
      await capture(
        javaCommand(
          workspace,
          BATCH,
          join(folder, JAVA_CLASSES),
          join(folder, RESULTS),
          ...sharing,
        ),
        workspace,
      );
    }
    const outcomes: Outcome[] = [];
    for (const index of programs.keys()) {
      outcomes.push(
        (await batchOutcome(folder, index)) ??
          (await capture(javaCommand(workspace, mainClass(index)), workspace)),
      );
    }
    return outcomes;
  },
};
