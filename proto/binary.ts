import { create, fromBinary, toBinary } from "@bufbuild/protobuf";
import { AnySchema } from "@bufbuild/protobuf/wkt";
import { type BallFile, isProgram, modulesOf, TYPE_URL_PREFIX } from "./ball-file.ts";
import { Reader } from "./codec/reader.ts";
import { ifUsual } from "./codec/unusual.ts";
import { Writer } from "./codec/writer.ts";
import { decodeWithinDepth } from "./depth.ts";
import { BallFormatError } from "./errors.ts";
import { readModule, readProgram, writeModule, writeProgram } from "./gen/codecs.ts";
import { type Module, ModuleSchema, ProgramSchema } from "./schema.ts";
import { StackTooSmallError } from "./stack.ts";

const [TYPE_URL_TAG, VALUE_TAG] = [0x0a, 0x12];
// Room for an Any's type URL and the length of its value.
const ANY_HEAD_BYTES = 300;

/** Reads a Program or Module inside an Any, or a bare one. */
export function decodeBinary(bytes: Uint8Array): BallFile {
  const { typeName, payload } = unwrapAny(bytes);
  if (typeName === ProgramSchema.typeName) return decodeProgram(payload);
  if (typeName !== undefined) return decodeModule(payload);
  try {
    return decodeModule(payload);
  } catch (moduleError) {
    if (moduleError instanceof StackTooSmallError) throw moduleError;
    try {
      const program = decodeProgram(payload);
      if (modulesOf(program).length > 0) return program;
    } catch (programError) {
      if (programError instanceof StackTooSmallError) throw programError;
    }
    throw moduleError;
  }
}

/** Reads the bare encoding of a Module, the bytes that its hash covers. */
export const decodeModule = (bytes: Uint8Array): Module =>
  ifUsual(() => readModule(new Reader(bytes), bytes.length)) ??
  (decodeAs(ModuleSchema, bytes) as Module);

/** The plain proto3 encoding of a Module, fields in number order. */
export const encodeModule = (module: Module): Uint8Array => encodeBare(module);

/** The binary file form: the message inside an Any. */
export const encodeBinary = (file: BallFile): Uint8Array =>
  wrapInAny(file.$typeName, encodeBare(file));

/** The binary file form of a Module that is already encoded. */
export const wrapModuleBytes = (bytes: Uint8Array): Uint8Array =>
  wrapInAny(ModuleSchema.typeName, bytes);

/** Takes the Any off a binary file without decoding what is inside; a bare message has no name. */
export function unwrapAny(bytes: Uint8Array): { typeName?: string; payload: Uint8Array } {
  if (bytes[0] !== TYPE_URL_TAG) return { payload: bytes };
  const head = new Reader(bytes.subarray(1, ANY_HEAD_BYTES));
  const typeName = /\/(ball\.v1\.(?:Program|Module))$/.exec(
    ifUsual(() => head.string()) ?? "",
  )?.[1];
  if (typeName === undefined) return { payload: bytes };
  const length = ifUsual(() => (head.byte() === VALUE_TAG ? head.smallNumber() : undefined));
  const rest = bytes.subarray(1 + head.position);
  if (length === rest.length) return { typeName, payload: rest };
  try {
    return { typeName, payload: fromBinary(AnySchema, bytes).value };
  } catch (cause) {
    throw notBinary(cause);
  }
}

const decodeProgram = (bytes: Uint8Array) =>
  ifUsual(() => readProgram(new Reader(bytes), bytes.length)) ?? decodeAs(ProgramSchema, bytes);

function encodeBare(file: BallFile): Uint8Array {
  const writer = new Writer();
  if (isProgram(file)) writeProgram(writer, file);
  else writeModule(writer, file);
  return writer.finish();
}

const wrapInAny = (typeName: string, value: Uint8Array) =>
  toBinary(AnySchema, create(AnySchema, { typeUrl: TYPE_URL_PREFIX + typeName, value }));

function decodeAs(schema: typeof ModuleSchema | typeof ProgramSchema, bytes: Uint8Array): BallFile {
  try {
    return decodeWithinDepth<BallFile>(
      (recursionLimit) => fromBinary(schema, bytes, { recursionLimit, readUnknownFields: false }),
      modulesOf,
    );
  } catch (error) {
    if (error instanceof BallFormatError || error instanceof StackTooSmallError) throw error;
    throw notBinary(error);
  }
}

const notBinary = (cause: unknown) =>
  new BallFormatError(
    "it is neither JSON nor a whole binary Ball message",
    "check that the file is complete and was not converted as text",
    { cause },
  );
