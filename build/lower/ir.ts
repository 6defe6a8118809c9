// The typed statement IR that every back end prints. docs/compiler.md states what it guarantees.
// Nodes refer to declarations directly, so a printer keys its names by identity.
import type { OperationName, RuntimePart } from "./operations.ts";
import type { Type } from "./types.ts";

export interface Program {
  readonly name: string;
  /** A superclass comes before its subclasses. */
  readonly classes: readonly Class[];
  /** Top-level functions, the helpers that the lowering wrote included. */
  readonly functions: readonly Procedure[];
  readonly globals: readonly Global[];
  readonly hostModules: readonly HostModule[];
  /** One of `functions`, with no parameters. A library has none. */
  readonly entry: Procedure | undefined;
  /** The runtime parts that the program's operations need; always holds "core". */
  readonly parts: ReadonlySet<RuntimePart>;
}

export interface Declaration {
  /** The name in Ball, which may be any text. */
  readonly name: string;
  /** Part of the package's API. Everything else must still be reachable from all generated code. */
  readonly isPublic: boolean;
  readonly doc: string | undefined;
}

/** Storage with the type that code uses, and the type that a public signature shows. */
export interface Typed {
  readonly type: Type;
  readonly declared: Type;
}

/** A top-level variable, or with an owner a static field. One that is computed has accessors. */
export interface Global extends Declaration, Typed {
  readonly owner: Class | undefined;
  /** A literal, perhaps converted. Absent: any value will do, as it is assigned before any read. */
  readonly initial: Expression | undefined;
  /** Nothing assigns it, and users should not. */
  readonly isFinal: boolean;
}

export interface Class extends Declaration {
  /** The name that the program prints, as in `Instance of 'Point'` and `Color.red`. */
  readonly printedName: string;
  readonly typeParameters: readonly string[];
  readonly superclass: Class | undefined;
  /** The type arguments that it gives its superclass, where they are written. */
  readonly superArguments?: readonly Type[];
  /** Never instantiated. Only an abstract class has methods without a body. */
  readonly isAbstract: boolean;
  /** It or an ancestor is an Exception or Error: the root extends the target's exception type. */
  readonly isThrowable: boolean;
  /** Present on enums, which have no superclass or subclass. */
  readonly values: readonly EnumValue[] | undefined;
  /** Its own fields. They start with any value, and constructors assign them. */
  readonly fields: readonly Field[];
  readonly constructors: readonly Procedure[];
  /** Its own methods, getters and setters. */
  readonly methods: readonly Procedure[];
  /** Static methods, static accessors and factories. */
  readonly statics: readonly Procedure[];
  readonly staticFields: readonly Global[];
  readonly hooks: Hooks;
}

/** The class's own methods that the runtime must reach when it prints, compares or hashes. */
export interface Hooks {
  /** `(): string` */
  readonly text?: Procedure;
  /** `(dynamic): bool`; never given null. */
  readonly equals?: Procedure;
  /** `(): int`. With `equals` and no `hash` in the lineage, every instance hashes alike. */
  readonly hash?: Procedure;
}

export interface EnumValue {
  readonly name: string;
  readonly index: number;
  readonly doc: string | undefined;
  /** Run once on the value before its first use. Absent when the enum has no constructor. */
  readonly creation: Construction | undefined;
}

export interface Field extends Declaration, Typed {
  readonly owner: Class;
  /** Users should not assign it. Generated code still may. */
  readonly isFinal: boolean;
}

/** A function, method, accessor or constructor. */
export interface Procedure extends Declaration {
  /**
   * A getter has no parameter and a setter one; a pair shares its name. A constructor initialises
   * a `self` that exists already, and gives void. A factory is static. The unnamed constructor or
   * factory has the name "".
   */
  readonly role: "function" | "getter" | "setter" | "constructor" | "factory";
  readonly owner: Class | undefined;
  /** Whether it has a `self`. */
  readonly isInstance: boolean;
  /** The nearest inherited method that it replaces; their `type`s are the same throughout. */
  readonly overrides: Procedure | undefined;
  /** The symbol of an operator method (`+`, `[]`, `unary-`), whose name is a word such as `plus`. */
  readonly operator: string | undefined;
  /** A library's getter of a final variable that calls no function: safe to read while loading. */
  readonly isConstant?: boolean;
  /** Written by the lowering, so a stack trace leaves it out. */
  readonly isSynthetic?: boolean;
  readonly typeParameters: readonly string[];
  readonly parameters: readonly Parameter[];
  readonly result: Typed;
  readonly body: Block | undefined;
}

/** Calls in the IR pass every parameter by position; the rest is for the public signature. */
export interface Parameter {
  readonly variable: Variable;
  readonly declared: Type;
  /** Named parameters follow the positional ones. */
  readonly isNamed: boolean;
  /** Present when it is optional: of the variable's type, and free of locals and `self`. */
  readonly default: Expression | undefined;
}

/** A custom base module: an interface that the host implements and registers. */
export interface HostModule {
  readonly name: string;
  readonly doc: string | undefined;
  /** Without bodies. */
  readonly functions: readonly Procedure[];
}

/** A local or parameter. Names repeat; identity tells variables apart. */
export interface Variable {
  readonly name: string;
  readonly type: Type;
  readonly isReassigned: boolean;
  /** Captured by a closure and reassigned. Only a `declare` statement makes such a variable. */
  readonly isShared: boolean;
}

export type Block = readonly Statement[];

