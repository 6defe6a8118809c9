// index.d.ts: the public API, as TypeScript sees it.
import type { Class, HostModule, Parameter, Procedure, Program } from "../../lower/ir.ts";
import type { Type } from "../../lower/types.ts";
import { CodeWriter } from "../code-writer.ts";
import { unnamedConstructorOf } from "./classes.ts";
import { type Naming, typeParameterName, valueName } from "./naming.ts";
import { optionKeys, writeDoc } from "./procedures.ts";

const SIMPLE_TYPES = {
  int: "number",
  double: "number",
  bool: "boolean",
  string: "string",
  buffer: "string",
  entry: "{ key: any; value: any }",
  record: "Record<string, any>",
  error: "BallError",
  void: "void",
};

const ERROR_CLASSES = `/** A built-in error. Its \`name\` is its kind, such as "StateError". */
export declare class BallError extends Error {}

/** Carries a thrown value that is no error, such as a string. */
export declare class ThrownValue extends Error {
  readonly value: unknown;
}`;

export class DeclarationPrinter {
  private readonly out = new CodeWriter("  ");

  constructor(private readonly naming: Naming) {}

  print(program: Program, header: string): string {
    const { out, naming } = this;
    out.line(header, "", ERROR_CLASSES);
    for (const module of program.hostModules) this.hostModule(module);
    for (const owner of program.classes.filter(isPublic)) this.class(owner);
    for (const global of program.globals.filter(isPublic)) {
      this.start(global.doc);
      out.line(`export declare const ${naming.exposed(global)}: ${this.type(global.declared)};`);
    }
    for (const each of program.functions.filter(isPublic)) {
      this.start(each.doc);
      const name = naming.exposed(each);
      if (each.isConstant) {
        out.line(`export declare const ${name}: ${this.type(each.result.declared)};`);
      } else out.line(`export declare function ${name}${this.signature(each)};`);
    }
    return out.toString();
  }

  private start(doc: string | undefined): void {
    this.out.gap();
    writeDoc(this.out, doc);
  }

  private member(doc: string | undefined, text: string): void {
    writeDoc(this.out, doc);
    this.out.line(`${text};`);
  }

  private hostModule(module: HostModule): void {
    const { type, register } = this.naming.host(module);
    this.start(module.doc);
    this.out.braces(`export interface ${type}`, () => {
      for (const each of module.functions) {
        const signature = `(${this.parameters(each.parameters, false)}): ${this.type(each.result.declared)}`;
        this.member(each.doc, `${methodKey(this.naming.hostFunction(module, each))}${signature}`);
      }
    });
    this.start("Supplies the functions that this package expects of its host.");
    this.out.line(`export declare function ${register}(implementation: ${type}): void;`);
  }

  private class(owner: Class): void {
    const { naming } = this;
    const name = naming.class(owner);
    const unnamed = unnamedConstructorOf(owner);
    const isAbstract = owner.isAbstract && unnamed?.role !== "factory";
    const parent = owner.superclass ? naming.class(owner.superclass) : owner.isThrowable && "Error";
    const generics = owner.typeParameters
      .map((each) => `${typeParameterName(each)} = any`)
      .join(", ");
    const head = `${isAbstract ? "abstract " : ""}class ${name}${generics && `<${generics}>`}`;
    this.start(owner.doc);
    this.out.braces(`export declare ${head}${parent ? ` extends ${parent}` : ""}`, () => {
      if (owner.values) this.enumMembers(owner);
      if (unnamed) this.member(unnamed.doc, `constructor(${this.parameters(unnamed.parameters)})`);
      else this.member(undefined, "protected constructor()");
      for (const field of [...owner.staticFields, ...owner.fields].filter(isPublic)) {
        const modifiers =
          ("initial" in field ? "static " : "") + (field.isFinal ? "readonly " : "");
        this.member(
          field.doc,
          `${modifiers}${naming.exposed(field)}: ${this.type(field.declared)}`,
        );
      }
      const named = owner.isAbstract ? [] : owner.constructors;
      for (const each of [...named, ...owner.statics, ...owner.methods].filter(isPublic)) {
        if (each !== unnamed) this.member(each.doc, this.method(owner, each, isAbstract));
      }
    });
  }

