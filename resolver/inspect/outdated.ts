import { packageId, type RegistryPackageSource } from "../../lockfile/package-source.ts";
import { dependencyOf } from "../../manifest/dependency.ts";
import { withReporting } from "../../manifest/environment.ts";
import type { Project } from "../../manifest/manifest.ts";
import type { Listing, Release } from "../../registry-adapters/adapter.ts";
import { REGISTRIES } from "../../registry-adapters/table.ts";
import { isBallError } from "../../support/errors.ts";
import { compareText } from "../../support/text.ts";
import type { ResolveOptions } from "../options.ts";
import { changeProject } from "../project-change.ts";
import { shownVersion } from "../resolution.ts";
import type { ResolvedPackage } from "../resolved-graph.ts";
import type { SolvedGraph } from "../solve-graph.ts";

export interface OutdatedPackage {
  readonly name: string;
  readonly id: string;
  readonly locked: string;
  /** What `ball update` would choose. */
  readonly allowed: string;
  readonly latest: string;
  /** Why `allowed` is not `latest`. */
  readonly heldBy: readonly string[];
}

/** The packages that have a newer version. It changes no file of the project. */
export async function findOutdated(
  project: Project,
  options: ResolveOptions,
): Promise<OutdatedPackage[]> {
  let rows: OutdatedPackage[] = [];
  // Each row gives its own reason, so the notes on versions passed over would say it twice.
  const environment = withReporting(options.environment, { note: () => undefined });
  await changeProject(project, { ...options, environment, dryRun: true }, async (change) => {
    const current = await change.solve();
    const updated = await change.solve({ all: true });
    const all = [...current.packages.values()].map(async (locked): Promise<OutdatedPackage> => {
      const { id, name, source } = locked;
      const allowed = updated.packages.get(id) ?? locked;
      const row = { id, name, locked: shownVersion(locked), allowed: shownVersion(allowed) };
      if (source.kind !== "registry") return { ...row, latest: row.allowed, heldBy: [] };
      const latest = latestOf(source, await change.fetcher.listing(source), allowed.version);
      return {
        ...row,
        latest: latest.version,
        heldBy: latest.version === allowed.version ? [] : holders(allowed, source, latest, updated),
      };
    });
    rows = (await Promise.all(all)).filter(
      ({ locked, allowed, latest }) => locked !== allowed || locked !== latest,
    );
    return current;
  });
  return rows.sort((a, b) => compareText(a.name, b.name));
}

/** The newest stable release, and never one below what is already allowed. */
function latestOf(
  { registry }: RegistryPackageSource,
  listing: Listing | undefined,
  allowed: string,
): Release {
  const { scheme } = REGISTRIES[registry];
  return (listing?.releases ?? [])
    .filter(
      ({ version, withdrawn, deprecated }) =>
        withdrawn === undefined && !deprecated && !scheme.isPrerelease(version),
    )
    .reduce((best, each) => (scheme.compare(each.version, best.version) > 0 ? each : best), {
      version: allowed,
    });
}

function holders(
  { id }: ResolvedPackage,
  source: RegistryPackageSource,
  latest: Release,
  graph: SolvedGraph,
): string[] {
  const ranges = [...graph.packages.values()].flatMap(({ name, edges }) =>
    edges
      .filter(({ targetId, range }) => targetId === id && !admits(source, range, latest.version))
      .map(({ range, overridden }) => `${overridden ? "an override" : name} requires ${range}`),
  );
  const refusals = graph.passedOver
    .filter((each) => each.id === id)
    .map(({ versions, reason }) => `${versions} ${reason}`);
  const reasons = [...new Set([...refusals, ...ranges])];
  if (reasons.length > 0) return reasons;
  const needs =
    unmetNeeds(latest, graph).join(" and ") ||
    "packages that the rest of the graph or the policy rules out";
  return [`${latest.version} needs ${needs}`];
}

/** What a release's hint asks for that the graph has at another version. */
function unmetNeeds({ imports = [] }: Release, { packages }: SolvedGraph): string[] {
  return imports.flatMap((moduleImport) => {
    const wanted = dependencyOf(moduleImport)?.source;
    if (wanted?.kind !== "registry") return [];
    const chosen = packages.get(packageId({ ...wanted, name: wanted.package }));
    return chosen && !admits(wanted, wanted.range, chosen.version)
      ? [`${chosen.name} ${wanted.range}`]
      : [];
  });
}

/** A tag, or a range that is malformed, admits no version but its own. */
function admits(
  { registry }: Pick<RegistryPackageSource, "registry">,
  range: string,
  version: string,
): boolean {
  try {
    return REGISTRIES[registry].scheme.matcher(range)(version);
  } catch (error) {
    if (isBallError(error, "invalid-version")) return false;
    throw error;
  }
}
