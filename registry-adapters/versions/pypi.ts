// PEP 440 versions and specifiers.
import {
  anyVersion,
  cachingParser,
  compareIdentifiers,
  compareNumbers,
  compareReleases,
  type Identifier,
  identifierOf,
  invalidRange,
  nextBreaking,
} from "./common.ts";
import type { VersionScheme } from "./scheme.ts";

interface Version {
  readonly epoch: bigint;
  readonly release: readonly bigint[];
  /** The rank of a, b or rc, then its number. */
  readonly pre?: readonly [bigint, bigint];
  readonly post?: bigint;
  readonly dev?: bigint;
  readonly local: readonly Identifier[];
}

type Test = (candidate: Version, spelling: string) => boolean;

const VERSION = new RegExp(
  [
    /^v?(?:(?<epoch>\d+)!)?(?<release>\d+(?:\.\d+)*)/,
    /(?:[-_.]?(?<label>alpha|a|beta|b|preview|pre|c|rc)[-_.]?(?<pre>\d*))?/,
    /(?:-(?<barePost>\d+)|[-_.]?(?:post|rev|r)[-_.]?(?<post>\d*))?/,
    /(?:[-_.]?dev[-_.]?(?<dev>\d*))?/,
    /(?:\+(?<local>[a-z\d]+(?:[-_.][a-z\d]+)*))?$/,
  ]
    .map((part) => part.source)
    .join(""),
);

const { isVersion, parse } = cachingParser("PyPI", (text): Version | undefined => {
  const parts = VERSION.exec(text.toLowerCase())?.groups;
  if (!parts?.release) return undefined;
  const optional = (digits?: string) => (digits === undefined ? undefined : BigInt(digits));
  const rank = parts.label?.startsWith("a") ? 0n : parts.label?.startsWith("b") ? 1n : 2n;
  return {
    epoch: BigInt(parts.epoch ?? 0),
    release: parts.release.split(".").map(BigInt),
    pre: parts.pre === undefined ? undefined : [rank, BigInt(parts.pre)],
    post: optional(parts.barePost ?? parts.post),
    dev: optional(parts.dev),
    local: parts.local?.split(/[-_.]/).map(identifierOf) ?? [],
  };
});

const isPrerelease = ({ pre, dev }: Version) => pre !== undefined || dev !== undefined;

// 1.0.dev1 comes before every alpha, and a final release after every candidate.
const stageOf = ({ pre, post, dev }: Version) =>
  pre ?? [dev !== undefined && post === undefined ? -1n : 3n];

const compareBase = (a: Version, b: Version) =>
  compareNumbers(a.epoch, b.epoch) || compareReleases(a.release, b.release);

const comparePublic = (a: Version, b: Version) =>
  compareBase(a, b) ||
  compareReleases(stageOf(a), stageOf(b)) ||
  compareNumbers(a.post ?? -1, b.post ?? -1) ||
  compareNumbers(a.dev ?? Infinity, b.dev ?? Infinity);

const compare = (a: Version, b: Version) =>
  comparePublic(a, b) || compareIdentifiers(a.local, b.local, "below");

const startsWith = (candidate: Version, epoch: bigint, prefix: readonly bigint[]) =>
  candidate.epoch === epoch &&
  prefix.every((number, index) => number === (candidate.release[index] ?? 0n));

function equalityTest(text: string): Test | undefined {
  const isPrefix = /^v?(\d+!)?[\d.]+\.\*$/.test(text);
  const spelling = isPrefix ? text.slice(0, -2) : text;
  if (!isVersion(spelling)) return undefined;
  const wanted = parse(spelling);
  if (isPrefix) return (candidate) => startsWith(candidate, wanted.epoch, wanted.release);
  const order = wanted.local.length > 0 ? compare : comparePublic;
  return (candidate) => order(candidate, wanted) === 0;
}

function orderTest(operator: string, bound: Version): Test | undefined {
  switch (operator) {
    case "<=":
      return (candidate) => comparePublic(candidate, bound) <= 0;
    case ">=":
      return (candidate) => comparePublic(candidate, bound) >= 0;
    case "<": {
      const limit = isPrerelease(bound) ? bound : { ...bound, dev: 0n };
      return (candidate) => comparePublic(candidate, limit) < 0;
    }
    case ">": {
      const hidesPosts = bound.post === undefined && bound.dev === undefined;
      const withoutPost = (version: Version) =>
        hidesPosts && version.post !== undefined
          ? { ...version, post: undefined, dev: undefined }
          : version;
      return (candidate) => comparePublic(withoutPost(candidate), bound) > 0;
    }
    default:
      if (bound.release.length < 2) return undefined;
      return (candidate) =>
        comparePublic(candidate, bound) >= 0 &&
        startsWith(candidate, bound.epoch, bound.release.slice(0, -1));
  }
}

function specifierTest(specifier: string): Test | undefined {
  const [, operator, text] = /^(===|[=!~]=|[<>]=?)\s*(\S+)$/.exec(specifier.trim()) ?? [];
  if (operator === undefined || text === undefined) return undefined;
  if (operator === "===") return (_, spelling) => spelling.toLowerCase() === text.toLowerCase();
  if (operator === "==") return equalityTest(text);
  if (operator === "!=") {
    const equals = equalityTest(text);
    return equals && ((candidate, spelling) => !equals(candidate, spelling));
  }
  return isVersion(text) && !text.includes("+") ? orderTest(operator, parse(text)) : undefined;
}

export const pypiVersions: VersionScheme = {
  isVersion,
  compare: (a, b) => compare(parse(a), parse(b)),
  isPrerelease: (version) => isPrerelease(parse(version)),
  matcher(range) {
    if (range.trim() === "") return anyVersion;
    const tests = range.split(",").map((specifier) => {
      const test = specifierTest(specifier);
      if (!test) throw invalidRange("PyPI", range, '~=1.2, ==1.2.3 or ">=1.0,<2.0"');
      return test;
    });
    return (version) => tests.every((test) => test(parse(version), version));
  },
  compatibleRange(version) {
    const { epoch, release } = parse(version);
    const ceiling = `${epoch === 0n ? "" : `${epoch}!`}${nextBreaking(release).join(".")}`;
    return `>=${version.replace(/\+.*/, "")},<${ceiling}`;
  },
  exactRange: (version) => `==${version}`,
};
