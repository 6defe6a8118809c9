// pub's versions: SemVer in which the build suffix counts, and whose ranges hold pre-releases.
import {
  anyVersion,
  cachingParser,
  compareIdentifiers,
  comparePrereleases,
  compareReleases,
  type Identifier,
  identifierOf,
  invalidRange,
  nextBreaking,
} from "./common.ts";
import type { VersionScheme } from "./scheme.ts";

interface Version {
  readonly release: readonly bigint[];
  readonly pre: readonly Identifier[];
  readonly build: readonly Identifier[];
}

interface Bound {
  readonly operator: string;
  readonly version: Version;
}

const VERSION =
  /^(\d+\.\d+\.\d+)(?:-([\da-z-]+(?:\.[\da-z-]+)*))?(?:\+([\da-z-]+(?:\.[\da-z-]+)*))?$/i;

const { isVersion, parse } = cachingParser("pub", (text): Version | undefined => {
  const [, release, pre, build] = VERSION.exec(text) ?? [];
  if (release === undefined) return undefined;
  return {
    release: release.split(".").map(BigInt),
    pre: pre?.split(".").map(identifierOf) ?? [],
    build: build?.split(".").map(identifierOf) ?? [],
  };
});

const compare = (a: Version, b: Version) =>
  compareReleases(a.release, b.release) ||
  comparePrereleases(a.pre, b.pre) ||
  compareIdentifiers(a.build, b.build);

const firstPrerelease = (release: readonly bigint[]): Version => ({
  release,
  pre: [0n],
  build: [],
});

function boundsOf(text: string): Bound[] {
  const versionIn = (part: string) => {
    if (isVersion(part)) return parse(part);
    throw invalidRange("pub", text, '^1.2.0, ">=1.0.0 <2.0.0" or any');
  };
  if (text.startsWith("^")) {
    const version = versionIn(text.slice(1).trim());
    return [
      { operator: ">=", version },
      { operator: "<", version: firstPrerelease(nextBreaking(version.release)) },
    ];
  }
  const bounds = [...text.matchAll(/(?=\S)([<>]=?)?\s*([^\s<>]*)/g)].map(
    ([, operator = "=", version = ""]) => ({ operator, version: versionIn(version) }),
  );
  return bounds.map((bound) =>
    shutsOutOwnPrereleases(bound, bounds)
      ? { operator: "<", version: firstPrerelease(bound.version.release) }
      : bound,
  );
}

/** `<2.0.0` rejects 2.0.0-beta, unless the range starts at a pre-release of 2.0.0. */
const shutsOutOwnPrereleases = ({ operator, version }: Bound, all: readonly Bound[]) =>
  operator === "<" &&
  version.pre.length + version.build.length === 0 &&
  !all.some(
    (lower) =>
      !lower.operator.startsWith("<") &&
      lower.version.pre.length > 0 &&
      compareReleases(lower.version.release, version.release) === 0,
  );

function admits(bound: Bound, version: Version): boolean {
  const order = compare(version, bound.version);
  return bound.operator.includes(order === 0 ? "=" : order < 0 ? "<" : ">");
}

export const pubVersions: VersionScheme = {
  isVersion,
  compare: (a, b) => compare(parse(a), parse(b)),
  isPrerelease: (version) => parse(version).pre.length > 0,
  matcher(range) {
    const text = range.trim();
    if (text === "" || text === "any") return anyVersion;
    const bounds = boundsOf(text);
    return (version) => bounds.every((bound) => admits(bound, parse(version)));
  },
  compatibleRange: (version) => `^${version}`,
  exactRange: (version) => version,
};
