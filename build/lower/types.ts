// The types of the IR. Only `kind` (and an object's class) decides how a value is stored: type
// arguments, signatures and hints serve inference and public signatures, and are never checked.
import type { Class } from "./ir.ts";

export type Type =
  | { readonly kind: SimpleKind }
  | { readonly kind: "list" | "set"; readonly element: Type }
  | { readonly kind: "map"; readonly key: Type; readonly value: Type }
  | { readonly kind: "function"; readonly signature?: Signature }
  | { readonly kind: "object"; readonly class: Class; readonly arguments: readonly Type[] }
  /** Any value, boxed. The only type that holds null. */
  | { readonly kind: "dynamic"; readonly hint?: Hint };

/** `buffer`, `entry`, `record` and `error` are classes of the runtime. `void` is only a result. */
export type SimpleKind =
  "int" | "double" | "bool" | "string" | "buffer" | "entry" | "record" | "error" | "void";

export interface Signature {
  readonly parameters: readonly Type[];
  readonly result: Type;
}

/** What more is known of a dynamic value. */
export type Hint =
  | { readonly kind: "null" }
  | { readonly kind: "num" }
  /** `T?`. The inner type may be `num` or a type parameter, but not nullable again. */
  | { readonly kind: "nullable"; readonly type: Type }
  /** A type parameter of the enclosing class or function. */
  | { readonly kind: "parameter"; readonly name: string };

export const INT: Type = { kind: "int" };
export const DOUBLE: Type = { kind: "double" };
export const BOOL: Type = { kind: "bool" };
export const STRING: Type = { kind: "string" };
export const BUFFER: Type = { kind: "buffer" };
export const ENTRY: Type = { kind: "entry" };
export const RECORD: Type = { kind: "record" };
export const ERROR: Type = { kind: "error" };
export const VOID: Type = { kind: "void" };
export const FUNCTION: Type = { kind: "function" };
export const DYNAMIC: Type = { kind: "dynamic" };
export const NULL: Type = { kind: "dynamic", hint: { kind: "null" } };
export const NUM: Type = { kind: "dynamic", hint: { kind: "num" } };
export const LIST: Type = { kind: "list", element: DYNAMIC };
export const SET: Type = { kind: "set", element: DYNAMIC };
export const MAP: Type = { kind: "map", key: DYNAMIC, value: DYNAMIC };

export const listOf = (element: Type): Type => ({ kind: "list", element });

export const instanceOf = (owner: Class): Type => ({ kind: "object", class: owner, arguments: [] });

export const hintOf = (type: Type): Hint | undefined =>
  type.kind === "dynamic" ? type.hint : undefined;

/** `T` for `T?`, and any other type unchanged. */
export function withoutNull(type: Type): Type {
  const hint = hintOf(type);
  return hint?.kind === "nullable" ? hint.type : type;
}

export const sameRepresentation = (a: Type, b: Type): boolean =>
  a.kind === "object" && b.kind === "object" ? a.class === b.class : a.kind === b.kind;

/** The class, then its superclass, and so on. */
export const lineageOf = (owner: Class): Class[] =>
  owner.superclass ? [owner, ...lineageOf(owner.superclass)] : [owner];

export const rootOf = (owner: Class): Class =>
  owner.superclass ? rootOf(owner.superclass) : owner;

/** Whether both are object types, and `to` is in the lineage of `from`. */
export const isUpcast = (from: Type, to: Type): boolean =>
  from.kind === "object" && to.kind === "object" && lineageOf(from.class).includes(to.class);
