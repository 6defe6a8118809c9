// Merges all user code into one module, under its final names.
import { create, type JsonObject } from "@bufbuild/protobuf";
import type { Bindings } from "../../language/binder/bind.ts";
import type {
  Callable,
  Declaration,
  Problem,
  TypeDeclaration,
  Unit,
} from "../../language/binder/model.ts";
import { Walker } from "../../language/binder/walker.ts";
import { functionDefinition, reference, stdCall } from "../../language/expressions.ts";
import { isSetter } from "../../language/metadata.ts";
import {
  type FunctionDefinition,
  type Module,
  ModuleSchema,
  type TypeDefinition,
} from "../../proto/schema.ts";
import type { Names } from "./names.ts";
import { initializationOrder } from "./order.ts";
import { Rewriter } from "./rewriter.ts";
import { Survey } from "./survey.ts";

export interface Merged {
  readonly module: Module;
  readonly survey: Survey;
  readonly problems: readonly Problem[];
}

/** What `linked_from` says of a unit's declarations. Undefined for the root package's own. */
export function originOf({ root }: Bindings, unit: Unit): string | undefined {
  if (unit.family === root.family) return undefined;
  return unit.package === root.package ? `inline:${unit.family.name}` : unit.package.id;
}

export function mergeUserCode(bindings: Bindings, units: readonly Unit[], names: Names): Merged {
  const survey = new Survey(bindings);
  const rewriter = new Rewriter(names, survey);
  const walker = new Walker(rewriter);
  const module = create(ModuleSchema, { name: names.module });
  const variables = new Map<Callable, FunctionDefinition>();
  const functions: FunctionDefinition[] = [];

  const marked = (declaration: Declaration, metadata: JsonObject | undefined) => {
    const origin = originOf(bindings, declaration.unit);
    const isRenamed = names.of(declaration) !== declaration.name;
    if (origin === undefined && !isRenamed) return metadata;
    // Adding to an object that was made by spreading is many times slower.
    const copy: JsonObject = Object.assign({}, metadata);
    if (origin !== undefined) copy.linked_from = origin;
    if (isRenamed && !names.behindAccessors.has(declaration)) {
      copy.original_name ??= declaration.name;
    }
    return copy;
  };

  for (const unit of units) {
    for (const type of unit.types) {
      rewriter.begin(type);
      const walked = walker.type(type);
      addType(module, type, { ...walked, metadata: marked(type, walked.metadata) }, names);
    }
    for (const alias of unit.aliases) {
      const walked = walker.alias(alias);
      const metadata = marked(alias, walked.metadata);
      module.typeAliases.push({ ...walked, name: names.of(alias), metadata });
    }
    for (const { declaration, definition } of unit.functions) {
      if (declaration.kind === "host") continue;
      rewriter.begin(declaration);
      const walked = walker.function(declaration, definition);
      const linked = renamed(declaration, walked, marked(declaration, walked.metadata), names);
      if (declaration.kind === "variable") variables.set(declaration, linked);
      else functions.push(linked);
      if (names.behindAccessors.has(declaration)) {
        functions.push(...accessorsOf(declaration.name, linked, survey));
      }
    }
  }
  const order = initializationOrder([...variables.keys()], survey);
  module.functions = [...order.flatMap((variable) => variables.get(variable) ?? []), ...functions];
  return { module, survey, problems: walker.problems };
}

function renamed(
  declaration: Callable,
  definition: FunctionDefinition,
  metadata: JsonObject | undefined,
  names: Names,
): FunctionDefinition {
  const { kind, owner } = declaration;
  const linked = functionDefinition({ name: names.ofCallable(declaration), metadata }, definition);
  if (kind === "constructor" && owner) linked.outputType = names.qualified(owner);
  // The `=` that may end a setter's name is gone, so the metadata has to say it.
  if (kind === "accessor" && isSetter(definition)) {
    linked.metadata = { ...metadata, is_setter: true };
  }
  return linked;
}

function addType(
  module: Module,
  type: TypeDeclaration,
  linked: TypeDefinition,
  names: Names,
): void {
  const name = names.qualified(type);
  // A descriptor takes its defaults from its prototype.
  const named = <T extends object>(descriptor: T): T =>
    Object.assign(Object.create(Object.getPrototypeOf(descriptor)) as T, descriptor, { name });
  module.typeDefs.push({
    ...linked,
    name,
    descriptor: linked.descriptor && named(linked.descriptor),
  });
  if (type.enumDescriptor) module.enums.push(named(type.enumDescriptor));
}

/** A getter, and a setter unless it is final, that offer a renamed variable under its public name. */
function accessorsOf(name: string, variable: FunctionDefinition, survey: Survey) {
  const { outputType, description, metadata } = variable;
  const getter = functionDefinition({
    name,
    outputType,
    description,
    body: reference(variable.name),
    metadata: { kind: "function", is_getter: true },
  });
  if (metadata?.is_final || metadata?.is_const) return [getter];
  survey.baseCalls.set("assign", "std");
  survey.fixedNames.add("new_value");
  const params = [{ name: "new_value", type: outputType || "dynamic" }];
  const setter = functionDefinition({
    name,
    inputType: outputType || "dynamic",
    outputType: "void",
    body: stdCall("assign", { target: reference(variable.name), value: reference("new_value") }),
    metadata: { kind: "function", is_setter: true, params },
  });
  return [getter, setter];
}
