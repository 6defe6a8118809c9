// What belongs to the package's API.
import type { JsonObject } from "@bufbuild/protobuf";
import { isPrivate, linkedFrom, textOf } from "../../../language/metadata.ts";
import type { Class, Declaration, Procedure } from "../ir.ts";
import type { Draft } from "../nodes.ts";
import type { Type } from "../types.ts";
import type { Unit } from "../unit.ts";

interface Described {
  readonly description?: string;
  readonly metadata?: JsonObject;
}

export const isExported = (name: string, declaration: Described): boolean =>
  !linkedFrom(declaration) && !isPrivate(name, declaration);

/** The description, or else the source's doc comment without its markers. */
export const docOf = ({ description, metadata }: Described): string | undefined =>
  description || textOf(metadata?.doc)?.replace(/^\s*\/\/\/ ?/gm, "");

/**
 * Members arrive marked public by their own names. This makes public every class that a public
 * signature shows, a dependency's included, and hides the members of the other classes.
 */
export function settleVisibility({ classes, functions, globals, hosts }: Unit): void {
  const shown = new Set<Class>();
  const showType = (type: Type): void => {
    if (type.kind === "object") show(type.class);
    partsOf(type).forEach(showType);
  };
  const showProcedure = ({ isPublic, parameters, result }: Procedure) => {
    if (isPublic) for (const { declared } of [...parameters, result]) showType(declared);
  };
  const show = (owner: Class): void => {
    if (shown.has(owner)) return;
    shown.add(owner);
    if (owner.superclass) show(owner.superclass);
    for (const each of [...owner.fields, ...owner.staticFields]) {
      if (each.isPublic) showType(each.declared);
    }
    [...owner.constructors, ...owner.methods, ...owner.statics].forEach(showProcedure);
  };
  for (const { ir } of classes) if (ir.isPublic) show(ir);
  for (const each of globals) if (each.isPublic) showType(each.declared);
  [...functions, ...[...hosts.values()].flatMap(({ module }) => module.functions)].forEach(
    showProcedure,
  );

  for (const { ir } of classes) {
    ir.isPublic = shown.has(ir);
    const members: Draft<Declaration>[] = [
      ...ir.fields,
      ...ir.staticFields,
      ...ir.constructors,
      ...ir.statics,
    ];
    for (const each of members) each.isPublic &&= ir.isPublic;
    for (const each of ir.methods as Draft<Procedure>[]) {
      each.isPublic = each.overrides?.isPublic || (each.isPublic && ir.isPublic);
    }
  }
}

function partsOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case "list":
    case "set":
      return [type.element];
    case "map":
      return [type.key, type.value];
    case "object":
      return type.arguments;
    case "function":
      return type.signature ? [...type.signature.parameters, type.signature.result] : [];
    default:
      return type.kind === "dynamic" && type.hint?.kind === "nullable" ? [type.hint.type] : [];
  }
}
