import { sourcedImports } from "../../language/package-module.ts";
import { dependencyOf } from "../../manifest/dependency.ts";
import type { Manifest } from "../../manifest/manifest.ts";
import type { Module } from "../../proto/schema.ts";
import type { AdapterOptions } from "../../registry-adapters/adapter.ts";
import { REGISTRIES } from "../../registry-adapters/table.ts";

/**
 * A path is published as a range on the native registry, which nothing has resolved yet. Warns of
 * each that neither the registry nor the packages published `alongside` can satisfy.
 */
export async function warnOfUnpublishedPaths(
  { name, dependencies }: Manifest,
  module: Module,
  alongside: readonly Manifest[],
  options: AdapterOptions,
): Promise<void> {
  const { open, normalizeName, scheme } = REGISTRIES.ball;
  const paths = dependencies.filter(({ source }) => source.kind === "path");
  for (const each of sourcedImports(module)) {
    const source = dependencyOf(each)?.source;
    if (source?.kind !== "registry" || !paths.some(({ alias }) => alias === each.name)) continue;
    const fits = scheme.matcher(source.range);
    if (alongside.some((other) => other.name === source.package && fits(other.version))) continue;
    const listing = await (await open(options)).list({ name: normalizeName(source.package) });
    if (listing?.releases.some(({ version, withdrawn }) => !withdrawn && fits(version))) continue;
    options.environment.reporter.warn(
      `the native registry has no ${source.package} ${source.range} yet; until it does, \`ball add\` cannot install ${name}`,
    );
  }
}
