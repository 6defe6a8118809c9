// The class hierarchy, with single inheritance: each mixin is copied into an abstract class between
// its user and the superclass, and a lone interface without state becomes the superclass.
import {
  enumValuesOf,
  fieldsOf,
  isAbstract,
  isConstructor,
  isStatic,
  kindOf,
  originalName,
  supertypesOf,
  typeParametersOf,
} from "../../../language/metadata.ts";
import { typeNameOf } from "../../../language/source/types.ts";
import type * as ball from "../../../proto/schema.ts";
import { BallError } from "../../../support/errors.ts";
import type { Class, EnumValue } from "../ir.ts";
import type { Draft } from "../nodes.ts";
import { ERROR_KINDS, type ErrorKind } from "../operations.ts";
import { declaredType } from "../type-text.ts";
import type { Type } from "../types.ts";
import { type ClassInfo, type Unit, withoutModule } from "../unit.ts";
import { docOf, isExported } from "./visibility.ts";

/** `Point` of `geo:Point.origin`; undefined for a top-level function. */
export function ownerNameOf({ name }: ball.FunctionDefinition): string | undefined {
  const bare = withoutModule(name);
  return bare.includes(".") ? bare.slice(0, bare.indexOf(".")) : undefined;
}

export const memberNameOf = ({ name }: ball.FunctionDefinition): string =>
  withoutModule(name).replace(/^[^.]*\./, "");

export const isInstanceMember = (definition: ball.FunctionDefinition): boolean =>
  !isStatic(definition) && !isConstructor(definition);

const isErrorKind = (name: string | undefined): name is ErrorKind =>
  name !== undefined && Object.hasOwn(ERROR_KINDS, name);

const errorLineage = (name: string | undefined): string[] =>
  isErrorKind(name) ? [name, ...errorLineage(ERROR_KINDS[name].parent)] : [];

export function declareClasses(unit: Unit, module: ball.Module): void {
  const definitions = new Map(module.typeDefs.map((each) => [withoutModule(each.name), each]));
  const functions = new Map<string | undefined, ball.FunctionDefinition[]>();
  for (const each of module.functions) {
    const siblings = functions.get(ownerNameOf(each)) ?? [];
    functions.set(ownerNameOf(each), siblings);
    siblings.push(each);
  }
  const open = new Set<string>();
  const nameIn = (text: string) => withoutModule(typeNameOf(text));

  const declare = (name: string): ClassInfo | undefined => {
    const definition = definitions.get(name);
    if (!definition || unit.classByName.has(name)) return unit.classByName.get(name);
    if (open.has(name)) throw new BallError("compile", `the class ${name} inherits from itself`);
    open.add(name);
    const { superclass = "", mixins, interfaces } = supertypesOf(definition);
    const values = valuesOf(module, definition);
    const implemented = interfaces.map((each) => declare(nameIn(each)));
    const mixed = mixins.flatMap((each) => declare(nameIn(each)) ?? []);
    const extended = declare(nameIn(superclass));
    const isPlain = !values && kindOf(definition) !== "mixin";
    const errorKind = [nameIn(superclass)].filter(isErrorKind).find(() => !extended);
    let parent = isPlain
      ? (extended ?? implemented.find((each) => !errorKind && each && isStateless(each)))
      : undefined;
    const named = [superclass, ...interfaces, ...mixins].map(nameIn);
    const supertypes = new Set([
      name,
      ...(values ? ["Enum"] : []),
      ...named.flatMap((each) => [
        ...(unit.classByName.get(each)?.supertypes ?? [each, ...errorLineage(each)]),
      ]),
    ]);
    const isThrowable = !values && (supertypes.has("Exception") || supertypes.has("Error"));
    for (const mixin of isPlain ? mixed : []) {
      parent = applyMixin(unit, mixin, parent, name, isThrowable);
    }

    const own = functions.get(name) ?? [];
    const inherited = values
      ? mixed.flatMap((each) => each.functions).filter((each) => isInstanceMember(each))
      : [];
    const isNeverMade =
      isAbstract(definition) ||
      definition.metadata?.is_sealed === true ||
      isMixinOrExtension(definition);
    const ir = classOf(name, parent, {
      printedName: originalName(definition) ?? name,
      isPublic: isExported(name, definition),
      doc: docOf(definition),
      typeParameters: [
        ...new Set([
          ...typeParametersOf(definition),
          ...definition.typeParams.map((each) => each.name),
        ]),
      ],
      isAbstract: isNeverMade && !unit.facts.has(name, "instantiated"),
      isThrowable: parent ? parent.ir.isThrowable : isThrowable,
      values,
    });
    const info = newInfo({
      name,
      ir,
      definition,
      functions: [...inherited, ...own],
      parent,
      supertypes,
      errorKind,
      origin: undefined,
    });
    unit.classes.push(info);
    unit.classByName.set(name, info);
    return info;
  };
  for (const name of definitions.keys()) declare(name);
  for (const each of unit.classes) each.ir.superArguments = superArgumentsOf(unit, each);
}

