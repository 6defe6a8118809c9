// Fills a unit with the declarations of its module.
import { create } from "@bufbuild/protobuf";
import {
  type Constant,
  type FunctionDefinition,
  type TypeDefinition,
  TypeDefinitionSchema,
} from "../../proto/schema.ts";
import { functionDefinition } from "../expressions.ts";
import {
  enumValuesOf,
  fieldsOf,
  isConstructor,
  isGetter,
  isSetter,
  isStatic,
  isVariable,
  kindOf,
  parametersOf,
  textOf,
} from "../metadata.ts";
import { STANDARD_MODULES } from "../standard-modules.ts";
import type { Callable, Declaration, Problem, TypeDeclaration, Unit } from "./model.ts";

/** `Point.new` of `geo:Point.new`. */
export const withoutModule = (name: string): string => name.slice(name.lastIndexOf(":") + 1);

/** `Point.origin` or `helper`, as messages call a declaration. */
export const displayName = (declaration: Declaration): string =>
  "owner" in declaration && declaration.owner
    ? `${declaration.owner.name}.${declaration.name}`
    : declaration.name;

export function declareModule(unit: Unit, problems: Problem[]): void {
  const { module } = unit;
  const isStandard = STANDARD_MODULES.has(module.name);
  const enter = <T extends Declaration>(table: Map<string, T>, declaration: T) => {
    if (!table.has(declaration.name)) return void table.set(declaration.name, declaration);
    const message = `"${displayName(declaration)}" is declared twice`;
    problems.push({ severity: "error", unit, message, hint: "rename or remove one of the two" });
  };
  const addType = (definition: TypeDefinition, isImplicit: boolean) => {
    const type = typeDeclaration(unit, definition, isImplicit);
    unit.types.push(type);
    enter(unit.names, type);
    return type;
  };
  const typeNamed = (name: string, kind: string) => {
    const known = unit.names.get(name);
    if (known?.kind === "type") return known;
    return addType(create(TypeDefinitionSchema, { name, metadata: { kind } }), true);
  };

  for (const definition of module.typeDefs) {
    // The typeDefs of a standard module only describe the inputs of its functions.
    if (!isStandard || definition.metadata?.fields) addType(definition, false);
  }
  for (const descriptor of module.enums) {
    const type = typeNamed(withoutModule(descriptor.name), "enum");
    type.enumDescriptor = descriptor;
    for (const { name } of descriptor.value) type.enumValues.add(name);
  }
  for (const definition of module.typeAliases) {
    const alias = {
      kind: "alias",
      name: withoutModule(definition.name),
      unit,
      definition,
    } as const;
    unit.aliases.push(alias);
    enter(unit.names, alias);
  }
  for (const definition of [...module.moduleConstants.map(asVariable), ...module.functions]) {
    const { ownerName, name } = splitName(unit, definition);
    const owner = ownerName === undefined ? undefined : typeNamed(ownerName, "class");
    const kind = callableKind(definition);
    const needsSelf =
      owner !== undefined && (kind === "function" || kind === "accessor") && !isStatic(definition);
    const table: Map<string, Declaration> =
      (needsSelf ? owner.members : owner?.statics) ?? unit.names;
    const other = table.get(name);
    if (kind === "accessor" && other?.kind === "accessor" && completes(other, definition)) {
      other.definitions.push(definition);
      unit.functions.push({ definition, declaration: other });
      continue;
    }
    const declaration: Callable = { kind, name, unit, owner, needsSelf, definitions: [definition] };
    unit.functions.push({ definition, declaration });
    if (kind !== "host" || !(isStandard || other?.kind === "host")) enter(table, declaration);
    if (kind === "variable") owner?.fields.delete(name);
    if (kind === "constructor") {
      for (const each of parametersOf(definition)) if (each.isThis) owner?.fields.add(each.name);
    }
  }
}

const typeDeclaration = (
  unit: Unit,
  definition: TypeDefinition,
  isImplicit: boolean,
): TypeDeclaration => ({
  kind: "type",
  name: withoutModule(definition.name || (definition.descriptor?.name ?? "")),
  unit,
  definition,
  isImplicit,
  enumDescriptor: undefined,
  enumValues: new Set(enumValuesOf(definition).map(({ name }) => name)),
  fields: new Set(fieldsOf(definition).map(({ name }) => name)),
  members: new Map(),
  statics: new Map(),
});

const asVariable = ({ name, type, value, metadata }: Constant): FunctionDefinition =>
  functionDefinition({
    name,
    outputType: type,
    body: value,
    metadata: { ...metadata, kind: "top_level_variable", is_const: true },
  });

function callableKind(definition: FunctionDefinition): Callable["kind"] {
  if (definition.isBase) return "host";
  if (isVariable(definition)) return "variable";
  if (isConstructor(definition)) return "constructor";
  return isGetter(definition) || isSetter(definition) ? "accessor" : "function";
}

const completes = ({ definitions }: Callable, definition: FunctionDefinition) =>
  definitions.length === 1 && isSetter(definitions[0]) !== isSetter(definition);

function splitName(unit: Unit, definition: FunctionDefinition) {
  if (definition.isBase) return { name: definition.name };
  const bare = withoutModule(definition.name);
  const name = isSetter(definition) ? bare.replace(/=$/, "") : bare;
  const dot = name.indexOf(".");
  if (dot < 0) {
    const owner = textOf(definition.metadata?.class);
    const ownerName = owner && withoutModule(owner);
    const isNamedAfterClass = isConstructor(definition) && name === (ownerName ?? name);
    return isNamedAfterClass ? { ownerName: name, name: "new" } : { ownerName, name };
  }
  const ownerName = name.slice(0, dot);
  const isMember =
    unit.names.get(ownerName)?.kind === "type" ||
    !["function", "top_level_variable"].includes(kindOf(definition) ?? "function");
  return isMember ? { ownerName, name: name.slice(dot + 1) || "new" } : { name };
}
