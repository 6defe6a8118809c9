import { parse, type ParseError, printParseErrorCode } from "jsonc-parser";
import { BallError, type ErrorCode, type Location, messageOf } from "./errors.ts";
import { locate } from "./text.ts";

export type JsonRecord = Record<string, unknown>;

export const isRecord = (value: unknown): value is JsonRecord =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** JSON.parse, with an error at the line and column of the first fault. */
export function parseJson(text: string, file: string, code: ErrorCode): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    const { problem, location } = findFault(text, file) ?? {
      problem: messageOf(cause),
      location: { file },
    };
    throw new BallError(code, `not valid JSON: ${problem}`, {
      location,
      cause,
      hint: "correct the file at that place, or restore it from version control",
    });
  }
}

// Node's own message has no position for the most common faults.
function findFault(
  text: string,
  file: string,
): { problem: string; location: Location } | undefined {
  if (text.trim() === "") return { problem: "the file is empty", location: { file } };
  const faults: ParseError[] = [];
  try {
    parse(text, faults, { disallowComments: true });
  } catch {
    return undefined;
  }
  const [fault] = faults;
  if (!fault) return undefined;
  const words = printParseErrorCode(fault.error).replace(/(?<=.)[A-Z]/g, " $&");
  return { problem: words.toLowerCase(), location: locate(file, text, fault.offset) };
}