  private enumMembers(owner: Class): void {
    const name = this.naming.class(owner);
    for (const value of owner.values ?? []) {
      this.member(value.doc, `static readonly ${this.naming.enumValue(owner, value)}: ${name}`);
    }
    this.member(undefined, `static readonly values: readonly ${name}[]`);
    const own = new Set([...owner.fields, ...owner.methods].map((each) => each.name));
    if (!own.has("index")) this.member(undefined, "readonly index: number");
    if (!own.has("name")) this.member(undefined, "readonly name: string");
    // Keeps values of two enums apart, which TypeScript would compare by shape.
    this.member(undefined, "private readonly $$name");
  }

  private method(owner: Class, method: Procedure, isAbstractClass: boolean): string {
    const { role, isInstance, parameters, body, result } = method;
    const name = this.naming.exposed(method);
    if (role === "constructor" || role === "factory") {
      const generics = this.generics(owner.typeParameters);
      return `static ${name}${generics}(${this.parameters(parameters)}): ${this.naming.class(owner)}${generics}`;
    }
    const modifier = isInstance ? (body || !isAbstractClass ? "" : "abstract ") : "static ";
    if (role === "getter") return `${modifier}get ${name}(): ${this.type(result.declared)}`;
    if (role === "setter") return `${modifier}set ${name}(${this.parameters(parameters, false)})`;
    return `${modifier}${name}${this.signature(method)}`;
  }

  private generics(names: readonly string[]): string {
    return names.length > 0 ? `<${names.map(typeParameterName).join(", ")}>` : "";
  }

  private signature({ typeParameters, parameters, result }: Procedure): string {
    return `${this.generics(typeParameters)}(${this.parameters(parameters)}): ${this.type(result.declared)}`;
  }

  private parameters(parameters: readonly Parameter[], isInput = true): string {
    const scope = this.naming.locals();
    const options = optionKeys(isInput ? parameters : []);
    const positional = parameters.filter((each) => !options.has(each));
    const hasRequiredOption = [...options.keys()].some((each) => !each.default);
    const list = positional.map((each, index) => {
      const name = scope.fresh(valueName(each.variable.name));
      const type = this.argumentType(each.declared, isInput);
      if (!isInput || !each.default) return `${name}: ${type}`;
      const isLast = !hasRequiredOption && positional.slice(index).every((later) => later.default);
      return isLast ? `${name}?: ${type}` : `${name}: (${type}) | undefined`;
    });
    const keys = [...options].map(
      ([each, key]) =>
        `${key}${each.default ? "?" : ""}: ${this.argumentType(each.declared, true)}`,
    );
    if (keys.length > 0) {
      list.push(`${scope.fresh("options")}${hasRequiredOption ? "" : "?"}: { ${keys.join("; ")} }`);
    }
    return list.join(", ");
  }

  /** An argument may come in more forms than a result does. */
  private argumentType(type: Type, isInput: boolean): string {
    if (isInput && type.kind === "int") return "number | bigint";
    const takesObject = isInput && type.kind === "map" && type.key.kind === "string";
    return this.type(type) + (takesObject ? ` | Record<string, ${this.type(type.value)}>` : "");
  }

  private type(type: Type): string {
    switch (type.kind) {
      case "list": {
        const element = this.type(type.element);
        return /^\w+$/.test(element) ? `${element}[]` : `Array<${element}>`;
      }
      case "set":
        return `Set<${this.type(type.element)}>`;
      case "map":
        return `Map<${this.type(type.key)}, ${this.type(type.value)}>`;
      case "function": {
        if (!type.signature) return "(...values: any[]) => any";
        const list = type.signature.parameters.map(
          (each, index) => `arg${index}: ${this.type(each)}`,
        );
        return `(${list.join(", ")}) => ${this.type(type.signature.result)}`;
      }
      case "object": {
        if (!type.class.isPublic) return "any";
        const list = type.arguments.map((each) => this.type(each)).join(", ");
        return this.naming.class(type.class) + (list && `<${list}>`);
      }
      case "dynamic": {
        const { hint } = type;
        if (hint?.kind === "parameter") return typeParameterName(hint.name);
        if (hint?.kind !== "nullable") return hint?.kind === "num" ? "number" : "any";
        const inner = this.type(hint.type);
        return hint.type.kind === "function" ? `(${inner}) | null` : `${inner} | null`;
      }
      default:
        return SIMPLE_TYPES[type.kind];
    }
  }
}

const isPublic = (declaration: { isPublic: boolean }) => declaration.isPublic;

/** In an interface, a bare `new(…)` would declare a constructor. */
const methodKey = (name: string) => (name === "new" ? '"new"' : name);
