// NuGet's versions: up to four numbers, and pre-release labels whose case does not count.
import {
  anyVersion,
  cachingParser,
  comparePrereleases,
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
  readonly pre: readonly Identifier[];
}

const VERSION =
  /^(\d+(?:\.\d+){0,3})(?:-([\da-z-]+(?:\.[\da-z-]+)*))?(?:\+[\da-z-]+(?:\.[\da-z-]+)*)?$/;

const { isVersion, parse } = cachingParser("NuGet", (text): Version | undefined => {
  const [, numbers, label] = VERSION.exec(text.toLowerCase()) ?? [];
  const release = numbers?.split(".").map(BigInt);
  const pre = label?.split(".") ?? [];
  if (!release || release.some((number) => number >= 2n ** 31n)) return undefined;
  return pre.some((part) => /^0\d+$/.test(part))
    ? undefined
    : { release, pre: pre.map(identifierOf) };
});

function compare(first: string, second: string): number {
  const [a, b] = [parse(first), parse(second)];
  return compareReleases(a.release, b.release) || comparePrereleases(a.pre, b.pre);
}

/** The spelling of a version in a feed's URLs. */
export function normalizeNugetVersion(version: string): string {
  const { release, pre } = parse(version);
  const [major, minor = 0n, patch = 0n, revision] = release;
  const numbers = [major, minor, patch, ...(revision ? [revision] : [])].join(".");
  return pre.length > 0 ? `${numbers}-${pre.join(".")}` : numbers;
}

/** `*`, `1.*` and `1.2.*`, as project files write them. */
function floatingMatcher(text: string): ((version: string) => boolean) | undefined {
  if (!/^(\d+\.){0,3}\*$/.test(text)) return undefined;
  const prefix = text.split(".").slice(0, -1).map(BigInt);
  return (version) => {
    const { release, pre } = parse(version);
    return pre.length === 0 && compareReleases(release.slice(0, prefix.length), prefix) === 0;
  };
}

export const nugetVersions: VersionScheme = {
  isVersion,
  compare,
  isPrerelease: (version) => parse(version).pre.length > 0,
  matcher(range) {
    const text = range.trim();
    if (text === "") return anyVersion;
    if (isVersion(text)) return (version) => compare(version, text) >= 0;
    // NuGet reads "(, )" as any version, yet refuses "(,)".
    const interval = text.slice(1, -1) === "," ? undefined : intervalMatcher(text, nugetVersions);
    const matches = interval ?? floatingMatcher(text);
    if (!matches) throw invalidRange("NuGet", range, '"[1.0,2.0)", "[1.2.3]" or 1.*');
    return matches;
  },
  compatibleRange(version) {
    const ceiling = nextBreaking(parse(version).release).join(".");
    return `[${version},${isVersion(ceiling) ? ceiling : ""})`;
  },
  exactRange: (version) => `[${version}]`,
};
