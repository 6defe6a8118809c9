// The public API of a package, as a flat list that two versions can be compared by.
import type { FunctionDefinition, Module } from "../proto/schema.ts";
import { compareText } from "../support/text.ts";
import { bindModule } from "./binder/bind.ts";
import { displayName } from "./binder/declare.ts";
import { ancestorsOf, isEnum } from "./binder/hierarchy.ts";
import type { Callable, Declaration, TypeDeclaration } from "./binder/model.ts";
import { exportsOf } from "./binder/top-level.ts";
import {
  fieldsOf,
  isAbstract,
  isPrivate,
  isSetter,
  kindOf,
  type Parameter,
  parametersOf,
  supertypesOf,
} from "./metadata.ts";

export interface ApiParameter {
  readonly name: string;
  readonly type: string;
  readonly isNamed: boolean;
  readonly isOptional: boolean;
}

export interface ApiItem {
  /** `area`, `Shape`, `Shape.area` or `Color.red`. */
  readonly name: string;
  /** Such as "function", "class", "static method" or "property". */
  readonly kind: string;
  /** The type that holds it. */
  readonly owner?: string;
  /** What it gives or holds; for an alias, its target; for an enum value, its index. */
  readonly type: string;
  readonly parameters?: readonly ApiParameter[];
  /** What else matters to its users: "writable", "abstract", or "is Shape" for each parent. */
  readonly traits: readonly string[];
}

/** Sorted by name. A class lists what it inherits too, since its users cannot tell the difference. */
export function publicApi(module: Module): ApiItem[] {
  const items = [...exportsOf(bindModule(module).root).values()].flatMap((namesakes) =>
    [...new Set(namesakes)].flatMap((declaration) => {
      const prefix = namesakes.length > 1 ? `${declaration.unit.module.name}.` : "";
      return itemsOf(declaration, prefix + displayName(declaration));
    }),
  );
  return items.sort((a, b) => compareText(a.name, b.name));
}

/** One line, such as `function area(double w, [double h]) → double`. */
export function formatApiItem({ name, kind, type, parameters, traits }: ApiItem): string {
  const list = parameters?.map((each) => {
    const text = `${each.type} ${each.name}`.replace(/^dynamic /, "");
    if (each.isNamed) return each.isOptional ? `{${text}}` : `{required ${text}}`;
    return each.isOptional ? `[${text}]` : text;
  });
  const joint = list ? " → " : kind === "enum value" || kind === "alias" ? " = " : ": ";
  const result = type === "dynamic" ? "" : joint + type;
  const remarks = traits.length > 0 ? ` (${traits.join(", ")})` : "";
  return `${kind} ${name}${list ? `(${list.join(", ")})` : ""}${result}${remarks}`;
}

// Neither spacing nor the module before a class is part of a type.
const normalType = (text: string | undefined) =>
  (text || "dynamic")
    .replace(/[\w.]+:(?=\w)/g, "")
    .replace(/\s*([<>,?])\s*/g, (_, mark: string) => (mark === "," ? ", " : mark))
    .trim();

function itemsOf(declaration: Declaration, name: string): ApiItem[] {
  if (declaration.kind === "type") return typeItems(declaration, name);
  if (declaration.kind !== "alias") return [callableItem(declaration, name)];
  return [{ name, kind: "alias", type: normalType(declaration.definition.targetType), traits: [] }];
}

function callableItem(callable: Callable, name: string): ApiItem {
  const { kind, owner, needsSelf, definitions } = callable;
  const [first] = definitions;
  const prefix = owner && !needsSelf ? "static " : "";
  if (kind === "variable" || kind === "accessor") {
    const getter = definitions.find((each) => !isSetter(each));
    const isFixed = first.metadata?.is_final || first.metadata?.is_const;
    const isWritable = kind === "variable" ? !isFixed : definitions.some(isSetter);
    const type = normalType(getter ? getter.outputType : parametersOf(first)[0]?.type);
    const traits = [...(isWritable ? ["writable"] : []), ...abstractness(first)];
    return { name, kind: owner ? `${prefix}property` : "variable", type, traits };
  }
  const parameters = apiParameters(first, owner);
  if (kind === "constructor") return { name, kind, type: "dynamic", parameters, traits: [] };
  const sort = owner ? `${prefix}method` : kind === "host" ? "base function" : "function";
  const type = normalType(first.outputType);
  return { name, kind: sort, type, parameters, traits: abstractness(first) };
}

const abstractness = (definition: Parameters<typeof isAbstract>[0]) =>
  isAbstract(definition) ? ["abstract"] : [];

function apiParameters(definition: FunctionDefinition, owner?: TypeDeclaration): ApiParameter[] {
  const declared = parametersOf(definition);
  const { inputType } = definition;
  if (declared.length === 0 && inputType !== "" && inputType !== "void") {
    return [{ name: "input", type: normalType(inputType), isNamed: false, isOptional: false }];
  }
  const typeOf = ({ name, type, isThis }: Parameter) => {
    if (type !== undefined) return type;
    if (isThis && owner) return fieldsOf(owner.definition).find((each) => each.name === name)?.type;
    return declared.length === 1 ? inputType : undefined;
  };
  return declared.map((parameter) => {
    const { name, isNamed, isOptional } = parameter;
    return { name, type: normalType(typeOf(parameter)), isNamed, isOptional };
  });
}

function typeItems(type: TypeDeclaration, owner: string): ApiItem[] {
  const members = new Map<string, ApiItem>();
  const add = (member: string, item: Omit<ApiItem, "name">, definition = {}) => {
    if (members.has(member) || isPrivate(member, definition)) return;
    members.set(member, { ...item, name: `${owner}.${member}`, owner });
  };
  const addCallable = (callable: Callable) =>
    add(callable.name, callableItem(callable, ""), callable.definitions[0]);

  [...type.enumValues].forEach((value, index) =>
    add(value, { kind: "enum value", type: String(index), traits: [] }),
  );
  const parents = new Set<string>();
  for (const ancestor of ancestorsOf(type)) {
    for (const field of fieldsOf(ancestor.definition)) {
      if (!ancestor.fields.has(field.name)) continue;
      const traits = field.isFinal ? [] : ["writable"];
      add(field.name, { kind: "property", type: normalType(field.type), traits });
    }
    ancestor.members.forEach(addCallable);
    const { superclass, mixins, interfaces } = supertypesOf(ancestor.definition);
    for (const text of [superclass ?? [], mixins, interfaces].flat()) parents.add(normalType(text));
  }
  const kind = isEnum(type) ? "enum" : (kindOf(type.definition) ?? "class");
  const statics = [...type.statics.values()].filter(
    (each) => !isEnum(type) || each.kind !== "constructor",
  );
  statics.forEach(addCallable);
  if (kind === "class" && !statics.some((each) => each.kind === "constructor")) {
    add("new", { kind: "constructor", type: "dynamic", parameters: [], traits: [] });
  }
  const shown = [...parents].filter((parent) => !parent.startsWith("_")).sort(compareText);
  const traits = [...abstractness(type.definition), ...shown.map((parent) => `is ${parent}`)];
  return [{ name: owner, kind, type: "dynamic", traits }, ...members.values()];
}
