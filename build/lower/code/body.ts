// The statements of one function while they are written. Lowering an expression may emit statements
// here, and gives an IR expression that is to be evaluated after them.
import { reference } from "../../../language/expressions.ts";
import type * as ball from "../../../proto/schema.ts";
import { join, Slot } from "../inference.ts";
import type { Expression, Statement, Variable } from "../ir.ts";
import {
  convert,
  depthOf,
  type Draft,
  isStable,
  local,
  NOTHING,
  UNREACHED,
  variableOf,
} from "../nodes.ts";
import type { Guess } from "../type-text.ts";
import { DYNAMIC, hintOf, instanceOf } from "../types.ts";
import type { ClassInfo, Unit } from "../unit.ts";
import { operandsOf } from "../walk.ts";
import type { Frame } from "./jumps.ts";

/** A name in scope: a variable, or something that only reads like one. */
export interface Binding {
  read(): Expression;
  readonly variable?: Variable;
  readonly slot?: Slot;
}

export interface Scope {
  readonly names: Map<string, Binding>;
  readonly parent: Scope | undefined;
  /** In the compiler's own library, where operations have names and the program's names do not. */
  readonly isLibrary: boolean;
}

/** Where a value goes. Without a sink, it is dropped. */
export type Sink = ((value: Expression) => void) | undefined;

export interface BodyOptions {
  /** Starts the subject of each fact about this code. */
  readonly key: string;
  readonly owner?: ClassInfo;
  readonly hasSelf?: boolean;
  readonly typeParameters?: readonly string[];
}

const DEEPEST_EXPRESSION = 24;

const CALLS = new Set(["call", "callMethod", "callValue", "callHost", "new", "operation"]);

export class Body {
  statements: Statement[] = [];
  scope: Scope;
  /** What a jump can leave or pass through, outermost first. */
  readonly frames: Frame[] = [];
  /** The variables of the enclosing catch clauses. */
  readonly caught: Variable[] = [];
  /** Takes the value of a `return`. */
  result: Slot | undefined;
  /** In a lambda: where the value of its last expression goes. */
  lastValue: Sink;
  /** In a generator: the list of what it has yielded. */
  yielded: Variable | undefined;
  /** Gives the function's whole argument; `part` is the field about to be read from it. */
  input: ((part?: string) => Expression) | undefined;
  /** The parameter that holds the whole argument, for code that assigns `input`. */
  inputBinding: Binding | undefined;
  private readonly subjects: Map<string, number>;
  readonly slots: Map<Variable, Slot>;

  constructor(
    readonly unit: Unit,
    readonly options: BodyOptions,
    outer?: Body,
  ) {
    this.scope = {
      names: new Map(),
      parent: outer?.scope,
      isLibrary: outer?.scope.isLibrary ?? false,
    };
    this.subjects = outer?.subjects ?? new Map<string, number>();
    this.slots = outer?.slots ?? new Map<Variable, Slot>();
  }

  get self(): Expression | undefined {
    const { owner, hasSelf } = this.options;
    return owner && hasSelf ? { kind: "self", type: instanceOf(owner.ir) } : undefined;
  }

  get typeParameters(): readonly string[] {
    return this.options.typeParameters ?? [];
  }

  /** A subject for facts that names the same thing in every round. */
  subject(name: string): string {
    const count = (this.subjects.get(name) ?? 0) + 1;
    this.subjects.set(name, count);
    return `${this.options.key}/${name}#${count}`;
  }

  emit(...statements: Statement[]): void {
    this.statements.push(...statements);
  }

  append(statements: readonly Statement[]): void {
    for (const statement of statements) this.statements.push(statement);
  }

  /** Emits a statement that does not complete. */
  leave(statement: Statement): Expression {
    this.emit(statement);
    return UNREACHED;
  }

  /** Runs `lower`, and keeps what it emits apart. */
  capture<T>(lower: () => T): { statements: Statement[]; value: T } {
    const outer = this.statements;
    const statements: Statement[] = (this.statements = []);
    const value = lower();
    this.statements = outer;
    return { statements, value };
  }

  /** The statements that `lower` emits, in a scope of their own. */
  block(lower: () => unknown): Statement[] {
    return this.capture(() => this.scoped(lower)).statements;
  }

  scoped<T>(lower: () => T, scope?: Scope): T {
    const outer = this.scope;
    this.scope = scope ?? { names: new Map(), parent: outer, isLibrary: outer.isLibrary };
    const value = lower();
    this.scope = outer;
    return value;
  }

  lookUp(name: string): Binding | undefined {
    let scope: Scope | undefined = this.scope;
    while (scope && !scope.names.has(name)) scope = scope.parent;
    return scope?.names.get(name);
  }

  /** A variable for a slot, marked with what earlier rounds saw happen to it. */
  variable(name: string, slot: Slot, subject = slot.key): Variable {
    const isReassigned = this.unit.facts.has(subject, "reassigned");
    const isShared = isReassigned && this.unit.facts.has(subject, "captured");
    return { name, type: slot.type, isReassigned, isShared };
  }

