// Which members C# can declare as they are, and which hide behind a public wrapper.
import { groupBy } from "../../../support/maps.ts";
import type {
  Class,
  Constant,
  Expression,
  Field,
  Global,
  Parameter,
  Procedure,
  Program,
  Typed,
} from "../../lower/ir.ts";
import { lineageOf, sameRepresentation, type Type, withoutNull } from "../../lower/types.ts";
import { forEachStatement, proceduresOf } from "../../lower/walk.ts";
import { typedOf } from "../analysis.ts";

export type Member = Procedure | Field | Global;

export const isAccessor = (member: Member): boolean =>
  "role" in member && (member.role === "getter" || member.role === "setter");

export const isInstanceMember = (member: Member): boolean =>
  "role" in member ? member.isInstance && member.role !== "constructor" : !("initial" in member);

/** An enum with nothing but its values is a C# enum. */
export const isPlainEnum = (owner: Class): boolean =>
  owner.values !== undefined &&
  [owner.fields, owner.constructors, owner.methods, owner.statics, owner.staticFields].every(
    (each) => each.length === 0,
  );

/** Generated code erases type arguments, so a generic class has a second, typed class: its view. */
export const hasView = (owner: Class): boolean =>
  owner.isPublic && owner.typeParameters.length > 0 && !owner.values;

export const isShownAsView = (type: Type): boolean =>
  type.kind === "object" &&
  hasView(type.class) &&
  type.arguments.some((each) => each.kind !== "dynamic" || each.hint);

/** What an accessor gets or sets. */
export const propertyTypeOf = ({ parameters: [value], result }: Procedure): Typed =>
  value ? typedOf(value) : result;

export const needsConversion = ({ type, declared }: Typed): boolean =>
  type.kind !== "void" &&
  (["dynamic", "list", "map", "set", "function"].includes(type.kind) ||
    !sameRepresentation(type, declared) ||
    isShownAsView(declared));

export const unconverted = (node: Expression): Expression =>
  node.kind === "convert" ? unconverted(node.value) : node;

const KIND_OF_CONSTANT: Record<string, Type["kind"][]> = {
  bigint: ["int", "double"],
  number: ["double"],
  string: ["string"],
  boolean: ["bool"],
};

/** Whether C# allows the parameter's default in a signature. */
export function hasConstantDefault(parameter: Parameter): boolean {
  const value = parameter.default && unconverted(parameter.default);
  const type = withoutNull(parameter.declared);
  if (value?.kind === "enum") {
    return isPlainEnum(value.class) && sameRepresentation(value.type, type);
  }
  const fits = (constant: Constant) =>
    KIND_OF_CONSTANT[typeof constant]?.includes(type.kind) === true;
  return value?.kind === "literal" && fits(value.value);
}

/** C# wants the optional parameters last. */
export const inPublicOrder = (parameters: readonly Parameter[]): Parameter[] =>
  parameters.toSorted((a, b) => Number(a.default !== undefined) - Number(b.default !== undefined));

export function needsWrapper(member: Member): boolean {
  if (!member.isPublic) return false;
  if (!("role" in member)) return needsConversion(member);
  const { parameters, result, typeParameters } = member;
  return (
    typeParameters.length > 0 ||
    needsConversion(result) ||
    inPublicOrder(parameters).some(
      (each, index) =>
        each !== parameters[index] ||
        needsConversion(typedOf(each)) ||
        (each.default && !hasConstantDefault(each)),
    )
  );
}

export const firstDeclarationOf = (method: Procedure): Procedure =>
  method.overrides ? firstDeclarationOf(method.overrides) : method;

export const isTextHook = (member: Member): boolean =>
  "role" in member && firstDeclarationOf(member).owner?.hooks.text === firstDeclarationOf(member);

/** A method with its overrides, or the getters and setters of one name. The topmost come first. */
export type Group = readonly [Procedure, ...Procedure[]];

export class Members {
  private readonly groups = new Map<Procedure, Group>();
  private readonly hidden = new Set<Procedure>();
  private readonly initializers = new Set<Procedure>();
  private readonly parents: ReadonlySet<Class | undefined>;

  constructor(program: Program) {
    this.parents = new Set(program.classes.map((each) => each.superclass));
    for (const group of groupsOf(program)) {
      const isHidden =
        !isTextHook(group[0]) &&
        (group.some(needsWrapper) || group[0].operator === "==" || isIrregular(group));
      for (const each of group) {
        this.groups.set(each, group);
        if (isHidden) this.hidden.add(each);
      }
    }
    for (const constructor of program.classes.flatMap((each) => each.constructors)) {
      if (constructor.name || constructor.owner?.values || this.hidden.has(constructor)) {
        this.initializers.add(constructor);
      }
      forEachStatement(
        constructor.body ?? [],
        (node) => node.kind === "initialize" && this.initializers.add(node.constructor),
      );
    }
  }

  groupOf(procedure: Procedure): Group {
    return this.groups.get(procedure) ?? [procedure];
  }

  /** Whether generated code uses it by another name than the one that users see. */
  isHidden(member: Member): boolean {
    return "role" in member ? this.hidden.has(member) : !member.isPublic || needsConversion(member);
  }

  isProperty(procedure: Procedure): boolean {
    return isAccessor(procedure) && !this.hidden.has(procedure);
  }

  /** Whether a constructor's body is a method apart from any native constructor. */
  isInitializer(constructor: Procedure): boolean {
    return this.initializers.has(constructor);
  }

  /** Whether the wrapper is the abstract member, so that a class outside the package can override it. */
  isBridged(method: Procedure): boolean {
    const group = this.groupOf(method);
    const [{ body, isPublic, role, typeParameters, operator }] = group;
    const isSimple =
      typeParameters.length === 0 && operator !== "==" && group.every((each) => each.role === role);
    return this.hidden.has(method) && isPublic && !body && isSimple;
  }

  isExtensible(owner: Class): boolean {
    return owner.isAbstract || this.parents.has(owner);
  }
}

function groupsOf(program: Program): Group[] {
  const homeOf = (procedure: Procedure) => {
    const { owner, name } = procedure;
    const declares = ({ methods }: Class) => methods.some((each) => each.name === name);
    return owner && isInstanceMember(procedure) ? lineageOf(owner).findLast(declares) : owner;
  };
  const keyOf = (each: Procedure) =>
    isInstanceMember(each) || isAccessor(each) ? `${each.isInstance} ${each.name}` : each;
  return [...groupBy(proceduresOf(program), homeOf).values()].flatMap((each) => [
    ...groupBy(each, keyOf).values(),
  ]);
}

/** A property has one type, is abstract as a whole, and gains no accessor in a subclass. */
function isIrregular(group: Group): boolean {
  const [first] = group;
  const fits = (each: Procedure) =>
    firstDeclarationOf(each).owner === first.owner &&
    sameRepresentation(propertyTypeOf(each).type, propertyTypeOf(first).type) &&
    (each.overrides !== undefined || !each.body === !first.body) &&
    (each.role === "getter" ||
      !each.isPublic ||
      group.every((other) => other.role === "setter" || other.isPublic));
  return isAccessor(first) && !group.every(fits);
}
