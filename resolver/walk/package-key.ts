import { packageId, type PackageSource } from "../../lockfile/package-source.ts";
import type { SourceRequest } from "../../manifest/dependency.ts";
import type { Manifest, ManifestDependency } from "../../manifest/manifest.ts";
import { parseSpec } from "../../manifest/spec.ts";

/** What a user means by a package: every module of it, on whichever server. */
export const familyOf = (source: PackageSource): string =>
  source.kind === "registry" ? `${source.registry}:${source.name}` : packageId(source);

export const declaredIn = (manifest: Manifest | undefined): ManifestDependency[] =>
  manifest ? [...manifest.dependencies, ...manifest.devDependencies] : [];

/** A key is the alias of one of the manifest's own dependencies, or else a spec. */
export function familyOfKey(
  key: string,
  manifest: Manifest | undefined,
  locate: (source: SourceRequest) => PackageSource,
): string {
  const { source } = declaredIn(manifest).find(({ alias }) => alias === key) ?? parseSpec(key);
  return familyOf(locate(source));
}

/** What messages call a package: the spec that adds it. */
export const labelOf = (source: PackageSource): string =>
  packageId(source).replace(/^ball:|\?registry=[^#]*/g, "");
