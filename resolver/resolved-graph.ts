// The solver's choice as plain data: each package once, with its module and its edges.
import { importKey } from "../language/package-module.ts";
import type { LockEntry } from "../lockfile/lockfile.ts";
import type { PackageSource } from "../lockfile/package-source.ts";
import type { Module } from "../proto/schema.ts";
import { getOrCompute } from "../support/maps.ts";
import { compareText } from "../support/text.ts";
import type { Candidate } from "./walk/candidate.ts";
import type { FetchedModule } from "./walk/download.ts";
import { refToRemember } from "./walk/git-candidate.ts";
import { isTag } from "./walk/registry-candidate.ts";
import type { Request } from "./walk/request.ts";
import type { Settled } from "./walk/settle.ts";

export interface Edge {
  readonly alias: string;
  /** The range, tag or ref as written; empty for any version. */
  readonly range: string;
  readonly targetId: string;
  /** The `importKey` of the import that it answers. */
  readonly key: string;
  readonly dev: boolean;
  readonly overridden: boolean;
}

export interface ResolvedPackage extends LockEntry {
  readonly id: string;
  readonly module: Module;
  readonly edges: readonly Edge[];
}

export interface ResolvedGraph {
  /** The project that owns the lockfile, or the lone file. */
  readonly rootId: string;
  readonly packages: ReadonlyMap<string, ResolvedPackage>;
}

/** `knownCapabilities` is by integrity. */
export async function resolvedGraph(
  { walk, solution }: Settled,
  knownCapabilities: ReadonlyMap<string, readonly string[]>,
): Promise<ResolvedGraph> {
  const { own, policy } = walk.context;
  const needsOf = (candidate: Candidate) =>
    walk.needsAt(candidate, solution.get(candidate) as number);
  // Breadth first, so that the first request for a package is the one nearest to the user.
  const incoming = new Map<Candidate, Request[]>([[walk.root, []]]);
  for (const [candidate] of incoming) {
    for (const { package: needed, request, ifPresent } of needsOf(candidate)) {
      if (!ifPresent) getOrCompute(incoming, needed, () => []).push(...(request ? [request] : []));
    }
  }
  const names = uniqueNames(incoming, (source) =>
    source.kind === "path" && (own.tree.has(source.path) || source.path === own.rootPath)
      ? own.at(source.path)?.name
      : undefined,
  );

  const packages = [...incoming].map(async ([candidate, requests]): Promise<ResolvedPackage> => {
    const { id, source } = candidate;
    const position = solution.get(candidate) as number;
    const version = candidate.versions[position] as string;
    const { content, integrity, folder } = (await candidate.load(position)) as FetchedModule;
    const { imports } = content;
    const regular = source.kind === "path" ? new Set(imports.map(importKey)) : undefined;
    const needs = needsOf(candidate).filter((need) => need.request);
    const isDownloaded = source.kind !== "path";
    return {
      id,
      name: names.get(candidate) as string,
      source,
      version,
      integrity,
      integrityAliases: sortedSet(
        isDownloaded ? requests.map((each) => each.integrity?.trim().toLowerCase()) : [],
      ).filter((pin) => pin !== integrity),
      dependencyNames: sortedSet(needs.map((need) => names.get(need.package))),
      capabilities: knownCapabilities.get(integrity) ?? content.capabilities,
      refs: sortedSet(requests.map(({ range }) => rememberedRef(source, range, version))),
      published: (policy.needsDates && candidate.published?.(position)) || "",
      moduleFolder:
        isDownloaded && folder !== "." && imports.some((each) => each.source.case === "file")
          ? folder
          : "",
      get module() {
        return content.module;
      },
      edges: needs.map(({ package: needed, request }) => {
        const { alias, range, key, override } = request as Request;
        return {
          alias,
          range,
          key,
          targetId: needed.id,
          dev: regular?.has(key) === false,
          overridden: override !== undefined,
        };
      }),
    };
  });
  return {
    rootId: walk.root.id,
    packages: new Map((await Promise.all(packages)).map((each) => [each.id, each])),
  };
}

export const lockEntriesOf = ({ rootId, packages }: ResolvedGraph): ResolvedPackage[] =>
  [...packages.values()].filter(({ id }) => id !== rootId);

function rememberedRef(source: PackageSource, range: string, version: string): string | undefined {
  if (source.kind === "git") return refToRemember(range, version);
  return source.kind === "registry" && isTag(source, range) ? range : undefined;
}

/** A package goes by its registry's name, or else its alias; by its whole id when two would clash. */
function uniqueNames(
  incoming: ReadonlyMap<Candidate, readonly Request[]>,
  projectName: (source: PackageSource) => string | undefined,
): Map<Candidate, string> {
  const claims = new Map<string, Candidate[]>();
  const [root] = incoming.keys();
  for (const [candidate, [first]] of incoming) {
    const { source, label } = candidate;
    const registryName =
      source.kind === "registry" &&
      source.name + (source.modulePath ? `#${source.modulePath}` : "");
    getOrCompute(
      claims,
      registryName || projectName(source) || first?.alias || label,
      () => [],
    ).push(candidate);
  }
  return new Map(
    [...claims].flatMap(([name, claimants]) => {
      const clashes = claimants.filter((each) => each !== root).length > 1;
      return claimants.map((each) => [each, clashes && each !== root ? each.id : name] as const);
    }),
  );
}

const sortedSet = (items: readonly (string | undefined)[]) =>
  [...new Set(items.filter((item) => item !== undefined))].sort(compareText);
