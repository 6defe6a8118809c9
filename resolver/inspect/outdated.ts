import type { RegistryPackageSource } from "../../lockfile/package-source.ts";
import type { Project } from "../../manifest/manifest.ts";
import type { Listing } from "../../registry-adapters/adapter.ts";
import { REGISTRIES } from "../../registry-adapters/table.ts";
import { compareText } from "../../support/text.ts";
import type { ResolveOptions } from "../options.ts";
import { changeProject } from "../project-change.ts";
import { shownVersion } from "../resolution.ts";
import type { ResolvedPackage } from "../resolved-graph.ts";
import type { SolvedGraph } from "../solve-graph.ts";
import { isTag } from "../walk/registry-candidate.ts";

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
  const reporter = { ...options.environment.reporter, note: () => undefined };
  await changeProject(
    project,
    { ...options, environment: { ...options.environment, reporter }, dryRun: true },
    async (change) => {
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
          latest,
          heldBy: latest === allowed.version ? [] : holders(allowed, source, latest, updated),
        };
      });
      rows = (await Promise.all(all)).filter(
        ({ locked, allowed, latest }) => locked !== allowed || locked !== latest,
      );
      return current;
    },
  );
  return rows.sort((a, b) => compareText(a.name, b.name));
}

/** The newest stable version, and never one below what is already allowed. */
function latestOf(
  { registry }: RegistryPackageSource,
  listing: Listing | undefined,
  allowed: string,
): string {
  const { scheme } = REGISTRIES[registry];
  return (listing?.releases ?? [])
    .filter(
      ({ version, withdrawn, deprecated }) =>
        withdrawn === undefined && !deprecated && !scheme.isPrerelease(version),
    )
    .reduce((best, { version }) => (scheme.compare(version, best) > 0 ? version : best), allowed);
}

function holders(
  { id }: ResolvedPackage,
  source: RegistryPackageSource,
  latest: string,
  graph: SolvedGraph,
): string[] {
  const { scheme } = REGISTRIES[source.registry];
  const ranges = [...graph.packages.values()].flatMap(({ name, edges }) =>
    edges
      .filter(
        ({ targetId, range }) =>
          targetId === id && (isTag(source, range) || !scheme.matcher(range)(latest)),
      )
      .map(({ range, overridden }) => `${overridden ? "an override" : name} requires ${range}`),
  );
  const refusals = graph.passedOver
    .filter((each) => each.id === id)
    .map(({ versions, reason }) => `${versions} ${reason}`);
  const reasons = [...new Set([...refusals, ...ranges])];
  return reasons.length > 0
    ? reasons
    : [`${latest} needs packages that the rest of the graph or the policy rules out`];
}
