// Classes with what they inherit.
import { memoize } from "../../support/memoize.ts";
import { initializersOf, kindOf, supertypesOf } from "../metadata.ts";
import { typeNameOf } from "../source/types.ts";
import { BUILT_IN_ERRORS, OBJECT_MEMBERS } from "./built-ins.ts";
import type { Callable, Declaration, Meaning, TypeDeclaration, Unit } from "./model.ts";
import { findPath } from "./top-level.ts";

/** The declared type that type text names, through any aliases. */
function findType(unit: Unit, text: string): TypeDeclaration | undefined {
  const { found, member } = findPath(unit, typeNameOf(text));
  const target = found.length === 1 && member === undefined ? throughAliases(found[0]) : undefined;
  return target?.kind === "type" ? target : undefined;
}

/** What an alias stands for. An alias of a built-in type, or of itself, stays an alias. */
export function throughAliases(start: Declaration | undefined): Declaration | undefined {
  if (start?.kind !== "alias") return start;
  const seen = new Set<Declaration>();
  let current: Declaration = start;
  while (current.kind === "alias" && !seen.has(current)) {
    seen.add(current);
    current = findPath(current.unit, typeNameOf(current.definition.targetType)).found[0] ?? current;
  }
  return current;
}

/** The texts of a type's parents, in the order in which members are looked for. */
function parentTexts({ definition }: TypeDeclaration): string[] {
  const { superclass, mixins, on } = supertypesOf(definition);
  return [...mixins.toReversed(), ...(superclass ? [superclass] : []), ...on];
}

/** The declared types that a type directly extends, mixes in, constrains or implements. */
export const parentsOf = memoize((type: TypeDeclaration): TypeDeclaration[] =>
  [...parentTexts(type), ...supertypesOf(type.definition).interfaces].flatMap(
    (text) => findType(type.unit, text) ?? [],
  ),
);

/** A type, then all its declared ancestors. */
export const ancestorsOf = memoize((type: TypeDeclaration): TypeDeclaration[] => {
  const ancestors = new Set([type]);
  for (const each of ancestors) for (const parent of parentsOf(each)) ancestors.add(parent);
  return [...ancestors];
});

export const isEnum = (type: TypeDeclaration): boolean =>
  type.enumDescriptor !== undefined || kindOf(type.definition) === "enum";

/** What a bare name means as something of `self`, own or inherited. */
export function findMember(type: TypeDeclaration, name: string): Meaning | undefined {
  for (const { fields, members } of ancestorsOf(type)) {
    if (fields.has(name)) return { kind: "member", name, sort: "field" };
    const kind = members.get(name)?.kind;
    if (kind) return { kind: "member", name, sort: kind === "accessor" ? "accessor" : "method" };
  }
  const isEnumField = (name === "index" || name === "name") && isEnum(type);
  return isEnumField ? { kind: "member", name, sort: "field" } : undefined;
}

/** A static member, a constructor or an enum value of this very type. */
export function findStatic(type: TypeDeclaration, name: string): Meaning | undefined {
  if (name === "new") return { kind: "construct", type };
  const declaration = type.statics.get(name);
  if (declaration) return { kind: "global", declaration };
  const isValue = type.enumValues.has(name) || (name === "values" && isEnum(type));
  return isValue ? { kind: "enum-value", type, name } : undefined;
}

/** Whether `self` can have this member from a parent whose declaration is not at hand. */
export const mayInherit = (type: TypeDeclaration, name: string): boolean =>
  OBJECT_MEMBERS.has(name) ||
  ancestorsOf(type).some(
    (each) =>
      (each.isImplicit && !isEnum(each)) ||
      parentTexts(each).some((text) => {
        if (findType(each.unit, text) || text === "Object") return false;
        return !BUILT_IN_ERRORS.has(text) || name === "message" || name === "stackTrace";
      }),
  );

/** The declarations that run when a name with this meaning is used. A type stands for its fields. */
export function declarationsRun(meaning: Meaning): (Callable | TypeDeclaration)[] {
  if (meaning.kind === "global") return [meaning.declaration];
  if (meaning.kind !== "construct" && meaning.kind !== "type" && meaning.kind !== "enum-value") {
    return [];
  }
  const { type } = meaning;
  const constructor = type.statics.get("new");
  return constructor ? [constructor, type] : [type];
}

/** The declarations that run along with one, though no expression names them. */
export function declarationsImplied(
  declaration: Callable | TypeDeclaration,
): (Callable | TypeDeclaration)[] {
  const constructorsOf = ({ statics }: TypeDeclaration) =>
    [...statics.values()].filter(({ kind }) => kind === "constructor");
  if (declaration.kind === "type") {
    const inherited = parentsOf(declaration).flatMap((each) => [each, ...constructorsOf(each)]);
    return isEnum(declaration) ? [...inherited, ...constructorsOf(declaration)] : inherited;
  }
  const { kind, owner, definitions } = declaration;
  if (kind !== "constructor" || !owner) return [];
  const redirects = initializersOf(definitions[0]).flatMap((entry) =>
    entry.kind === "redirect" ? (owner.statics.get(entry.name) ?? []) : [],
  );
  return [owner, ...redirects];
}
