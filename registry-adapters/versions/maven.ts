// Maven's versions, ordered as its resolver orders them: "." and "-" are the same separator.
import { compareText } from "../../support/text.ts";
import {
  anyVersion,
  cachingParser,
  compareNumbers,
  compareReleases,
  type Identifier,
  identifierOf,
  invalidRange,
  nextBreaking,
} from "./common.ts";
import { intervalMatcher } from "./interval.ts";
import type { VersionScheme } from "./scheme.ts";

interface Version {
  readonly release: readonly bigint[];
  /** All from the first word on. */
  readonly qualifiers: readonly Identifier[];
}

const RELEASE = "";
const WORD_ORDER = ["alpha", "beta", "milestone", "rc", "snapshot", RELEASE, "sp"];
const SYNONYMS = new Map([
  ["cr", "rc"],
  ["ga", RELEASE],
  ["final", RELEASE],
  ["release", RELEASE],
]);
const INITIALS = new Map(WORD_ORDER.slice(0, 3).map((word) => [word.charAt(0), word]));
// Maven sorts these above the release, but their authors mean "not yet".
const EARLY_WORDS = ["dev", "pre", "preview", "next", "canary", "ea"];

// Maven orders any text. A version is also a folder in a URL, so less is accepted here.
const { isVersion, parse } = cachingParser("Maven", (text): Version | undefined => {
  if (!/^\w[\w.+-]*$/.test(text)) return undefined;
  const spelledOut = text
    .toLowerCase()
    .replace(/(?<![a-z])[abm](?=\d)/g, (initial) => INITIALS.get(initial) ?? initial);
  const parts = (spelledOut.match(/\d+|[^\d._-]+/g) ?? []).map(
    (part) => SYNONYMS.get(part) ?? identifierOf(part),
  );
  const firstWord = parts.findIndex((part) => typeof part === "string");
  const qualifiers = firstWord < 0 ? [] : parts.splice(firstWord);
  return { release: parts as bigint[], qualifiers };
});

const rankOf = (word: string) =>
  WORD_ORDER.includes(word) ? WORD_ORDER.indexOf(word) : WORD_ORDER.length;

const padding = (other: Identifier | undefined) => (typeof other === "bigint" ? 0n : RELEASE);

function compareParts(a: Identifier, b: Identifier): number {
  if (typeof a === "bigint" && typeof b === "bigint") return compareNumbers(a, b);
  if (typeof a === "string" && typeof b === "string") {
    return compareNumbers(rankOf(a), rankOf(b)) || compareText(a, b);
  }
  // A number ranks above any word, except zero, which stands for nothing at all.
  return typeof a === "bigint" ? (a === 0n ? compareParts(RELEASE, b) : 1) : -compareParts(b, a);
}

function compare(first: string, second: string): number {
  const [a, b] = [parse(first), parse(second)];
  let order = compareReleases(a.release, b.release);
  const length = Math.max(a.qualifiers.length, b.qualifiers.length);
  for (let index = 0; order === 0 && index < length; index++) {
    const [left, right] = [a.qualifiers[index], b.qualifiers[index]];
    order = compareParts(left ?? padding(right), right ?? padding(left));
  }
  return order || 0;
}

const isEarly = (part: Identifier) =>
  typeof part === "string" && (rankOf(part) < rankOf(RELEASE) || EARLY_WORDS.includes(part));

export const mavenVersions: VersionScheme = {
  isVersion,
  compare,
  isPrerelease: (version) => parse(version).qualifiers.some(isEarly),
  matcher(range) {
    const text = range.trim();
    if (text === "") return anyVersion;
    // Maven's bare version is a preference; with one version for the whole graph it is exact.
    if (isVersion(text)) return (version) => compare(version, text) === 0;
    const intervals = text.split(/(?<=[\])])\s*,/).map((part) => {
      const interval = intervalMatcher(part.trim(), mavenVersions);
      if (!interval) throw invalidRange("Maven", range, '1.2.3, "[1.0,2.0)" or "[1.5,)"');
      return interval;
    });
    return (version) => intervals.some((holds) => holds(version));
  },
  compatibleRange: (version) => `[${version},${nextBreaking(parse(version).release).join(".")})`,
  exactRange: (version) => `[${version}]`,
};
