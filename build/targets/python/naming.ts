// The Python identifier of everything in a program. Generated code uses only classes, builtins and
// names that start with `_`, so no public name, parameter or local can capture what it means.
import type {
  Class,
  EnumValue,
  Field,
  Global,
  HostModule,
  Parameter,
  Procedure,
  Program,
} from "../../lower/ir.ts";
import { lineageOf } from "../../lower/types.ts";
import { proceduresOf } from "../../lower/walk.ts";
import { typedOf } from "../analysis.ts";
import {
  identifierOf,
  NameScope,
  publicFirst,
  toConstantCase,
  toPascalCase,
  toSnakeCase,
} from "../identifiers.ts";
import { wordSet } from "../package-names.ts";
import { needsExport, needsImport } from "./boundary.ts";
import { PYTHON_KEYWORDS } from "./reserved-words.ts";

/** What function bodies call. */
const BODY_BUILTINS = wordSet(
  "abs bool callable dict float int isinstance len list ord range str type",
);

/** What signatures and class bodies mention. */
const SIGNATURE_NAMES = wordSet(`
  abstractmethod bool dict float int list property set staticmethod str tuple
  Any Callable Final Generic Mapping Protocol Sequence AbstractSet`);

const reserving = (words: string) => new Set([...PYTHON_KEYWORDS, ...wordSet(words)]);

const MODULE_WORDS = reserving("_rt _runtime _t");
const MEMBER_WORDS = reserving("_rt _ball_text _ball_name _ball_label _ball_members");
const PARAMETER_WORDS = reserving("self");
const LOCAL_WORDS = new Set([...PARAMETER_WORDS, ...BODY_BUILTINS]);

/** snake_case, with a leading underscore kept; a CONSTANT stays as it is. */
function valueName(name: string): string {
  const isConstant = /^_*[A-Z][A-Z\d_]+$/.test(name);
  return (name.startsWith("_") ? "_" : "") + (isConstant ? toConstantCase : toSnakeCase)(name);
}

const ACCESSOR_PREFIXES = new Map([
  ["getter", "get_"],
  ["setter", "set_"],
]);

export const isAccessor = ({ role }: Procedure): boolean => ACCESSOR_PREFIXES.has(role);

export type Member = Field | Procedure;

export const membersOf = ({ fields, methods }: Class): Member[] => [...fields, ...methods];

/** The keyword of each parameter in a public signature. */
export function parameterNames(parameters: readonly Parameter[]): string[] {
  const scope = new NameScope(PARAMETER_WORDS);
  return parameters.map(({ variable }) => scope.fresh(toSnakeCase(variable.name)));
}

export class Naming {
  private readonly module = new NameScope(MODULE_WORDS);
  private readonly members = new NameScope(MEMBER_WORDS);
  private readonly statics = new Map<Class, NameScope>();
  /** Members that have a public wrapper in some class, and so an internal name in all of them. */
  private readonly wrapped = new Set<string>();
  /** Parameters and members that hide a builtin where generated code may need it. */
  private readonly shadows = new Set<string>();
  /** For each module, the names to import from it and what each is called here. */
  readonly imports = new Map<string, Map<string, string>>();

  constructor(private readonly program: Program) {
    const { classes, functions, globals, hostModules } = program;
    for (const each of [...classes, ...functions, ...globals].filter(({ isPublic }) => isPublic)) {
      if ("fields" in each) this.class(each);
      else this.exposed(each);
    }
    for (const each of hostModules) this.host(each);
    for (const each of classes) this.class(each);
    const members = classes.flatMap(membersOf);
    for (const each of publicFirst(members)) this.noteMember(this.member(each));
    for (const each of members) if (needsWrapper(each)) this.wrapped.add(each.name);
    for (const owner of classes) {
      for (const value of owner.values ?? []) this.enumValue(owner, value);
      for (const each of [...owner.constructors, ...owner.statics, ...owner.staticFields]) {
        if (each.isPublic && each.name !== "") this.noteMember(this.exposed(each));
      }
    }
    for (const { isPublic, parameters } of proceduresOf(program)) {
      if (!isPublic || parameters.every((each) => isWrittenInSignature(each))) continue;
      for (const name of parameterNames(parameters)) this.shadows.add(name);
    }
  }

  class(owner: Class): string {
    const prefix = owner.name.startsWith("_") ? "_" : "";
    return this.module.name(owner, prefix + toPascalCase(owner.name));
  }

  enumValue(owner: Class, value: EnumValue): string {
    return this.staticScope(owner).name(value, toConstantCase(value.name));
  }

  /** The name that users see. A getter and its setter share it. */
  exposed(declaration: Member | Global): string {
    const { owner, name } = declaration;
    if (isInstanceMember(declaration)) return this.member(declaration);
    return (owner ? this.staticScope(owner) : this.module).name(`.${name}`, valueName(name));
  }

