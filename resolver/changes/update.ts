import { packageId } from "../../lockfile/package-source.ts";
import { setRange } from "../../manifest/edit.ts";
import type { Project } from "../../manifest/manifest.ts";
import { REGISTRIES } from "../../registry-adapters/table.ts";
import { idsNamed, type NamedPackage } from "../find-package.ts";
import { changeProject, type ChangeOptions, type ProjectChange } from "../project-change.ts";
import type { Resolution } from "../resolution.ts";
import type { ResolvedGraph } from "../resolved-graph.ts";
import { declaredIn } from "../walk/package-key.ts";
import { isTag } from "../walk/registry-candidate.ts";
import { Requests } from "../walk/request.ts";

export interface UpdateOptions extends ChangeOptions {
  /** Goes past the manifest's ranges, and rewrites them. */
  readonly latest?: boolean;
}

export interface RangeChange {
  /** The project's folder, from that of the lockfile. */
  readonly folder: string;
  readonly alias: string;
  readonly before: string;
  readonly after: string;
}

export interface Update {
  readonly resolution: Resolution;
  readonly ranges: readonly RangeChange[];
}

/** Moves the named pins, or all of them, to the newest versions that fit. */
export async function updateDependencies(
  project: Project,
  names: readonly string[],
  options: UpdateOptions,
): Promise<Update> {
  let ranges: RangeChange[] = [];
  const resolution = await changeProject(project, options, async (change) => {
    const known = knownPackages(change);
    const ids = new Set(names.flatMap((name) => idsNamed(name, known)));
    const unlocking = names.length === 0 ? { all: true } : { ids };
    const inRange = await change.solve(unlocking);
    if (!options.latest) return inRange;

    const movable = [...inRange.packages.values()].filter(
      ({ id }) => names.length === 0 || ids.has(id),
    );
    const floors = new Map(movable.map(({ id, version }) => [id, version]));
    ranges = newRanges(change, await change.solve({ ...unlocking, floors }), floors);
    for (const folder of new Set(ranges.map((range) => range.folder))) {
      const own = ranges.filter((range) => range.folder === folder);
      change.edit(folder, (bytes, path) =>
        own.reduce((text, { alias, after }) => setRange(text, path, alias, after), bytes),
      );
    }
    return change.solve();
  });
  return { resolution, ranges };
}

function knownPackages({ lock, own }: ProjectChange): NamedPackage[] {
  const requests = new Requests(own);
  const declared = [...own.tree.keys()].flatMap((path) =>
    own.dependenciesOf(path).map(({ alias, source }) => ({
      name: alias,
      source: requests.locate(source, { source: { kind: "path", path }, version: "", folder: path })
        .source,
    })),
  );
  return [...declared, ...(lock?.entries ?? [])];
}

function newRanges(
  { own, lock }: ProjectChange,
  { packages }: ResolvedGraph,
  moved: ReadonlyMap<string, string>,
): RangeChange[] {
  const locked = new Map(lock?.entries.map(({ source, version }) => [packageId(source), version]));
  return [...own.tree].flatMap(([folder, manifest]) =>
    declaredIn(manifest).flatMap(({ alias, source }) => {
      const edge = packages
        .get(packageId({ kind: "path", path: folder }))
        ?.edges.find((each) => each.alias === alias);
      const target =
        edge && !edge.overridden && moved.has(edge.targetId)
          ? packages.get(edge.targetId)
          : undefined;
      if (
        source.kind !== "registry" ||
        target?.source.kind !== "registry" ||
        isTag(source, source.range)
      ) {
        return [];
      }
      const { scheme } = REGISTRIES[source.registry];
      const stays =
        target.version === locked.get(target.id) && scheme.matcher(source.range)(target.version);
      const after = scheme.compatibleRange(target.version);
      return stays || after === source.range
        ? []
        : [{ folder, alias, before: source.range, after }];
    }),
  );
}
