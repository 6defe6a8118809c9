// Choosing the runtime files that a package needs.
import { readdir, readFile } from "node:fs/promises";
import { extname, join, parse } from "node:path";
import { installedPath } from "../../support/paths.ts";
import { RUNTIME_PARTS, type RuntimePart } from "../lower/operations.ts";
import type { Language } from "./backend.ts";
import { toSnakeCase } from "./identifiers.ts";

export interface RuntimeFile {
  /** The name in the language's `runtime` folder, such as `strings.js`. */
  readonly name: string;
  readonly content: string;
}

const EXTENSIONS = { js: ".js", python: ".py", java: ".java", csharp: ".cs" };

/**
 * The source files of these parts, sorted by name. A file belongs to the part that is the first
 * word of its name (`_regex.py`, `RegexParser.java`); every other file belongs to "core".
 * Files named `launcher` start a program, and are left out of libraries.
 */
export async function runtimeFiles(
  language: Language,
  parts: ReadonlySet<RuntimePart>,
  { isProgram }: { isProgram: boolean },
): Promise<RuntimeFile[]> {
  const folder = runtimeFolder(language);
  const isNeeded = (name: string) => {
    const [topic = ""] = toSnakeCase(parse(name).name).split("_");
    if (topic === "launcher") return isProgram;
    return !Object.hasOwn(RUNTIME_PARTS, topic) || parts.has(topic as RuntimePart);
  };
  const names = (await readdir(folder)).filter((name) => extname(name) === EXTENSIONS[language]);
  return Promise.all(
    names
      .filter(isNeeded)
      .sort()
      .map(async (name) => ({
        name,
        content: (await readFile(join(folder, name), "utf8")).replaceAll("\r\n", "\n"),
      })),
  );
}

export const runtimeFolder = (language: Language): string =>
  installedPath("build", "targets", language, "runtime");
