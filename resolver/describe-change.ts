import { gainedCapabilities, type LockChange } from "../lockfile/compare.ts";
import { type Resolution, shownVersion } from "./resolution.ts";
import { firstUseOf } from "./walk/policy.ts";

/** Such as "leaf 1.0.0 → 1.0.1", or "leaf 1.0.0" for one that came or went. */
export function changedVersions({ name, before, after }: LockChange): string {
  const versions = [before, after].flatMap((entry) =>
    entry?.version ? [shownVersion(entry)] : [],
  );
  return `${name} ${[...new Set(versions)].join(" → ")}`.trimEnd();
}

/** What is out of date about an entry. */
export function describeChange(change: LockChange): string {
  if (!change.before) return `it has no entry for ${changedVersions(change)}`;
  if (!change.after) return `nothing needs ${changedVersions(change)} any more`;
  return `the entry for ${changedVersions(change)} has the wrong ${change.fields.join(" and ")}`;
}

/** Such as "gains fs: id calls file_read", one for each new capability. */
export function describeGains(change: LockChange, resolution: Resolution): string[] {
  return gainedCapabilities(change).map((capability) => {
    const use = firstUseOf(resolution.get(change.id).module, capability);
    return `${change.before ? "gains" : "uses"} ${capability}: ${use}`;
  });
}
