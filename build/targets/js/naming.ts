// The JavaScript identifier of everything in a program. Ball names never convert to a name with
// `$`, so those are free for the runtime (`$`) and for what hides behind a public wrapper.
import type {
  Class,
  EnumValue,
  Field,
  Global,
  HostModule,
  Procedure,
  Program,
} from "../../lower/ir.ts";
import { identifierOf, NameScope, publicFirst, toCamelCase, toPascalCase } from "../identifiers.ts";
import { isWrapped, needsConversion } from "./boundary.ts";

const words = (text: string) => new Set(text.trim().split(/\s+/));

const KEYWORDS = words(`
  arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new
  null package private protected public return static super switch this throw true try typeof
  undefined var void while with yield`);

// What generated code and declarations mention, and `then`, which would make the module a promise.
const GLOBALS = words(`
  Array BallError Error Infinity Map Math NaN Number Object Record Set String ThrownValue then`);

const TYPE_KEYWORDS = words("any bigint boolean never number object string symbol unknown");

const isConstantCase = (name: string) => /^[A-Z][A-Z\d_]*$/.test(name);

/** camelCase, with a leading underscore kept; a CONSTANT or a name without `_` stays as it is. */
export function valueName(name: string): string {
  const plain = identifierOf(name);
  if (!/[^_]_/.test(plain) || isConstantCase(plain)) return plain.replace(/^_+/, "_");
  return (plain.startsWith("_") ? "_" : "") + toCamelCase(plain);
}

export function typeParameterName(name: string): string {
  const plain = identifierOf(name);
  return [KEYWORDS, GLOBALS, TYPE_KEYWORDS].some((set) => set.has(plain)) ? `${plain}_` : plain;
}

export class Naming {
  private readonly module = new NameScope(new Set([...KEYWORDS, ...GLOBALS]));
  private readonly members = new NameScope<string>(words("constructor"));
  private readonly statics = new Map<Class, NameScope>();
  /** Members that have a public wrapper in some class, and so hide behind `$` in all of them. */
  private readonly hidden = new Set<string>();

  constructor(program: Program) {
    const { classes, functions, globals, hostModules } = program;
    const members = classes.flatMap((each) => [...each.fields, ...each.methods]);
    for (const each of publicFirst([...classes, ...functions, ...globals])) {
      if ("fields" in each) this.class(each);
      else this.exposed(each);
    }
    for (const each of hostModules) this.host(each);
    for (const each of publicFirst(members)) this.member(each);
    for (const each of members) {
      const isConverted = "role" in each ? isWrapped(each) : each.isPublic && needsConversion(each);
      if (isConverted) this.hidden.add(each.name);
    }
    for (const owner of classes) {
      for (const value of owner.values ?? []) this.enumValue(owner, value);
      publicFirst([...owner.statics, ...owner.staticFields]).forEach((each) => this.exposed(each));
    }
  }

  class(owner: Class): string {
    const prefix = owner.name.startsWith("_") ? "_" : "";
    return this.module.name(owner, prefix + toPascalCase(owner.name));
  }

  enumValue(owner: Class, value: EnumValue): string {
    return this.staticScope(owner).name(value, valueName(value.name));
  }

  /** The name that users see. */
  exposed(declaration: Procedure | Global | Field): string {
    const { owner, name } = declaration;
    const role = "role" in declaration ? declaration.role : undefined;
    const isAccessor = role === "getter" || role === "setter";
    if (!owner) {
      const isPrefixed = isAccessor && !("isConstant" in declaration && declaration.isConstant);
      const wanted = isPrefixed ? role.slice(0, 3) + toPascalCase(name) : valueName(name);
      return this.module.name(declaration, wanted);
    }
    if (role !== "constructor" && isMember(declaration)) return this.member(declaration);
    return this.staticScope(owner).name(
      isAccessor ? name : declaration,
      valueName(name || "create"),
    );
  }

  /** The name that generated code uses. */
  internal(declaration: Procedure | Global | Field): string {
    if ("role" in declaration && declaration.role === "constructor" && declaration.owner) {
      const suffix = declaration.name && `$${this.exposed(declaration)}`;
      return `$init${this.class(declaration.owner)}${suffix}`;
    }
    return (this.isHidden(declaration) ? "$" : "") + this.exposed(declaration);
  }

  isHidden(declaration: Procedure | Global | Field): boolean {
    if (isMember(declaration)) return this.hidden.has(declaration.name);
    if (!("role" in declaration)) return false;
    const { owner, name, isConstant } = declaration;
    // A static getter and its setter are one property.
    if (owner) return owner.statics.some((each) => each.name === name && isWrapped(each));
    return isWrapped(declaration) || isConstant === true;
  }

  host(module: HostModule): { type: string; variable: string; register: string } {
    const type = this.module.name(module, `${toPascalCase(module.name)}Host`);
    const register = this.module.name(type, `register${toPascalCase(module.name)}`);
    return { type, variable: `$${type}`, register };
  }

  hostFunction(module: HostModule, callee: Procedure): string {
    const scope = new NameScope(words("constructor"));
    for (const each of module.functions) scope.name(each, valueName(each.name));
    return scope.name(callee, "");
  }

  /** A scope for one procedure's variables, which shadow nothing. */
  locals(): NameScope {
    return new NameScope(KEYWORDS, this.module);
  }

  private member({ name }: { name: string }): string {
    return this.members.name(name, valueName(name));
  }

  private staticScope(owner: Class): NameScope {
    const reserved = words(`constructor prototype ${owner.values ? "values" : ""}`);
    const scope = this.statics.get(owner) ?? new NameScope(reserved);
    this.statics.set(owner, scope);
    return scope;
  }
}

const isMember = (declaration: Procedure | Global | Field) =>
  "role" in declaration ? declaration.isInstance : !("initial" in declaration);
