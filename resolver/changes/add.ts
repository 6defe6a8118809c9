import { isAbsolute, relative, resolve } from "node:path";
import { packageId } from "../../lockfile/package-source.ts";
import type { Dependency, SourceRequest } from "../../manifest/dependency.ts";
import { setDependency } from "../../manifest/edit.ts";
import type { Manifest, Project } from "../../manifest/manifest.ts";
import { formatSource, parseSpec } from "../../manifest/spec.ts";
import { REGISTRIES } from "../../registry-adapters/table.ts";
import { BallError } from "../../support/errors.ts";
import { toPosixPath } from "../../support/paths.ts";
import { type ChangeOptions, changeProject } from "../project-change.ts";
import type { Resolution } from "../resolution.ts";
import type { ResolvedGraph } from "../resolved-graph.ts";
import { declaredIn } from "../walk/package-key.ts";
import { isTag } from "../walk/registry-candidate.ts";
import { Requests } from "../walk/request.ts";

export interface AddOptions extends ChangeOptions {
  readonly dev?: boolean;
  /** The alias for a single spec. */
  readonly alias?: string;
}

export interface Addition {
  /** As they now stand in the manifest. */
  readonly dependencies: readonly Dependency[];
  readonly resolution: Resolution;
}

/** Edits, solves and locks as one step. A spec with no range gets one from the version chosen. */
export async function addDependencies(
  project: Project,
  specs: readonly string[],
  options: AddOptions,
): Promise<Addition> {
  if (options.alias !== undefined && specs.length > 1) {
    throw new BallError("usage", "--as names one package", {
      hint: "add the others in a second command",
    });
  }
  let dependencies: readonly Dependency[] = [];
  const resolution = await changeProject(project, options, async (change) => {
    const manifest = change.manifestAt(change.path);
    const asked = specs.map((spec) => dependencyFor(spec, manifest, project, options));
    requireDistinctAliases(asked);
    const write = (list: readonly Dependency[]) =>
      change.edit(change.path, (bytes, path) =>
        list.reduce((text, each) => setDependency(text, path, each, options), bytes),
      );

    write(asked);
    // Naming again, with no range, a package that is already there asks for its newest version.
    const requests = new Requests(change.own);
    const renewed = asked.filter(
      ({ alias, source }) =>
        lacksRange(source) && declaredIn(manifest).some((each) => each.alias === alias),
    );
    const ids = new Set(renewed.map(({ source }) => packageId(requests.locate(source).source)));
    const graph = await change.solve(ids.size > 0 ? { ids } : undefined);
    dependencies = asked.map((each) =>
      withChosenRange(each, graph, packageId({ kind: "path", path: change.path })),
    );
    if (!asked.some(({ source }) => lacksRange(source))) return graph;
    write(dependencies);
    return change.solve();
  });
  return { dependencies, resolution };
}

function dependencyFor(
  spec: string,
  manifest: Manifest,
  project: Project,
  { alias, environment }: AddOptions,
): Dependency {
  const parsed = parseSpec(spec);
  const source = asWrittenInManifest(parsed.source, environment.cwd, project.folder);
  if (alias !== undefined) return { alias, source };
  const declared = declaredIn(manifest);
  const same = declared.find((each) => isSamePackage(each.source, source));
  if (same) return { alias: same.alias, source };
  const rival = declared.find((each) => each.alias === parsed.alias);
  if (rival?.source.kind === "registry" && source.kind === "registry") {
    throw aliasTaken(rival, source);
  }
  return { alias: parsed.alias, source };
}

function asWrittenInManifest(source: SourceRequest, cwd: string, folder: string): SourceRequest {
  if (source.kind === "path") {
    const path =
      isAbsolute(source.path) || cwd !== folder
        ? toPosixPath(relative(folder, resolve(cwd, source.path)))
        : source.path;
    return { ...source, path: path || "." };
  }
  if (source.kind !== "registry" || lacksRange(source)) return source;
  const { scheme } = REGISTRIES[source.registry];
  try {
    scheme.matcher(source.range);
    return source;
  } catch (error) {
    // On PyPI a bare version is no range, but what it means is plain.
    if (scheme.isVersion(source.range)) {
      return { ...source, range: scheme.exactRange(source.range) };
    }
    throw error;
  }
}

function withChosenRange(
  dependency: Dependency,
  { packages }: ResolvedGraph,
  projectId: string,
): Dependency {
  const { alias, source } = dependency;
  if (source.kind !== "registry" || !lacksRange(source)) return dependency;
  const edge = packages.get(projectId)?.edges.find((each) => each.alias === alias);
  const version = packages.get(edge?.targetId ?? "")?.version ?? "";
  const { scheme } = REGISTRIES[source.registry];
  return {
    alias,
    source: { ...source, range: scheme.isVersion(version) ? scheme.compatibleRange(version) : "" },
  };
}

function requireDistinctAliases(dependencies: readonly Dependency[]): void {
  dependencies.forEach(({ alias, source }, index) => {
    const rival = dependencies
      .slice(0, index)
      .find((each) => each.alias === alias && !isSamePackage(each.source, source));
    if (rival) throw aliasTaken(rival, source);
  });
}

const lacksRange = (source: SourceRequest) =>
  source.kind === "registry" && (source.range === "" || isTag(source, source.range));

const isSamePackage = (a: SourceRequest, b: SourceRequest) =>
  a.kind === "registry" && b.kind === "registry"
    ? a.registry === b.registry && a.package === b.package
    : formatSource(a) === formatSource(b);

const aliasTaken = ({ alias, source }: Dependency, wanted: SourceRequest) =>
  new BallError(
    "invalid-manifest",
    `the alias "${alias}" already stands for ${formatSource(source)}`,
    {
      hint: `choose another with \`ball add ${formatSource(wanted)} --as NAME\`, or pass \`--as ${alias}\` to replace it`,
    },
  );
