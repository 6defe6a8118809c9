import { fromJson, type JsonObject, type JsonValue } from "@bufbuild/protobuf";
import { type BallFile, isProgram, modulesOf, TYPE_URL_PREFIX } from "./ball-file.ts";
import { ifUsual } from "./codec/unusual.ts";
import { decodeWithinDepth } from "./depth.ts";
import { BallFormatError } from "./errors.ts";
import { jsonOfModule, jsonOfProgram, jsonToModule, jsonToProgram } from "./gen/codecs.ts";
import { ModuleSchema, ProgramSchema } from "./schema.ts";
import { StackTooSmallError } from "./stack.ts";

const SCHEMA_HINT = "a Ball file is the proto3 JSON form of ball.v1.Program or ball.v1.Module";

/** Reads parsed JSON in any form: with or without `@type`, current or older field names. */
export function decodeJson(json: unknown): BallFile {
  const { schema, body } = normalizeJson(json);
  const usual = ifUsual(() => (schema === ProgramSchema ? jsonToProgram : jsonToModule)(body, 0));
  if (usual) return usual;
  try {
    return decodeWithinDepth<BallFile>(
      (recursionLimit) => fromJson(schema, body, { recursionLimit }),
      modulesOf,
    );
  } catch (cause) {
    if (cause instanceof BallFormatError || cause instanceof StackTooSmallError) throw cause;
    throw new BallFormatError(innermostMessage(cause), SCHEMA_HINT, { cause });
  }
}

/** The JSON file form, with its `@type` and a final newline. */
export function encodeJson(file: BallFile, { indent = 2 } = {}): string {
  const body = isProgram(file) ? jsonOfProgram(file) : jsonOfModule(file);
  const json = { "@type": TYPE_URL_PREFIX + file.$typeName, ...body };
  return `${JSON.stringify(json, null, indent)}\n`;
}

/** Decides what a JSON file holds, and renames the fields of older files. */
export function normalizeJson(json: unknown): {
  schema: typeof ProgramSchema | typeof ModuleSchema;
  body: JsonObject;
} {
  if (!isObject(json)) throw new BallFormatError("it is not a JSON object", SCHEMA_HINT);
  const { "@type": type, ...body } = json;
  const typeName = typeof type === "string" ? type.slice(type.lastIndexOf("/") + 1).trim() : type;
  if (typeName === ProgramSchema.typeName || (typeName === undefined && "modules" in body)) {
    if (Array.isArray(body.modules)) body.modules = body.modules.map(modernizeModule);
    return { schema: ProgramSchema, body };
  }
  if (typeName === ModuleSchema.typeName || typeName === undefined) {
    return { schema: ModuleSchema, body: modernizeModule(body) as JsonObject };
  }
  throw new BallFormatError(`its "@type" is ${JSON.stringify(type)}`, SCHEMA_HINT);
}

function modernizeModule(module: JsonValue): JsonValue {
  if (!isObject(module) || !("imports" in module || "types" in module)) return module;
  const { imports = [], types = [], ...current } = module;
  if (!Array.isArray(imports) || !Array.isArray(types)) return module;
  const append = (keys: [string, string], items: JsonValue[]) => {
    const key = keys[1] in current ? keys[1] : keys[0];
    const existing = current[key] ?? [];
    if (Array.isArray(existing)) current[key] = [...existing, ...items];
  };
  append(
    ["moduleImports", "module_imports"],
    imports.map((name) => (typeof name === "string" ? { name } : name)),
  );
  append(
    ["typeDefs", "type_defs"],
    types.map((descriptor) => ({
      name: (isObject(descriptor) && descriptor.name) || "",
      descriptor,
    })),
  );
  return current;
}

const isObject = (value: unknown): value is JsonObject =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function innermostMessage(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return message.slice(Math.max(0, message.lastIndexOf("cannot decode"))).slice(0, 300);
}
