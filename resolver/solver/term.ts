/**
 * A statement about one package, as the set of outcomes that make it true. Bit 0 is "not in the
 * solution" and bit i+1 is "at position i of its listing", so the solver knows no version syntax.
 * A negated term is a negative bigint, which also covers positions that are listed later.
 */
export type Term = bigint;

export const NOTHING: Term = 0n;
export const ANYTHING: Term = -1n;
const ABSENT: Term = 1n;

const singles: Term[] = [];

export const at = (position: number): Term => (singles[position] ??= 2n << BigInt(position));

export const everyPosition = (count: number): Term => (2n << BigInt(count)) - 2n;

export function positionsWhere<T>(items: readonly T[], test: (item: T) => boolean): Term {
  let bits = "0";
  for (const item of items) bits = (test(item) ? "1" : "0") + bits;
  return BigInt(`0b${bits}`);
}

export const includes = (term: Term, position: number): boolean => (term & at(position)) !== 0n;

/** Whether the term puts the package in the solution. */
export const isPositive = (term: Term): boolean => (term & ABSENT) === 0n;

export const implies = (term: Term, other: Term): boolean => (term & other) === term;

/** The listed positions that a term allows, leaving out "not in the solution". */
export const presentPart = (term: Term, count: number): Term => term & everyPosition(count);
