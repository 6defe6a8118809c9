import type { GraphPackage, PackageGraph } from "../language/package-graph.ts";
import type { LockChange } from "../lockfile/compare.ts";
import { packageId, shortCommit } from "../lockfile/package-source.ts";
import type { ResolvedGraph, ResolvedPackage } from "./resolved-graph.ts";
import type { OwnPackages } from "./walk/own-packages.ts";
import { PolicyGate } from "./walk/policy.ts";
import { Requests } from "./walk/request.ts";

/** A solved and verified graph, seen from one project or file. */
export class Resolution {
  /** In a workspace, the member that was asked about. */
  readonly rootId: string;
  /** Every package under the lock: in a workspace, those of all members. */
  readonly packages: ReadonlyMap<string, ResolvedPackage>;
  readonly lockFolder: string;

  constructor(
    graph: ResolvedGraph,
    private readonly own: OwnPackages,
    private readonly path: string,
    /** How the lockfile differs from the one that was there. */
    readonly changes: readonly LockChange[] = [],
    /** Equal to that of `knownResolution` for as long as nothing changes. */
    readonly digest?: string,
  ) {
    this.rootId = packageId({ kind: "path", path });
    this.packages = graph.packages;
    this.lockFolder = own.files.folder;
  }

  /** The projects that a report starts from: this one, and at a workspace's root its members. */
  get topIds(): string[] {
    return this.topPaths.map((path) => packageId({ kind: "path", path }));
  }

  private get topPaths(): string[] {
    const isWorkspace = this.path === this.own.rootPath && this.own.tree.size > 1;
    return isWorkspace ? [...this.own.tree.keys()] : [this.path];
  }

  /** The same solution, seen from each of `topIds`. */
  get tops(): Resolution[] {
    return this.topPaths.map((path) => new Resolution(this, this.own, path));
  }

  get policy(): PolicyGate {
    const requests = new Requests(this.own);
    return new PolicyGate(this.own.rootManifest?.policy, (key) => requests.familyOfKey(key));
  }

  /** Whether a package is one of the user's own projects, which the policy does not cover. */
  isProject(id: string): boolean {
    const { source } = this.get(id);
    return id === this.rootId || (source.kind === "path" && this.own.tree.has(source.path));
  }

  get(id: string): ResolvedPackage {
    return this.packages.get(id) as ResolvedPackage;
  }

  /** What the linker takes: the root and all that it reaches, with its dev dependencies if asked. */
  packageGraph({ dev = false } = {}): PackageGraph {
    const packages = new Map<string, GraphPackage>();
    const reached = new Set([this.rootId]);
    for (const id of reached) {
      const resolved = this.get(id);
      const withDev = dev && id === this.rootId;
      const edges = resolved.edges.filter((edge) => withDev || !edge.dev);
      const module = (withDev && this.own.moduleWithDevDependencies(this.path)) || resolved.module;
      const links = new Map(edges.map(({ key, targetId }) => [key, targetId]));
      packages.set(id, { id, name: resolved.name, version: shownVersion(resolved), module, links });
      for (const { targetId } of edges) reached.add(targetId);
    }
    return { rootId: this.rootId, packages, entry: this.own.at(this.path)?.entry };
  }
}

/** A version as people read it: a commit is cut short. */
export const shownVersion = ({
  source,
  version,
}: Pick<ResolvedPackage, "source" | "version">): string =>
  source.kind === "git" ? shortCommit(version) : version;
