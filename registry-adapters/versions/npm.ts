// npm's versions and ranges, which the native registry uses too.
import Range from "semver/classes/range.js";
import parseSemver from "semver/functions/parse.js";
import { cachingParser, invalidRange } from "./common.ts";
import type { VersionScheme } from "./scheme.ts";

const { isVersion, parse } = cachingParser("SemVer", (text) => parseSemver(text) ?? undefined);

export const npmVersions: VersionScheme = {
  isVersion,
  compare: (a, b) => parse(a).compare(parse(b)),
  isPrerelease: (version) => parse(version).prerelease.length > 0,
  matcher(text) {
    let range: Range;
    try {
      range = new Range(text);
    } catch {
      throw invalidRange("SemVer", text, '^1.2.0, ~1.2.3 or ">=1.0.0 <2.0.0"');
    }
    return (version) => range.test(parse(version));
  },
  compatibleRange: (version) => `^${parse(version).version}`,
  exactRange: (version) => parse(version).version,
};
