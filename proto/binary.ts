import { create, fromBinary, toBinary } from "@bufbuild/protobuf";
import { BinaryReader } from "@bufbuild/protobuf/wire";
import { AnySchema } from "@bufbuild/protobuf/wkt";
import { type BallFile, isProgram, modulesOf, TYPE_URL_PREFIX } from "./ball-file.ts";
import { decodeWithinDepth } from "./depth.ts";
import { BallFormatError } from "./errors.ts";
import { type Module, ModuleSchema, ProgramSchema } from "./schema.ts";
import { StackTooSmallError } from "./stack.ts";

const FIRST_FIELD_TAG = 0x0a;

/** Reads a Program or Module inside an Any, or a bare one. */
export function decodeBinary(bytes: Uint8Array): BallFile {
  const { typeName, payload } = unwrapAny(bytes);
  if (typeName === ProgramSchema.typeName) return decodeAs(ProgramSchema, payload);
  if (typeName !== undefined) return decodeModule(payload);
  try {
    return decodeModule(payload);
  } catch (moduleError) {
    if (moduleError instanceof StackTooSmallError) throw moduleError;
    try {
      const program = decodeAs(ProgramSchema, payload);
      if (modulesOf(program).length > 0) return program;
    } catch (programError) {
      if (programError instanceof StackTooSmallError) throw programError;
    }
    throw moduleError;
  }
}

/** Reads the bare encoding of a Module, the bytes that its hash covers. */
export const decodeModule = (bytes: Uint8Array): Module => decodeAs(ModuleSchema, bytes) as Module;

/** The plain proto3 encoding of a Module, fields in number order. */
export const encodeModule = (module: Module): Uint8Array => toBinary(ModuleSchema, module);

/** The binary file form: the message inside an Any. */
export function encodeBinary(file: BallFile): Uint8Array {
  const value = isProgram(file) ? toBinary(ProgramSchema, file) : encodeModule(file);
  return wrapInAny(file.$typeName, value);
}

/** The binary file form of a Module that is already encoded. */
export const wrapModuleBytes = (bytes: Uint8Array): Uint8Array =>
  wrapInAny(ModuleSchema.typeName, bytes);

/** Takes the Any off a binary file without decoding what is inside; a bare message has no name. */
export function unwrapAny(bytes: Uint8Array): { typeName?: string; payload: Uint8Array } {
  const typeName = /\/(ball\.v1\.(?:Program|Module))$/.exec(firstText(bytes))?.[1];
  if (typeName === undefined) return { payload: bytes };
  try {
    return { typeName, payload: fromBinary(AnySchema, bytes).value };
  } catch (cause) {
    throw notBinary(cause);
  }
}

const wrapInAny = (typeName: string, value: Uint8Array) =>
  toBinary(AnySchema, create(AnySchema, { typeUrl: TYPE_URL_PREFIX + typeName, value }));

function firstText(bytes: Uint8Array): string {
  if (bytes[0] !== FIRST_FIELD_TAG) return "";
  try {
    return new BinaryReader(bytes.subarray(1)).string();
  } catch {
    return "";
  }
}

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