export type Statement =
  /** Makes a fresh variable each time it runs. Without a value, it is assigned before any read. */
  | { readonly kind: "declare"; readonly variable: Variable; readonly value?: Expression }
  | Closure
  | { readonly kind: "assign"; readonly target: Place; readonly value: Expression }
  /** A call of any kind, a construction or an operation, whose result is dropped. */
  | { readonly kind: "evaluate"; readonly value: Expression }
  /** In a constructor: runs a constructor of this class or of its superclass on `self`. */
  | Initialization
  | {
      readonly kind: "if";
      readonly condition: Expression;
      readonly then: Block;
      readonly else: Block;
    }
  /** Without a condition, it runs until left. A condition is never a constant expression. */
  | { readonly kind: "while"; readonly condition?: Expression; readonly body: Block }
  /** Counts up by one. `to` is a literal or a local that the body leaves alone. */
  | {
      readonly kind: "count";
      readonly variable: Variable;
      readonly from: Expression;
      readonly to: Expression;
      readonly isInclusive: boolean;
      readonly body: Block;
    }
  /** Walks a list by position, reading its length before each pass. The variable is dynamic. */
  | {
      readonly kind: "each";
      readonly variable: Variable;
      readonly list: Expression;
      readonly body: Block;
    }
  /** Of the innermost loop. */
  | { readonly kind: "break" | "continue" }
  | { readonly kind: "return"; readonly value?: Expression }
  /** Throws any dynamic value. */
  | { readonly kind: "throw"; readonly value: Expression }
  /** Throws again what the enclosing catch with this variable received. */
  | { readonly kind: "rethrow"; readonly variable: Variable }
  | {
      readonly kind: "try";
      readonly body: Block;
      /** Catches everything but a request to exit. The variable is dynamic. */
      readonly catch?: { readonly variable: Variable; readonly body: Block };
      /** No `break`, `continue` or `return` leaves it. */
      readonly finally?: Block;
    };

/** Declares `variable`, of type function and never reassigned. It takes and gives dynamic values. */
export interface Closure {
  readonly kind: "closure";
  readonly variable: Variable;
  readonly parameters: readonly ClosureParameter[];
  /** The outer locals that the body uses, nested closures included. It may also use `self`. */
  readonly captures: readonly Variable[];
  readonly body: Block;
}

export interface ClosureParameter {
  /** A named argument goes to the parameter whose variable has that name. */
  readonly variable: Variable;
  /** Named parameters follow the positional ones, and take no positional argument. */
  readonly isNamed: boolean;
  /** Left out by the caller, it holds the value that `isAbsent` knows; any other holds null. */
  readonly hasDefault: boolean;
}

export interface Construction {
  readonly constructor: Procedure;
  readonly arguments: readonly Expression[];
}

interface Initialization extends Construction {
  readonly kind: "initialize";
}

export type Place = { readonly type: Type } & (
  | { readonly kind: "local"; readonly variable: Variable }
  | { readonly kind: "global"; readonly global: Global }
  | { readonly kind: "field"; readonly object: Expression; readonly field: Field }
);

/** An int is a bigint and a double a number. Null has a dynamic type. */
export type Constant = bigint | number | string | boolean | null;

export type Expression = Place | ({ readonly type: Type } & Computation);

type Computation =
  | { readonly kind: "literal"; readonly value: Constant }
  | { readonly kind: "self" }
  | { readonly kind: "enum"; readonly class: Class; readonly value: EnumValue }
  /**
   * Changes the representation to `type`: anything to dynamic, int to double, an object up or down
   * its lineage, or dynamic to anything. The last two throw a TypeError on a value of another
   * type, null included, except that a dynamic int becomes a double.
   */
  | { readonly kind: "convert"; readonly value: Expression }
  /** Whether a dynamic value has the representation `tested`; a subclass counts. */
  | { readonly kind: "is"; readonly value: Expression; readonly tested: Type }
  | { readonly kind: "not"; readonly value: Expression }
  | { readonly kind: "and" | "or"; readonly left: Expression; readonly right: Expression }
  | {
      readonly kind: "conditional";
      readonly condition: Expression;
      readonly then: Expression;
      readonly else: Expression;
    }
  /** Joins two or more strings. */
  | { readonly kind: "concat"; readonly parts: readonly Expression[] }
  /** A new list of dynamic values. */
  | { readonly kind: "list"; readonly elements: readonly Expression[] }
  /** A new map of dynamic keys and values. */
  | { readonly kind: "map"; readonly entries: readonly (readonly [Expression, Expression])[] }
  | {
      readonly kind: "operation";
      readonly operation: OperationName;
      readonly arguments: readonly Expression[];
    }
  /** Allocates an instance of the constructor's owner, and runs the constructor on it. */
  | ({ readonly kind: "new" } & Construction)
  /** Calls a top-level or static procedure. */
  | { readonly kind: "call"; readonly callee: Procedure; readonly arguments: readonly Expression[] }
  /**
   * Calls a method or accessor virtually. With `isSuper` the object is `self`, and the callee is
   * what the superclass has under that name. A setter is called only by an `evaluate` statement.
   */
  | {
      readonly kind: "callMethod";
      readonly object: Expression;
      readonly callee: Procedure;
      readonly isSuper: boolean;
      readonly arguments: readonly Expression[];
    }
  /** Calls a function value. The last `names.length` arguments are named. All are dynamic. */
  | {
      readonly kind: "callValue";
      readonly callee: Expression;
      readonly arguments: readonly Expression[];
      readonly names: readonly string[];
    }
  | {
      readonly kind: "callHost";
      readonly module: HostModule;
      readonly callee: Procedure;
      readonly arguments: readonly Expression[];
    };
