import type { BallFile } from "../proto/ball-file.ts";
import { decodeBinary, unwrapAny } from "../proto/binary.ts";
import { BallFormatError } from "../proto/errors.ts";
import { encodeWithSpelledDefaults, integrityOfBytes } from "../proto/integrity.ts";
import { decodeJson } from "../proto/json.ts";
import { BallError, isBallError } from "../support/errors.ts";
import { readFile } from "../support/files.ts";
import { parseJson } from "../support/json.ts";
import { decodeText, locate, misreadOffset } from "../support/text.ts";

export const readBallFile = (path: string): BallFile => parseBallFile(readFile(path), path);

/** Reads a Ball file of any form, told apart by content. `origin` names it in errors. */
export function parseBallFile(bytes: Uint8Array, origin: string): BallFile {
  return withOrigin(origin, () => {
    const json = jsonIn(bytes, origin);
    return json === undefined ? decodeBinary(bytes) : decodeJson(json);
  });
}

/** The hash that the reference tools would pin for this file, which can differ from ours. */
export function referenceIntegrity(bytes: Uint8Array, origin: string): string {
  return withOrigin(origin, () => {
    const json = jsonIn(bytes, origin);
    return integrityOfBytes(
      json === undefined ? unwrapAny(bytes).payload : encodeWithSpelledDefaults(json),
    );
  });
}

/** Runs a decoder from proto/, and says in its error which file it was reading. */
export function withOrigin<T>(origin: string, decode: () => T): T {
  try {
    return decode();
  } catch (cause) {
    if (!(cause instanceof BallFormatError)) throw cause;
    throw new BallError("invalid-module", `${origin} is not a valid Ball file: ${cause.message}`, {
      hint: cause.hint,
      cause,
    });
  }
}

function jsonIn(bytes: Uint8Array, origin: string): unknown {
  if (unwrapAny(bytes).typeName !== undefined) return undefined;
  const start = decodeText(bytes.subarray(0, 256)).text;
  const isJson = origin.endsWith(".json") || /^\s*\{/.test(start) || bytes.length === 0;
  if (!isJson) return undefined;
  try {
    return parseJson(textOf(bytes, origin), origin, "invalid-module");
  } catch (error) {
    // A binary message starts with a newline byte, and its name's length can read as "{".
    if (isBallError(error) && bytes[0] === 0x0a && !origin.endsWith(".json")) return undefined;
    throw error;
  }
}

// A wrong guess would change the program's strings with no sign of it.
function textOf(bytes: Uint8Array, origin: string): string {
  const { text, format } = decodeText(bytes);
  const offset = misreadOffset(text, format);
  if (offset === undefined) return text;
  throw new BallError("invalid-module", "this text is in an unknown encoding", {
    location: locate(origin, text, offset),
    hint: "save the file as UTF-8",
  });
}