function superArgumentsOf(unit: Unit, { ir, definition }: ClassInfo): Type[] {
  const { superclassType, interfaces } = supertypesOf(definition);
  const written = [superclassType, ...interfaces]
    .map((text) => declaredType(unit, text, ir.typeParameters))
    .find((type) => type.kind === "object" && type.class === ir.superclass);
  return written?.kind === "object" ? [...written.arguments] : [];
}

const isStateless = ({ ir, definition, functions, parent }: ClassInfo): boolean =>
  ir.isAbstract &&
  kindOf(definition) !== "mixin" &&
  fieldsOf(definition).length === 0 &&
  functions.every(
    (each) =>
      isStatic(each) || each.metadata?.is_factory === true || (!each.body && !isConstructor(each)),
  ) &&
  (!parent || isStateless(parent));

function applyMixin(
  unit: Unit,
  mixin: ClassInfo,
  parent: ClassInfo | undefined,
  user: string,
  isThrowable: boolean,
): ClassInfo {
  const name = `${user}With${mixin.name}`;
  const info = newInfo({
    name: `${user} with ${mixin.name}`,
    ir: classOf(name, parent, {
      doc: mixin.ir.doc,
      isAbstract: true,
      isThrowable: parent ? parent.ir.isThrowable : isThrowable,
    }),
    definition: mixin.definition,
    functions: mixin.functions.filter(isInstanceMember),
    parent,
    origin: mixin,
    supertypes: new Set([...mixin.supertypes, ...(parent?.supertypes ?? [])]),
    errorKind: undefined,
  });
  unit.classes.push(info);
  return info;
}

function valuesOf(
  module: ball.Module,
  definition: ball.TypeDefinition,
): Draft<EnumValue>[] | undefined {
  const descriptor = module.enums.find(({ name }) => name === definition.name);
  if (!descriptor && kindOf(definition) !== "enum") return undefined;
  const listed = descriptor?.value.length ? descriptor.value : enumValuesOf(definition);
  return listed.map(({ name }, index) => ({ name, index, doc: undefined, creation: undefined }));
}

const classOf = (
  name: string,
  parent: ClassInfo | undefined,
  parts: Partial<Draft<Class>>,
): Draft<Class> => ({
  name,
  printedName: name,
  isPublic: false,
  doc: undefined,
  typeParameters: [],
  superclass: parent?.ir,
  isAbstract: false,
  isThrowable: false,
  values: undefined,
  fields: [],
  constructors: [],
  methods: [],
  statics: [],
  staticFields: [],
  hooks: {},
  ...parts,
});

const newInfo = (
  parts: Omit<ClassInfo, "members" | "statics" | "constructors" | "storage">,
): ClassInfo => ({
  ...parts,
  members: new Map(),
  statics: new Map(),
  constructors: new Map(),
  storage: new Map(),
});

const isMixinOrExtension = (definition: ball.TypeDefinition) =>
  ["mixin", "extension"].includes(kindOf(definition) ?? "");

/** Such a class only holds statics. A mixin's instance members live in each application. */
export const hasNoInstances = ({ definition, origin }: ClassInfo): boolean =>
  isMixinOrExtension(definition) && !origin;
