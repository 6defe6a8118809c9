import { encodeBinary } from "../proto/binary.ts";
import { encodeJson } from "../proto/json.ts";
import type { Program } from "../proto/schema.ts";
import { writeIfChanged } from "../support/files.ts";

// Nobody reads more than this, and indentation grows with the square of a program's depth.
const READABLE_CHARACTERS = 256 * 1024;
const READABLE_DEPTH = 160;

/** A linked program as JSON: indented while it is small and shallow enough to read. */
export function programText(program: Program): string {
  const compact = encodeJson(program, { indent: 0 });
  if (compact.length > READABLE_CHARACTERS) return compact;
  const json: unknown = JSON.parse(compact);
  return fitsDepth(json, READABLE_DEPTH) ? `${JSON.stringify(json, null, 2)}\n` : compact;
}

/** Writes a linked program in the form that the file's name asks for. */
export function writeProgram(path: string, program: Program): void {
  writeIfChanged(path, /\.(bin|pb)$/.test(path) ? encodeBinary(program) : programText(program));
}

const fitsDepth = (json: unknown, depth: number): boolean =>
  typeof json !== "object" ||
  json === null ||
  (depth > 0 && Object.values(json).every((each) => fitsDepth(each, depth - 1)));
