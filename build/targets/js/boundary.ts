// What has to happen to a value that crosses the public API. Most cross as they are; doubles in
// dynamic places, maps, functions and the runtime's own classes go through runtime/boundary.js.
import type { Procedure, Typed } from "../../lower/ir.ts";
import { hintOf, type Type, withoutNull } from "../../lower/types.ts";
import { typedOf } from "../analysis.ts";

const IMPORTERS: Partial<Record<Type["kind"], string>> = {
  entry: "importEntry",
  record: "importRecord",
  buffer: "importBuffer",
};

function isAlikeWhenDynamic(declared: Type): boolean {
  const type = withoutNull(declared);
  if (type.kind === "list" || type.kind === "set") return isAlikeWhenDynamic(type.element);
  return ["int", "bool", "string", "object", "error", "void"].includes(type.kind);
}

export const needsConversion = ({ type, declared }: Typed): boolean =>
  type.kind !== "double" && !isAlikeWhenDynamic(declared);

/** Whether users call a wrapper rather than the procedure itself. */
export const isWrapped = ({ isPublic, parameters, result }: Procedure): boolean =>
  isPublic &&
  (needsConversion(result) ||
    parameters.some((each) => each.isNamed || needsConversion(typedOf(each))));

function shapeOf(declared: Type): string {
  const type = withoutNull(declared);
  switch (type.kind) {
    case "int":
    case "double":
      return `"${type.kind}"`;
    case "list":
    case "set":
      return `{ ${type.kind}: ${shapeOf(type.element)} }`;
    case "map":
      return `{ key: ${shapeOf(type.key)}, value: ${shapeOf(type.value)} }`;
    case "function": {
      if (!type.signature) return '"any"';
      const { parameters, result } = type.signature;
      return `{ parameters: [${parameters.map(shapeOf).join(", ")}], result: ${shapeOf(result)} }`;
    }
    default:
      return type.kind === "dynamic" && hintOf(type)?.kind !== "parameter" ? '"any"' : '"opaque"';
  }
}

/** Code that turns a user's value into the one that generated code holds. */
export function imported(code: string, typed: Typed): string {
  if (typed.type.kind === "int") return `$.importInt(${code})`;
  if (!needsConversion(typed)) return code;
  const importer = IMPORTERS[typed.type.kind];
  return importer ? `$.${importer}(${code})` : `$.importValue(${code}, ${shapeOf(typed.declared)})`;
}

export const exported = (code: string, typed: Typed): string =>
  needsConversion(typed) ? `$.exportValue(${code}, ${shapeOf(typed.declared)})` : code;
