import semver from "semver";
import { assertBumpEnough, diffModules } from "../../language/api-diff.ts";
import type { Module } from "../../proto/schema.ts";
import type { Releases } from "./releases.ts";

/**
 * Refuses a version that breaks the closest earlier release under too small a bump. Pre-releases
 * and withdrawn releases promise nothing, so the comparison reaches past them.
 */
export async function checkApi(module: Module, version: string, releases: Releases): Promise<void> {
  const earlier = (releases.listing?.releases ?? [])
    .filter((each) => !each.withdrawn && semver.parse(each.version)?.prerelease.length === 0)
    .filter((each) => semver.lt(each.version, version))
    .sort((a, b) => semver.compare(a.version, b.version))
    .at(-1);
  const before = earlier && (await releases.moduleOf(earlier));
  if (!earlier || !before) return;
  assertBumpEnough(diffModules(before, module), earlier.version, version, "--allow-breaking");
}
