// What one round of lowering knows of the program's declarations.
import type * as ball from "../../proto/schema.ts";
import type { Facts } from "./facts.ts";
import type { Slot } from "./inference.ts";
import type { Class, Expression, Field, Global, HostModule, Procedure, Variable } from "./ir.ts";
import type { Draft } from "./nodes.ts";
import type { ErrorKind } from "./operations.ts";

export interface Unit {
  readonly facts: Facts;
  readonly isProgram: boolean;
  /** A superclass comes before its subclasses. */
  readonly classes: ClassInfo[];
  readonly classByName: Map<string, ClassInfo>;
  readonly aliases: ReadonlyMap<string, string>;
  /** Names left to a host library, which throw when they are reached. */
  readonly unresolved: ReadonlySet<string>;
  readonly topLevel: Members;
  readonly hosts: Map<string, { module: HostModule; members: Members }>;
  readonly extensions: Extension[];
  readonly functions: Procedure[];
  readonly globals: Global[];
  /** Generated functions, by what they do. */
  readonly helpers: Map<string, Procedure>;
  /** Every instance member's name, so that generated ones can differ. */
  readonly memberNames: Set<string>;
  /** Bodies to lower once everything is declared. */
  readonly pending: (() => void)[];
}

/** By name; a setter's key ends in `=`, and an operator's is its symbol. */
export type Members = Map<string, Member>;

export type Member =
  | { readonly kind: "field"; readonly field: Field; readonly slot: Slot }
  | { readonly kind: "global"; readonly global: Global; readonly slot: Slot }
  | Routine;

export interface Extension {
  readonly name: string;
  readonly role: "function" | "getter" | "setter";
  /** The type of its receiver, as text. */
  readonly on: string;
  readonly routine: Routine;
}

export interface ClassInfo {
  readonly name: string;
  readonly ir: Draft<Class>;
  /** A mixin's application has the mixin's definition. */
  readonly definition: ball.TypeDefinition;
  readonly functions: readonly ball.FunctionDefinition[];
  readonly parent: ClassInfo | undefined;
  /** The class that holds the statics in scope: for a mixin's application, the mixin. */
  readonly origin: ClassInfo | undefined;
  /** Its own name and those of all that it extends, mixes in or implements. */
  readonly supertypes: ReadonlySet<string>;
  /** The built-in error that it extends directly. */
  readonly errorKind: ErrorKind | undefined;
  readonly members: Members;
  readonly statics: Members;
  /** Constructors and factories; the unnamed one is "new". */
  readonly constructors: Map<string, Routine>;
  readonly storage: Map<string, StoredField>;
}

export interface StoredField {
  readonly field: Field;
  readonly slot: Slot;
  readonly initializer: string | undefined;
  readonly isLate: boolean;
}

/** A procedure, with what it takes to call it from Ball. */
export interface Routine {
  readonly kind: "routine";
  readonly procedure: Draft<Procedure>;
  /** The subject of facts about its signature, which overrides share. */
  readonly key: string;
  readonly owner: ClassInfo | undefined;
  readonly parameters: readonly RoutineParameter[];
  readonly result: Slot;
}

export interface RoutineParameter {
  readonly name: string;
  readonly variable: Variable;
  readonly slot: Slot;
  readonly isNamed: boolean;
  /** Its place among the positional arguments. */
  readonly position: number | undefined;
  /** Also: takes the remaining positional arguments, or the call's whole input. */
  readonly takes: "one" | "rest" | "input";
  readonly default: (() => Expression) | undefined;
}

/** A lowered argument. A positional one is named `arg0`, `arg1` and so on. */
export interface Argument {
  readonly name: string;
  readonly value: Expression;
}

export const positional = (...values: Expression[]): Argument[] =>
  values.map((value, index) => ({ name: `arg${index}`, value }));

export const isPositional = (name: string): boolean => /^arg\d+$/.test(name);

export const ancestry = (info: ClassInfo | undefined): ClassInfo[] =>
  info ? [info, ...ancestry(info.parent)] : [];

export const memberOf = (info: ClassInfo | undefined, key: string): Member | undefined =>
  info && (info.members.get(key) ?? memberOf(info.parent, key));

export const infoOf = (unit: Unit, owner: Class): ClassInfo | undefined =>
  unit.classes.find(({ ir }) => ir === owner);

/** `Point.origin` of `geo:Point.origin`. */
export const withoutModule = (name: string): string => name.slice(name.indexOf(":") + 1);

/** A name for a generated member that no other member has. */
export function freshMemberName({ memberNames }: Unit, wanted: string): string {
  let name = wanted;
  for (let suffix = 2; memberNames.has(name); suffix++) name = `${wanted}${suffix}`;
  memberNames.add(name);
  return name;
}

/** A private top-level function with no parameters, for the caller to adjust. */
export const procedureOf = (
  parts: Partial<Draft<Procedure>> & Pick<Procedure, "name" | "result">,
): Draft<Procedure> => ({
  isPublic: false,
  doc: undefined,
  role: "function",
  owner: undefined,
  isInstance: false,
  overrides: undefined,
  operator: undefined,
  typeParameters: [],
  parameters: [],
  body: undefined,
  ...parts,
});
