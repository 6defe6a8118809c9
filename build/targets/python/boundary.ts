// What has to happen to a value that crosses the public API: see runtime/boundary.py.
import type { Typed } from "../../lower/ir.ts";
import { hintOf, type Type, withoutNull } from "../../lower/types.ts";

/** The declared type, or the inferred one where nothing was declared. */
export const shownType = ({ type, declared }: Typed): Type =>
  declared.kind === "dynamic" && !declared.hint && type.kind !== "dynamic" ? type : declared;

const SAME = '"same"';

const isAlike = ({ kind }: Type) => ["bool", "object", "error", "void"].includes(kind);

/** Whether a value of this type, made by Ball code, is what Python code expects already. */
function isExportable(declared: Type): boolean {
  const type = withoutNull(declared);
  if (type.kind === "list") return isExportable(type.element);
  return isAlike(type) || ["int", "double"].includes(type.kind) || hintOf(type)?.kind === "num";
}

export const needsImport = (typed: Typed): boolean => !isAlike(withoutNull(shownType(typed)));

export const needsExport = (typed: Typed): boolean => !isExportable(shownType(typed));

/** Whether it may be a collection that has to be converted, so that the callee may get a copy. */
export function isBorrowed(typed: Typed): boolean {
  const type = withoutNull(shownType(typed));
  if (type.kind === "list") return shapeOfType(type) !== `("list", ${SAME})`;
  return type.kind === "set" || type.kind === "map" || (type.kind === "dynamic" && !type.hint);
}

function shapeOfType(declared: Type): string {
  const type = withoutNull(declared);
  const tuple = (...parts: string[]) => `("${type.kind}", ${parts.join(", ")})`;
  switch (type.kind) {
    case "list":
    case "set":
      // A list of ints passes unread, so that a binary search stays logarithmic.
      return tuple(withoutNull(type.element).kind === "int" ? SAME : shapeOfType(type.element));
    case "map":
      return tuple(shapeOfType(type.key), shapeOfType(type.value));
    case "function": {
      const { signature } = type;
      if (!signature) return '"function"';
      return tuple(...[signature.result, ...signature.parameters].map(shapeOfType));
    }
    case "dynamic":
      return type.hint?.kind === "parameter" ? '"generic"' : '"any"';
    default:
      return isAlike(type) ? SAME : `"${type.kind}"`;
  }
}

export const shapeOf = (typed: Typed): string => shapeOfType(shownType(typed));

/** Code that turns a user's value into the one that generated code holds. */
export function imported(code: string, typed: Typed): string {
  const { kind } = typed.type;
  if (["int", "double", "string"].includes(kind)) return `_rt.import_${kind}(${code})`;
  return needsImport(typed) ? `_rt.import_value(${code}, ${shapeOf(typed)})` : code;
}

export function exported(code: string, typed: Typed): string {
  if (typed.type.kind === "string") return `_rt.from_units(${code})`;
  return needsExport(typed) ? `_rt.export_value(${code}, ${shapeOf(typed)})` : code;
}
