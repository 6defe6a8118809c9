// What is known of values at a point in a procedure. Python's ints never overflow, so every result
// that might leave 64 bits costs a test, as does every cast; this proves most of them needless.
import type { Block, Expression, Variable } from "../../lower/ir.ts";
import type { OperationName } from "../../lower/operations.ts";
import { isUpcast, sameRepresentation, type Type } from "../../lower/types.ts";
import { forEachStatement } from "../../lower/walk.ts";

export interface Range {
  readonly least: bigint;
  readonly most: bigint;
}

const ANY_INT: Range = { least: -(2n ** 63n), most: 2n ** 63n - 1n };
const LENGTH: Range = { least: 0n, most: 2n ** 53n };
const SHIFT_COUNT: Range = { least: 0n, most: 64n };

const lesser = (a: bigint, b: bigint) => (a < b ? a : b);
const greater = (a: bigint, b: bigint) => (a > b ? a : b);
const spanning = (...all: bigint[]): Range => ({
  least: all.reduce(lesser),
  most: all.reduce(greater),
});
const hull = (a: Range, b: Range) => spanning(a.least, a.most, b.least, b.most);
const contains = (outer: Range, { least, most }: Range) =>
  least >= outer.least && most <= outer.most;
const magnitude = ({ least, most }: Range) => greater(-least, most);

export const fits = (range: Range): boolean => contains(ANY_INT, range);
export const isShiftCount = (range: Range): boolean => contains(SHIFT_COUNT, range);

type Rule = (a: Range, b: Range) => Range;

/** For an operator that only grows or only shrinks with each operand. */
const atCorners =
  (apply: (a: bigint, b: bigint) => bigint): Rule =>
  (a, b) =>
    spanning(...[a.least, a.most].flatMap((x) => [apply(x, b.least), apply(x, b.most)]));

const shifting =
  (apply: (a: bigint, b: bigint) => bigint): Rule =>
  (a, count) =>
    atCorners(apply)(a, isShiftCount(count) ? count : SHIFT_COUNT);

const bitwise: Rule = (a, b) => {
  const { least, most } = hull(a, b);
  const limit = 1n << BigInt(greater(greater(~least, most), 0n).toString(2).length);
  return { least: least < 0n ? -limit : 0n, most: limit - 1n };
};

/** The low 64 bits of these depend on the low 64 bits of their operands alone. */
const MODULAR: Partial<Record<OperationName, Rule>> = {
  intAdd: atCorners((a, b) => a + b),
  intSubtract: atCorners((a, b) => a - b),
  intMultiply: atCorners((a, b) => a * b),
  intNegate: ({ least, most }) => spanning(-least, -most),
  intAnd: (a, b) => {
    const masks = [a, b].filter(({ least }) => least >= 0n).map(({ most }) => most);
    return masks.length > 0 ? spanning(0n, masks.reduce(lesser)) : bitwise(a, b);
  },
  intOr: bitwise,
  intXor: bitwise,
};

const OTHERS: Partial<Record<OperationName, Rule>> = {
  intShiftLeft: shifting((a, count) => a << count),
  intShiftRight: shifting((a, count) => a >> count),
  intModulo: (_, b) => spanning(0n, greater(magnitude(b) - 1n, 0n)),
  intDivide: (a, b) => (b.least > 0n ? atCorners((x, y) => x / y)(a, b) : ANY_INT),
  intAbs: (a) => spanning(0n, magnitude(a)),
  stringCodeUnitAt: () => spanning(0n, 0xffffn),
  stringLength: () => LENGTH,
  listLength: () => LENGTH,
  mapLength: () => LENGTH,
  setLength: () => LENGTH,
};

const isModular = (operation: OperationName): boolean => operation in MODULAR;

/** For each comparison, the least that the right operand exceeds the left by, or the reverse. */
const ORDERINGS: Partial<Record<OperationName, { isAscending: boolean; gap: bigint }>> = {
  intLess: { isAscending: true, gap: 1n },
  intLessOrEqual: { isAscending: true, gap: 0n },
  intGreater: { isAscending: false, gap: 1n },
  intGreaterOrEqual: { isAscending: false, gap: 0n },
};

/** A variable's range if it is an int, else the type that a test has found it to have. */
type Fact = Range | Type;

/** What is known at one point. It never changes: each step gives a new one. */
export class Knowledge {
  constructor(private readonly facts: ReadonlyMap<Variable, Fact> = new Map()) {}

