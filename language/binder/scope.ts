import type { Expression, FunctionCall, FunctionDefinition } from "../../proto/schema.ts";
import { memoize } from "../../support/memoize.ts";
import { baseFunction } from "../base-functions.ts";
import { argumentsOf, receiverOf } from "../expressions.ts";
import {
  isConstructor,
  isFactory,
  parameterNamesOf,
  parametersOf,
  typeParametersOf,
} from "../metadata.ts";
import { typeNameOf } from "../source/types.ts";
import { STANDARD_MODULES } from "../standard-modules.ts";
import { BUILT_IN_TYPES, OBJECT_MEMBERS } from "./built-ins.ts";
import { ancestorsOf, findMember, findStatic, mayInherit, throughAliases } from "./hierarchy.ts";
import { lineage } from "./imports.ts";
import { ambiguous, missingBare, missingBase, missingQualified, missingStatic } from "./missing.ts";
import type { Callable, Family, Local, Meaning, TypeDeclaration, Unit } from "./model.ts";
import { findBare, findBehind, findPath, isQualifier, type Path } from "./top-level.ts";

type Use = "read" | "call" | "create";

const isPath = (name: string) => name.includes(":") || name.includes(".");

/** The base functions that a family's standard modules declare. */
export const declaredBaseNames = memoize((family: Family): ReadonlySet<string> => {
  const standard = family.units.filter(({ module }) => STANDARD_MODULES.has(module.name));
  const declared = standard.flatMap(({ module }) => module.functions.filter((each) => each.isBase));
  return new Set(declared.map(({ name }) => name));
});

/**
 * The names in force at one place. Start with `Scope.around(declaration).enter(definition)`, open a
 * `child()` for each block, `declare` locals as they appear, and ask what each name means.
 */
export class Scope {
  private locals: Map<string, Local> | undefined;

  private constructor(
    readonly unit: Unit,
    /** The class whose code this is. */
    readonly owner: TypeDeclaration | undefined,
    readonly hasSelf: boolean,
    private readonly typeParameters: readonly string[],
    private readonly parent?: Scope,
  ) {}

  static ofUnit(unit: Unit): Scope {
    return new Scope(unit, undefined, false, []);
  }

  /** Inside a class and outside its functions: where field initialisers stand. */
  static ofType(type: TypeDeclaration, hasSelf = true): Scope {
    const { definition } = type;
    const names = definition.typeParams.map(({ name }) => name);
    return new Scope(type.unit, type, hasSelf, [...names, ...typeParametersOf(definition)]);
  }

  /** Just outside a function, before its parameters are declared. */
  static around({ unit, owner, kind, needsSelf, definitions }: Callable): Scope {
    const makesSelf = kind === "constructor" && !isFactory(definitions[0]);
    return owner ? Scope.ofType(owner, needsSelf || makesSelf) : Scope.ofUnit(unit);
  }

  child(): Scope {
    return new Scope(this.unit, this.owner, this.hasSelf, this.typeParameters, this);
  }

  /**
   * Inside a function or a lambda. A `this.x` or `super.x` parameter is a local of the initialiser
   * list and the defaults (the `header`) only: in the body that name is the field.
   */
  enter(definition: FunctionDefinition, part: "body" | "header" = "body"): Scope {
    const added = typeParametersOf(definition);
    const types = added.length > 0 ? [...this.typeParameters, ...added] : this.typeParameters;
    const scope = new Scope(this.unit, this.owner, this.hasSelf, types, this);
    const { owner } = this;
    const parameters =
      owner && part === "body" && isConstructor(definition) ? parametersOf(definition) : [];
    const isField = (name: string) =>
      parameters.some((each) => each.name === name && (each.isThis || each.isSuper)) &&
      owner &&
      findMember(owner, name);
    for (const name of parameterNamesOf(definition)) {
      if (!isField(name)) scope.declare(name, "parameter");
    }
    return scope;
  }

  declare(name: string, role: Local["role"] = "variable"): Local {
    const local = { name, role };
    (this.locals ??= new Map()).set(name, local);
    return local;
  }

  local(name: string): Local | undefined {
    return this.locals?.get(name) ?? this.parent?.local(name);
  }

  isTypeParameter(name: string): boolean {
    return this.typeParameters.includes(name);
  }

  /** A name that is read or assigned. */
  reference(name: string): Meaning {
    return this.inner(name) ?? this.outer(findPath(this.unit, name), "read");
  }

  call(call: FunctionCall): Meaning {
    const { module, function: name } = call;
    if (STANDARD_MODULES.has(module)) return this.standardCall(module, name);
    const receiver = isPath(name) ? undefined : receiverOf(call);
    if (module === "") {
      if (receiver) return this.access(receiver, name, "call");
      return this.inner(name) ?? this.outer(findPath(this.unit, name), "call", call);
    }
    const path = name.includes(":")
      ? findPath(this.unit, name)
      : findBehind(this.unit, module, name, false);
    if (path.found.length > 0) return this.outer(path, "call");
    // Code that no encoder wrote often gives a module for a method, and its own for any callee.
    if (receiver && isQualifier(this.unit, module)) return { kind: "dynamic", name, isCall: true };
    if (module !== this.unit.module.name) return this.outer(path, "call");
    return this.inner(name) ?? this.outer(findPath(this.unit, name), "call", call);
  }

