// The metadata that carries meaning, typed. A value of the wrong JSON type counts as absent.
import type { JsonObject, JsonValue } from "@bufbuild/protobuf";
import type { FunctionDefinition, Module, TypeDefinition } from "../proto/schema.ts";
import { isRecord } from "../support/json.ts";

interface Annotated {
  readonly metadata?: JsonObject;
}

export interface Parameter {
  readonly name: string;
  readonly type: string | undefined;
  /** Source text. */
  readonly default: string | undefined;
  readonly isNamed: boolean;
  /** Whether a call may leave it out. */
  readonly isOptional: boolean;
  readonly isVariadic: boolean;
  /** `this.x`: sets the field. */
  readonly isThis: boolean;
  /** `super.x`: goes to the parent's constructor. */
  readonly isSuper: boolean;
}

/** `value`, `args`, `condition` and `message` are source text; `name` of a call is a constructor. */
export type Initializer =
  | { readonly kind: "field"; readonly name: string; readonly value: string }
  | { readonly kind: "super" | "redirect"; readonly name: string; readonly args: string }
  | { readonly kind: "assert"; readonly condition: string; readonly message: string | undefined };

export interface Field {
  readonly name: string;
  readonly type: string | undefined;
  /** Source text. */
  readonly initializer: string | undefined;
  readonly isFinal: boolean;
  readonly isLate: boolean;
  readonly isStatic: boolean;
}

/** An entry of `dart_imports` or `dart_exports`. */
export interface Directive {
  readonly uri: string;
  readonly prefix: string | undefined;
  readonly show: readonly string[];
  readonly hide: readonly string[];
}

export const textOf = (value: JsonValue | undefined): string | undefined =>
  typeof value === "string" && value !== "" ? value : undefined;

export const textsOf = (value: JsonValue | undefined): string[] => {
  if (Array.isArray(value)) return value.filter((each) => typeof each === "string");
  return typeof value === "string" ? [value] : [];
};

export const recordsOf = (value: JsonValue | undefined): readonly JsonObject[] => {
  if (!Array.isArray(value)) return [];
  return (value.every(isRecord) ? value : value.filter(isRecord)) as JsonObject[];
};

export const kindOf = ({ metadata }: Annotated): string | undefined => textOf(metadata?.kind);

export const isVariable = ({ metadata }: FunctionDefinition): boolean =>
  metadata?.kind === "top_level_variable" || metadata?.kind === "static_field";

export const isConstructor = ({ metadata }: FunctionDefinition): boolean =>
  metadata?.kind === "constructor";

export const isFactory = ({ metadata }: FunctionDefinition): boolean =>
  metadata?.is_factory === true;

export const isStatic = ({ metadata }: FunctionDefinition): boolean =>
  metadata?.is_static === true || metadata?.kind === "static_field";

export const isGetter = ({ metadata }: FunctionDefinition): boolean =>
  metadata?.is_getter === true || metadata?.kind === "getter";

export const isSetter = ({ name, metadata }: FunctionDefinition): boolean =>
  metadata?.is_setter === true ||
  metadata?.kind === "setter" ||
  (name.endsWith("=") && /[\w$]=$/.test(name));

export const isAbstract = ({ metadata }: Annotated): boolean => metadata?.is_abstract === true;

export const isGenerator = ({ metadata }: FunctionDefinition): boolean =>
  metadata?.is_sync_star === true ||
  metadata?.is_async_star === true ||
  metadata?.is_generator === true;

/** Private by its name, which is given without module or class, or marked so. */
export const isPrivate = (name: string, { metadata }: Annotated): boolean =>
  (name.startsWith("_") && !name.startsWith("__op_")) ||
  metadata?.is_private === true ||
  metadata?.visibility === "private";

/** The package that a linked declaration came from; undefined for the root package's own. */
export const linkedFrom = ({ metadata }: Annotated): string | undefined =>
  textOf(metadata?.linked_from);

/** The bare name that a declaration had before the linker renamed it. */
export const originalName = ({ metadata }: Annotated): string | undefined =>
  textOf(metadata?.original_name);

export const parametersOf = ({ metadata }: FunctionDefinition): Parameter[] =>
  recordsOf(metadata?.params).map(parameterOf);

/** Quicker than `parametersOf` where names are enough. */
export const parameterNamesOf = ({ metadata }: FunctionDefinition): string[] =>
  recordsOf(metadata?.params).map((entry) => textOf(entry.name) ?? "");

