// The Java type of each IR type. Java erases type arguments, so a `List<Long>` is the very list that
// generated code works on, and a public signature needs no wrapper: only casts that check nothing.
import type { Class, Procedure } from "../../lower/ir.ts";
import type { Hint, Signature, Type } from "../../lower/types.ts";

export interface JavaType {
  /** A primitive, a type variable, a class of the package, or a qualified name. */
  readonly name: string | Class;
  readonly arguments: readonly JavaType[];
  readonly isVariable?: boolean;
}

/** What each of Ball's type parameters stands for. One that is missing is Object. */
export type TypeScope = ReadonlyMap<string, JavaType>;

/** Stands for the runtime's package, whose name differs from library to library. */
export const RUNTIME = "ball.runtime";

export const named = (name: string | Class, ...args: JavaType[]): JavaType => ({
  name,
  arguments: args,
});

export const OBJECT = named("java.lang.Object");
export const CLOSURE = named(`${RUNTIME}.Closure`);
export const NUMBER = named("java.lang.Number");

const PLAIN_TYPES = {
  int: named("long"),
  double: named("double"),
  bool: named("boolean"),
  void: named("void"),
  string: named("java.lang.String"),
  buffer: named("java.lang.StringBuilder"),
  entry: named("java.util.Map.Entry", OBJECT, OBJECT),
  record: named(`${RUNTIME}.BallRecord`),
  error: named(`${RUNTIME}.BallError`),
};

const BOXES = new Map<JavaType["name"], JavaType>([
  ["long", named("java.lang.Long")],
  ["double", named("java.lang.Double")],
  ["boolean", named("java.lang.Boolean")],
  ["void", OBJECT],
]);

// By the number of parameters: with a result, with none, and with a bool.
const FUNCTIONAL_INTERFACES = [
  ["java.util.function.Supplier", "java.lang.Runnable"],
  ["Function", "Consumer", "Predicate"].map((name) => `java.util.function.${name}`),
  ["BiFunction", "BiConsumer", "BiPredicate"].map((name) => `java.util.function.${name}`),
  [`${RUNTIME}.TriFunction`, `${RUNTIME}.TriConsumer`],
];

export const boxOf = (type: JavaType): JavaType => BOXES.get(type.name) ?? type;

export const isPrimitive = (type: JavaType): boolean => BOXES.has(type.name);

export const isFunctional = ({ name }: JavaType): boolean =>
  name === CLOSURE.name || FUNCTIONAL_INTERFACES.flat().some((each) => each === name);

export const isSame = (a: JavaType, b: JavaType): boolean =>
  a.name === b.name &&
  a.arguments.length === b.arguments.length &&
  a.arguments.every((each, index) => isSame(each, b.arguments[index] ?? OBJECT));

/** Java allows no generic exceptions or enums. */
export const typeParametersOf = (owner: Class | undefined): readonly string[] =>
  !owner || owner.isThrowable || owner.values ? [] : owner.typeParameters;

export const instanceType = (owner: Class, scope: TypeScope = new Map()): JavaType =>
  named(owner, ...typeParametersOf(owner).map((name) => scope.get(name) ?? OBJECT));

/** What the type parameters of `owner` stand for in an object of this type. */
export function scopeIn(type: JavaType, owner: Class | undefined): TypeScope {
  const given = (owner && supertypeOf(type, owner)?.arguments) ?? [];
  return new Map(typeParametersOf(owner).map((name, index) => [name, given[index] ?? OBJECT]));
}

/** The type, or the one of its supertypes, that has this name. */
export function supertypeOf(type: JavaType, name: JavaType["name"]): JavaType | undefined {
  if (type.name === name) return type;
  const parent = superclassOf(type);
  return parent && supertypeOf(parent, name);
}

export function superclassOf(type: JavaType): JavaType | undefined {
  if (typeof type.name === "string" || !type.name.superclass) return undefined;
  const { superclass, superArguments = [] } = type.name;
  return shownType(
    { kind: "object", class: superclass, arguments: superArguments },
    scopeIn(type, type.name),
  );
}

/** The method whose signature an override repeats. */
export const originOf = (method: Procedure): Procedure =>
  method.overrides ? originOf(method.overrides) : method;

/** The type parameters of a procedure's Java method. A static one that makes an object has its class's. */
export function variablesOf(procedure: Procedure): string[] {
  const { role, owner, typeParameters } = originOf(procedure);
  if (role === "constructor") return [...typeParametersOf(owner)];
  return [...new Set([...(role === "factory" ? typeParametersOf(owner) : []), ...typeParameters])];
}

/** The type as a public signature shows it. */
export function shownType(type: Type, scope: TypeScope): JavaType {
  const argument = (each: Type | undefined) => (each ? boxOf(shownType(each, scope)) : OBJECT);
  switch (type.kind) {
    case "list":
      return named("java.util.List", argument(type.element));
    case "set":
      return named("java.util.Set", argument(type.element));
    case "map":
      return named("java.util.Map", argument(type.key), argument(type.value));
    case "object":
      return named(
        type.class,
        ...typeParametersOf(type.class).map((_, index) => argument(type.arguments[index])),
      );
    case "function":
      return type.signature ? functionalInterface(type.signature, argument) : CLOSURE;
    case "dynamic":
      return hinted(type.hint, scope);
    default:
      return PLAIN_TYPES[type.kind];
  }
}

/** The type of a local or of something private, which holds whatever the IR may put there. */
export function storedType(type: Type, scope: TypeScope): JavaType {
  if (type.kind === "dynamic" || type.kind === "function") return OBJECT;
  return unchecked(shownType(type, scope));
}

/** An object's type with no argument that Java would check when a member is used. */
export const unchecked = (type: JavaType): JavaType =>
  typeof type.name === "string"
    ? type
    : named(type.name, ...type.arguments.map((each) => (each.isVariable ? each : OBJECT)));

export const typeOfMember = (isPublic: boolean, type: Type, scope: TypeScope): JavaType =>
  isPublic ? shownType(type, scope) : storedType(type, scope);

/** The types of a procedure's parameters and result, where `scope` explains its origin's variables. */
export function signatureOf(procedure: Procedure, scope: TypeScope) {
  const { isPublic, parameters, result } = originOf(procedure);
  return {
    parameters: parameters.map(({ variable }) => typeOfMember(isPublic, variable.type, scope)),
    result: typeOfMember(isPublic, result.type, scope),
  };
}

function hinted(hint: Hint | undefined, scope: TypeScope): JavaType {
  if (hint?.kind === "nullable") return boxOf(shownType(hint.type, scope));
  if (hint?.kind === "parameter") return scope.get(hint.name) ?? OBJECT;
  return hint?.kind === "num" ? NUMBER : OBJECT;
}

function functionalInterface(
  { parameters, result }: Signature,
  argument: (type: Type) => JavaType,
): JavaType {
  const [withResult, action, predicate] = FUNCTIONAL_INTERFACES[parameters.length] ?? [];
  if (!withResult || !action) return CLOSURE;
  if (result.kind === "void") return named(action, ...parameters.map(argument));
  if (result.kind === "bool" && predicate) return named(predicate, ...parameters.map(argument));
  return named(withResult, ...[...parameters, result].map(argument));
}
