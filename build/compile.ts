// Translates a linked program into source files of another language.
import type { Program } from "../proto/schema.ts";
import type { OutputFile } from "../support/file-tree.ts";
import { lowerProgram } from "./lower/lower.ts";
import { type CodeNames, type Language, loadBackend } from "./targets/backend.ts";

/** The files' paths are relative to the language's package folder. */
export async function compileProgram(
  program: Program,
  language: Language,
  names: CodeNames,
): Promise<OutputFile[]> {
  const backend = await loadBackend(language);
  return backend.generate(lowerProgram(program), names);
}