  creation(typeName: string): Meaning {
    if (typeName === "") return { kind: "message", name: "" };
    const name = typeName.includes("<") ? typeNameOf(typeName) : typeName;
    const path = findPath(this.unit, name);
    // The encoder takes any capitalised call for a construction, that of a local or a method too.
    const isBare = name.includes(":") && path.qualifier === undefined && path.member === undefined;
    const inner = isBare && path.found[0]?.kind !== "type" ? this.inner(path.name) : undefined;
    const meaning = inner ?? this.outer(path, "create");
    const isUndeclared = path.found.length === 0 && meaning.kind !== "built-in";
    return isUndeclared && meaning.kind !== "base" && !isPath(name)
      ? { kind: "message", name }
      : meaning;
  }

  /** What a name means before top-level declarations are considered. */
  inner(name: string): Meaning | undefined {
    const local = this.local(name);
    if (local) return { kind: "local", local };
    if (name === "__no_init__") return { kind: "no-value" };
    if (!this.owner) return undefined;
    if (this.hasSelf) {
      if (name === "self" || name === "this") return { kind: "self" };
      if (name === "super") return { kind: "super" };
      const member = findMember(this.owner, name);
      if (member) return member;
    }
    const namesConstructor = name === "new" || this.owner.statics.get(name)?.kind === "constructor";
    return namesConstructor ? undefined : findStatic(this.owner, name);
  }

  private standardCall(module: string, name: string): Meaning {
    const base = baseFunction(name);
    const isKnown =
      base || lineage(this.unit).some(({ family }) => declaredBaseNames(family).has(name));
    return isKnown ? { kind: "base", name, base } : missingBase(module, name);
  }

  private outer(path: Path, use: Use, call?: FunctionCall): Meaning {
    const { found, name, member, qualifier } = path;
    if (found.length > 1) return ambiguous(name, found);
    const declaration = throughAliases(found[0]);
    if (declaration?.kind === "type") {
      if (member !== undefined) return staticOf(declaration, member);
      return { kind: use === "read" ? "type" : "construct", type: declaration };
    }
    const suffix = member === undefined ? "" : `.${member}`;
    if (declaration?.kind === "alias") {
      const target = typeNameOf(declaration.definition.targetType);
      if (BUILT_IN_TYPES.has(target)) return { kind: "built-in", name: target + suffix };
    } else if (declaration && member === undefined) {
      return { kind: "global", declaration };
    }
    // An encoder may put the name of any module of the package before a built-in type.
    const isBuiltIn =
      BUILT_IN_TYPES.has(name) &&
      (qualifier === undefined ||
        (use === "create" &&
          this.unit.family.units.some(({ module }) => module.name === qualifier)));
    if (isBuiltIn) return { kind: "built-in", name: name + suffix };
    if (qualifier !== undefined) return missingQualified(this.unit, qualifier, name + suffix);
    return this.undeclared(name + suffix, use, call);
  }

  private undeclared(name: string, use: Use, call: FunctionCall | undefined): Meaning {
    if (name === "identical") return { kind: "built-in", name };
    if (name === "input" && use !== "create") return { kind: "input" };
    if (this.isTypeParameter(name) && use === "read") return { kind: "built-in", name: "dynamic" };
    const base = use !== "read" || name === "print" ? baseFunction(name) : undefined;
    const isMember = this.owner && this.hasSelf && use !== "create" && mayInherit(this.owner, name);
    const isPositional = call && argumentsOf(call).every((field) => /^arg\d+$/.test(field.name));
    if (base && !(isMember && isPositional && base.capability === "pure")) {
      return { kind: "base", name, base };
    }
    if (isMember && !/^[A-Z]/.test(name)) return { kind: "member", name, sort: "undeclared" };
    return missingBare(this.unit, name, () => this.localNames());
  }

  /** `object.name`, where the object may be a class or an import prefix and no value at all. */
  access(object: Expression | undefined, name: string, use: Use): Meaning {
    const qualifier = this.qualifierIn(object);
    if (typeof qualifier === "string") {
      return this.outer(findBehind(this.unit, qualifier, name, false), use);
    }
    const isStatic = qualifier && (!OBJECT_MEMBERS.has(name) || qualifier.statics.has(name));
    return isStatic ? staticOf(qualifier, name) : { kind: "dynamic", name, isCall: use === "call" };
  }

  private qualifierIn(object: Expression | undefined): TypeDeclaration | string | undefined {
    const expr = object?.expr;
    let meaning: Meaning | undefined;
    if (expr?.case === "reference") {
      const { name } = expr.value;
      if (this.inner(name) || name === "input") return undefined;
      if (findBare(this.unit, name).length === 0 && isQualifier(this.unit, name)) return name;
      meaning = this.reference(name);
    } else if (expr?.case === "fieldAccess" && expr.value.object?.expr.case === "reference") {
      meaning = this.access(expr.value.object, expr.value.field, "read");
    }
    return meaning?.kind === "type" ? meaning.type : undefined;
  }

  private localNames(): string[] {
    return [...(this.locals?.keys() ?? []), ...(this.parent?.localNames() ?? [])];
  }
}

function staticOf(type: TypeDeclaration, name: string): Meaning {
  const own = findStatic(type, name);
  if (own) return own;
  // An instance method can be called by its full name, with `self` among the arguments.
  for (const { statics, members } of ancestorsOf(type)) {
    const declaration = statics.get(name) ?? members.get(name);
    if (declaration && declaration.kind !== "constructor") return { kind: "global", declaration };
  }
  return missingStatic(type, name);
}

/** Whether a call's `self` only says where the callee is, and so is neither evaluated nor passed. */
export const hasQualifier = (call: FunctionCall, meaning: Meaning): boolean =>
  meaning.kind !== "dynamic" &&
  call.module === "" &&
  !isPath(call.function) &&
  receiverOf(call) !== undefined;