  /** The name that generated code uses. Statics live in the module, beside top-level functions. */
  internal(declaration: Member | Global): string {
    const { owner, name } = declaration;
    const role = "role" in declaration ? declaration.role : "function";
    const words = (ACCESSOR_PREFIXES.get(role) ?? "") + toSnakeCase(name || "new");
    if (role === "constructor") {
      const wanted = name === "" ? "_init" : `_init_${words}`;
      return this.members.name(`constructor ${name}`, wanted);
    }
    if (!isInstanceMember(declaration)) {
      return this.module.name(
        declaration,
        `_${owner ? `${toSnakeCase(owner.name)}_` : ""}${words}`,
      );
    }
    if (!this.isWrapped(declaration)) return this.member(declaration);
    return this.members.name(`${role} ${name}`, `_${words}`);
  }

  /** Whether users reach this instance member by another name than generated code does. */
  isWrapped(member: Member): boolean {
    return this.wrapped.has(member.name) || ("role" in member && isAccessor(member));
  }

  host(module: HostModule) {
    const type = this.module.name(module, `${toPascalCase(module.name)}Host`);
    const scope = new NameScope(PYTHON_KEYWORDS);
    return {
      type,
      register: this.module.name(`register ${type}`, `register_${toSnakeCase(module.name)}`),
      variable: this.module.name(`variable ${type}`, `_${toSnakeCase(type)}`),
      methods: module.functions.map((each) => this.noteMember(scope.fresh(valueName(each.name)))),
    };
  }

  typeVariable(name: string): string {
    return this.module.name(`type ${name}`, `_${identifierOf(name).replace(/^_+/, "")}`);
  }

  /** A name in the module for something that the printer adds. */
  helper(wanted: string): string {
    return this.module.fresh(wanted);
  }

  isTaken(name: string): boolean {
    return this.module.has(name);
  }

  /** A name from Python's library, under an alias if the program has taken that name. */
  library(module: string, name: string): string {
    const known = this.imports.get(module) ?? new Map<string, string>();
    const isHidden = this.module.has(name) || this.shadows.has(name);
    const alias = known.get(name) ?? (isHidden ? this.module.fresh(`_py_${name}`) : name);
    if (module !== "builtins" || alias !== name) this.imports.set(module, known.set(name, alias));
    return alias;
  }

  builtin(name: string): string {
    return this.library("builtins", name);
  }

  /** A scope for one procedure's variables. */
  locals(): NameScope {
    return new NameScope(LOCAL_WORDS);
  }

  private member({ name }: Member): string {
    return this.members.name(`.${name}`, valueName(name));
  }

  private noteMember(name: string): string {
    if (SIGNATURE_NAMES.has(name)) this.shadows.add(name);
    return name;
  }

  /** A class has one namespace, so a static avoids the instance members of its relatives. */
  private staticScope(owner: Class): NameScope {
    const known = this.statics.get(owner);
    if (known) return known;
    const heirs = this.program.classes.filter((each) => lineageOf(each).includes(owner));
    const members = [...lineageOf(owner), ...heirs].flatMap(membersOf);
    const taken = members.map((each) => this.member(each));
    const scope = new NameScope(new Set([...MEMBER_WORDS, "mro", ...taken]));
    this.statics.set(owner, scope);
    return scope;
  }
}

const isInstanceMember = (declaration: Member | Global): declaration is Member =>
  "role" in declaration
    ? declaration.isInstance && declaration.role !== "constructor"
    : !("initial" in declaration);

/** Whether a parameter's default, if it has one, is a constant that needs no conversion. */
export function isWrittenInSignature({ default: value }: Parameter): boolean {
  const inner = value?.kind === "convert" ? value.value : value;
  if (inner?.kind !== "literal") return inner === undefined;
  return typeof inner.value !== "string" || !/[\u{10000}-\u{10ffff}]/u.test(inner.value);
}

function needsWrapper(member: Member): boolean {
  if (!("role" in member)) {
    // Enums and exceptions have attributes of their own, such as `value` and `args`.
    if (member.owner.values || member.owner.isThrowable) return true;
    return member.isPublic && (member.isFinal || needsImport(member) || needsExport(member));
  }
  const { isPublic, parameters, result } = member;
  const isPlain = (each: Parameter) =>
    !each.isNamed &&
    !each.default &&
    !needsImport(typedOf(each)) &&
    !BODY_BUILTINS.has(toSnakeCase(each.variable.name));
  // An override in Python may give an int where a float is declared.
  const isConverted = needsExport(result) || result.type.kind === "double";
  return isPublic && (isConverted || !parameters.every(isPlain));
}