  bind(variable: Variable, slot: Slot): void {
    this.slots.set(variable, slot);
    this.scope.names.set(variable.name, { variable, slot, read: () => local(variable) });
  }

  /** Declares a local of the program. Without a guess, it has its value's type. */
  declare(name: string, value: Expression, guess?: Guess, subject = this.subject(name)): Variable {
    const first = hintOf(value.type)?.kind === "null" ? DYNAMIC : value.type;
    const slot = new Slot(
      this.unit.facts,
      subject,
      guess?.type ?? first,
      guess?.isDeclared ?? false,
    );
    const variable = this.variable(name, slot);
    this.emit({ kind: "declare", variable, value: slot.accept(value) });
    this.bind(variable, slot);
    return variable;
  }

  /** Names a variable that a loop, catch or closure fills, or a copy if its type or use needs one. */
  adopt(given: Variable, guess: Guess | undefined, subject = this.subject(given.name)): void {
    const isPlain =
      (guess?.type ?? DYNAMIC) === DYNAMIC && !this.unit.facts.has(subject, "reassigned");
    if (isPlain) this.bind(given, new Slot(this.unit.facts, subject, given.type));
    else this.declare(given.name, local(given), guess, subject);
  }

  temporary(value: Expression, name = "value", isReassigned = false): Variable {
    const variable = variableOf(name, value.type, isReassigned);
    this.emit({ kind: "declare", variable, value });
    return variable;
  }

  /** The value now, in a form that can be used later and more than once. */
  hold(value: Expression, name?: string): Expression {
    return isStable(value) ? value : local(this.temporary(value, name));
  }

  /** As `hold`, for uses that follow at once, with no assignment between them. */
  share(value: Expression, name?: string): Expression {
    return value.kind === "local" && !value.variable.isShared ? value : this.hold(value, name);
  }

  /** An expression that can be an operand: not void, and not too deep for any target's parser. */
  operand(value: Expression): Expression {
    if (value.type.kind !== "void") {
      return depthOf(value) > DEEPEST_EXPRESSION ? this.hold(value) : value;
    }
    this.discard(value);
    return NOTHING;
  }

  /** Lowers operands from left to right, holding those that a later one's statements would pass. */
  sequence(operands: readonly (() => Expression)[]): Expression[] {
    const lowered = operands.map((lower) => this.capture(lower));
    const last = lowered.findLastIndex(({ statements }) =>
      statements.some(({ kind }) => kind !== "closure"),
    );
    return lowered.map(({ statements, value }, index) => {
      this.append(statements);
      return index < last ? this.hold(value) : value;
    });
  }

  discard(value: Expression): void {
    if (CALLS.has(value.kind)) this.emit({ kind: "evaluate", value });
    else if (["and", "or", "conditional"].includes(value.kind)) this.temporary(value, "unused");
    else for (const each of operandsOf(value)) this.discard(each);
  }

  deliver(value: Expression, sink: Sink): void {
    if (value === UNREACHED) return;
    if (sink) sink(this.operand(value));
    else this.discard(value);
  }

  /** The value that `lower` delivers, on whichever path. With `mayFallOut`, a path may deliver none. */
  collect(lower: (sink: Sink) => void, mayFallOut = false): Expression {
    const variable: Draft<Variable> = variableOf("result", DYNAMIC, true);
    const stores: Draft<Extract<Statement, { kind: "assign" }>>[] = [];
    const { statements } = this.capture(() =>
      lower((value) => {
        const store = { kind: "assign" as const, target: local(variable), value };
        stores.push(store);
        this.emit(store);
      }),
    );
    const types = [...stores.map(({ value }) => value.type), ...(mayFallOut ? [NOTHING.type] : [])];
    if (types.length > 0) variable.type = types.reduce(join);
    for (const store of stores) {
      store.target = local(variable);
      store.value = convert(store.value, variable.type);
    }
    const whole = mayFallOut ? undefined : asExpression(statements, variable);
    if (whole) return whole;
    this.emit({ kind: "declare", variable, ...(mayFallOut && { value: NOTHING }) });
    this.append(statements);
    return types.length > 0 ? local(variable) : UNREACHED;
  }

  /** Lets lowered code stand in a Ball expression. */
  embed(value: Expression): ball.Expression {
    const name = `\0${this.scope.names.size}`;
    this.scope.names.set(name, { read: () => value });
    return reference(name);
  }
}

/** Branches that only assign the variable, as one conditional expression. */
function asExpression(
  [only, ...rest]: readonly Statement[],
  variable: Variable,
  room = DEEPEST_EXPRESSION,
): Expression | undefined {
  if (rest.length > 0 || room === 0) return undefined;
  if (only?.kind === "assign") {
    return only.target.kind === "local" && only.target.variable === variable
      ? only.value
      : undefined;
  }
  if (only?.kind !== "if") return undefined;
  const [then, otherwise] = [only.then, only.else].map((arm) =>
    asExpression(arm, variable, room - 1),
  );
  return (
    then &&
    otherwise && {
      kind: "conditional",
      type: variable.type,
      condition: only.condition,
      then,
      else: otherwise,
    }
  );
}