  hasType(variable: Variable, type: Type): boolean {
    const fact = this.facts.get(variable);
    return !!fact && "kind" in fact && (sameRepresentation(fact, type) || isUpcast(fact, type));
  }

  /** The range of an int expression's value. */
  rangeOf(node: Expression): Range {
    const range = this.unwrappedRangeOf(node);
    return fits(range) ? range : ANY_INT;
  }

  /** The range of what Python's operators give, before it is cut to 64 bits. */
  unwrappedRangeOf(node: Expression): Range {
    if (node.kind === "literal" && typeof node.value === "bigint") return spanning(node.value);
    if (node.kind === "local") return this.rangeIn(node.variable) ?? ANY_INT;
    if (node.kind === "conditional") return hull(this.rangeOf(node.then), this.rangeOf(node.else));
    if (node.kind === "global" && node.global.isFinal && node.global.initial) {
      return this.rangeOf(node.global.initial);
    }
    const rule = node.kind === "operation" && (MODULAR[node.operation] ?? OTHERS[node.operation]);
    if (!rule) return ANY_INT;
    const [a = ANY_INT, b = ANY_INT] = node.arguments.map((each) =>
      isModular(node.operation) ? this.unwrappedRangeOf(each) : this.rangeOf(each),
    );
    return rule(a, b);
  }

  /** What is known once the variable has been given this value. */
  after(variable: Variable, value: Expression): Knowledge {
    if (variable.type.kind === "int") return this.with(variable, this.rangeOf(value));
    const isBoxed = value.kind === "convert" && variable.type.kind === "dynamic";
    return this.with(variable, isBoxed ? value.value.type : undefined);
  }

  with(variable: Variable, fact: Fact | undefined): Knowledge {
    const isUseful =
      fact && ("kind" in fact || (fact.least <= fact.most && !contains(fact, ANY_INT)));
    // A closure may assign a shared variable at any call.
    if (variable.isShared || !(isUseful || this.facts.has(variable))) return this;
    const known = new Map(this.facts);
    if (isUseful) known.set(variable, fact);
    else known.delete(variable);
    return new Knowledge(known);
  }

  /** What is known once the condition has turned out this way. */
  assuming(condition: Expression, isTrue: boolean): Knowledge {
    if (condition.kind === "not") return this.assuming(condition.value, !isTrue);
    if (condition.kind === (isTrue ? "and" : "or")) {
      return this.assuming(condition.left, isTrue).assuming(condition.right, isTrue);
    }
    if (condition.kind === "is" && isTrue) return this.narrowing(condition.value, condition.tested);
    const ordering = condition.kind === "operation" && ORDERINGS[condition.operation];
    if (!ordering) return this;
    const operands = [...condition.arguments];
    const [low, high] = ordering.isAscending === isTrue ? operands : operands.reverse();
    if (!low || !high) return this;
    const gap = isTrue ? ordering.gap : 1n - ordering.gap;
    const [a, b] = [this.rangeOf(low), this.rangeOf(high)];
    return this.narrowing(low, { ...a, most: lesser(a.most, b.most - gap) }).narrowing(high, {
      ...b,
      least: greater(b.least, a.least + gap),
    });
  }

  /** What still holds at any point of these statements, however often they run. */
  throughout(statements: Block): Knowledge {
    const known = new Map(this.facts);
    forEachStatement(statements, (node) => {
      if (node.kind === "assign" && node.target.kind === "local") {
        known.delete(node.target.variable);
      }
    });
    return new Knowledge(known);
  }

  /** What holds where two paths meet. */
  join(other: Knowledge): Knowledge {
    const shared = [...this.facts].flatMap(([variable, fact]): [Variable, Fact][] => {
      if ("kind" in fact) return other.hasType(variable, fact) ? [[variable, fact]] : [];
      const theirs = other.rangeIn(variable);
      return theirs ? [[variable, hull(fact, theirs)]] : [];
    });
    return new Knowledge(new Map(shared));
  }

  private rangeIn(variable: Variable): Range | undefined {
    const fact = this.facts.get(variable);
    return fact && "least" in fact ? fact : undefined;
  }

  private narrowing(node: Expression, fact: Fact): Knowledge {
    return node.kind === "local" ? this.with(node.variable, fact) : this;
  }
}