function parameterOf(entry: JsonObject): Parameter {
  const isNamed =
    entry.kind === "named" ||
    entry.is_named === true ||
    entry.is_required_named === true ||
    entry.is_optional_named === true;
  const defaultText = sourceOf(entry.default) ?? jsonAsSource(entry.default_value);
  return {
    name: textOf(entry.name) ?? "",
    type: textOf(entry.type),
    default: defaultText,
    isNamed,
    isOptional: isNamed
      ? entry.is_required_named !== true
      : entry.is_optional === true || entry.kind === "optional" || defaultText !== undefined,
    isVariadic: entry.kind === "varargs",
    isThis: entry.is_this === true,
    isSuper: entry.is_super === true,
  };
}

/** A constructor's initialiser list. An unnamed constructor is called `new`. */
export const initializersOf = ({ metadata }: FunctionDefinition): Initializer[] =>
  recordsOf(metadata?.initializers).flatMap((entry): Initializer[] => {
    const { kind } = entry;
    const name = textOf(entry.name);
    if (kind === "field" && name) return [{ kind, name, value: sourceOf(entry.value) ?? "null" }];
    if (kind === "super" || kind === "redirect") {
      return [{ kind, name: name ?? "new", args: textOf(entry.args) ?? "()" }];
    }
    if (kind !== "assert") return [];
    const condition = sourceOf(entry.condition) ?? "true";
    return [{ kind, condition, message: sourceOf(entry.message) }];
  });

/** The constructor that a factory forwards to, such as `Circle` or `Circle.unit`. */
export const redirectOf = ({ metadata }: FunctionDefinition): string | undefined =>
  textOf(metadata?.redirects_to)?.replace(/<.*>/s, "");

/** A type's fields: those of its metadata, then any that only its descriptor has. */
export function fieldsOf({ metadata, descriptor }: TypeDefinition): Field[] {
  const entries = [...recordsOf(metadata?.fields)];
  const listed = new Set(entries.map((entry) => entry.name));
  for (const { name } of descriptor?.field ?? []) if (!listed.has(name)) entries.push({ name });
  return entries.map((entry) => ({
    name: textOf(entry.name) ?? "",
    type: textOf(entry.type),
    initializer: sourceOf(entry.initializer),
    isFinal: entry.is_final === true || entry.is_const === true,
    isLate: entry.is_late === true,
    isStatic: entry.is_static === true,
  }));
}

/** The types that a type builds on, as type text. `on` constrains a mixin or an extension. */
export const supertypesOf = ({ metadata }: TypeDefinition) => ({
  superclass: textOf(metadata?.superclass),
  /** In a linked program, the superclass with the type arguments that `superclass` has lost. */
  superclassType: textOf(metadata?.superclass_type),
  mixins: textsOf(metadata?.mixins),
  interfaces: textsOf(metadata?.interfaces),
  on: textsOf(metadata?.on),
});

/** An enum's values as its metadata lists them; `args` is source text for its constructor. */
export const enumValuesOf = ({ metadata }: TypeDefinition) =>
  recordsOf(metadata?.values).map((entry) => ({
    name: textOf(entry.name) ?? "",
    args: textOf(entry.args),
  }));

/** The names of the type parameters that metadata declares, without their bounds. */
export function typeParametersOf({ metadata }: Annotated): string[] {
  const entries = metadata?.type_params;
  if (!Array.isArray(entries)) return [];
  return [...textsOf(entries), ...recordsOf(entries).map((entry) => textOf(entry.name) ?? "")].map(
    (text) => text.trim().replace(/\s.*/s, ""),
  );
}

export const directivesOf = (module: Module, key: "dart_imports" | "dart_exports"): Directive[] =>
  recordsOf(module.metadata?.[key]).map(directiveOf);

export const directiveOf = (entry: JsonObject = {}): Directive => ({
  uri: textOf(entry.uri) ?? "",
  prefix: textOf(entry.prefix),
  show: textsOf(entry.show),
  hide: textsOf(entry.hide),
});

const sourceOf = (value: JsonValue | undefined): string | undefined =>
  typeof value === "string" ? textOf(value) : jsonAsSource(value);

// JSON is Dart too, once `$` cannot start an interpolation.
const jsonAsSource = (value: JsonValue | undefined): string | undefined =>
  value === undefined ? undefined : JSON.stringify(value).replaceAll("$", "\\$");
