// What the version schemes share.
import { BallError } from "../../support/errors.ts";
import { compareText } from "../../support/text.ts";

const LONGEST_VERSION = 256;

export interface Parser<T> {
  isVersion(text: string): boolean;
  /** Throws for text that is not a version. */
  parse(text: string): T;
}

/** Parses each spelling once: the solver sorts and matches the same versions many times over. */
export function cachingParser<T>(
  ecosystem: string,
  read: (text: string) => T | undefined,
): Parser<T> {
  const known = new Map<string, T>();
  const find = (text: string) => {
    let version = known.get(text);
    if (version === undefined && text.length <= LONGEST_VERSION) {
      version = read(text);
      if (version !== undefined) known.set(text, version);
    }
    return version;
  };
  return {
    isVersion: (text) => find(text) !== undefined,
    parse(text) {
      const version = find(text);
      if (version !== undefined) return version;
      throw new BallError("invalid-version", `"${text}" is not a valid ${ecosystem} version`, {
        hint: "write a version such as 1.2.3",
      });
    },
  };
}

export const invalidRange = (ecosystem: string, range: string, examples: string): BallError =>
  new BallError("invalid-version", `"${range}" is not a valid ${ecosystem} version range`, {
    hint: `write a range such as ${examples}`,
  });

export const anyVersion = (): boolean => true;

/** One dot-separated part of a version. Numbers can be of any length. */
export type Identifier = bigint | string;

export const identifierOf = (text: string): Identifier =>
  /^\d+$/.test(text) ? BigInt(text) : text;

export const compareNumbers = (a: bigint | number, b: bigint | number): number =>
  a < b ? -1 : a > b ? 1 : 0;

/** Number by number; a missing one is zero. */
export function compareReleases(a: readonly bigint[], b: readonly bigint[]): number {
  for (let index = 0; index < a.length || index < b.length; index++) {
    const order = compareNumbers(a[index] ?? 0n, b[index] ?? 0n);
    if (order !== 0) return order;
  }
  return 0;
}

/** Part by part, and a shorter list is lower. SemVer puts words above numbers; PEP 440 below. */
export function compareIdentifiers(
  a: readonly Identifier[],
  b: readonly Identifier[],
  words: "above" | "below" = "above",
): number {
  for (const [index, left] of a.entries()) {
    const right = b[index];
    if (right === undefined) return 1;
    if (left === right) continue;
    if (typeof left === "bigint" && typeof right === "bigint") return compareNumbers(left, right);
    if (typeof left === "string" && typeof right === "string") return compareText(left, right);
    return (typeof left === "string") === (words === "above") ? 1 : -1;
  }
  return a.length < b.length ? -1 : 0;
}

/** SemVer's order of pre-release labels, where having none ranks highest. */
export const comparePrereleases = (a: readonly Identifier[], b: readonly Identifier[]): number =>
  a.length === 0 || b.length === 0 ? compareNumbers(b.length, a.length) : compareIdentifiers(a, b);

/** The first release that may break callers: the next major, or the next minor before 1.0. */
export const nextBreaking = ([major = 0n, minor = 0n]: readonly bigint[]): bigint[] =>
  major === 0n ? [0n, minor + 1n, 0n] : [major + 1n, 0n, 0n];
