// A resolution as plain nodes and edges, for every way of showing it.
import { embeddedModules, importKey, inlineModule } from "../../language/package-module.ts";
import { STANDARD_MODULES } from "../../language/standard-modules.ts";
import type { Module } from "../../proto/schema.ts";
import { getOrCompute } from "../../support/maps.ts";
import { idsNamed } from "../find-package.ts";
import { type Resolution, shownVersion } from "../resolution.ts";
import type { ResolvedPackage } from "../resolved-graph.ts";

export interface ViewEdge {
  readonly targetId: string;
  readonly alias: string;
  readonly range: string;
  readonly dev?: boolean;
  readonly overridden?: boolean;
}

export interface ViewNode {
  readonly id: string;
  readonly name: string;
  readonly version: string;
  /** Where it comes from, in a word or an address. Empty for the project itself. */
  readonly source: string;
  readonly capabilities: readonly string[];
  readonly edges: readonly ViewEdge[];
}

export interface GraphView {
  readonly topIds: readonly string[];
  /** Only what the tops reach, breadth first. */
  readonly nodes: ReadonlyMap<string, ViewNode>;
}

export function viewOf(resolution: Resolution): GraphView {
  return reachable(resolution.topIds, (id) => nodeOf(resolution.get(id), id === resolution.rootId));
}

/** A single file is shown with its own modules, inline imports and base modules as nodes. */
export function viewOfFile(resolution: Resolution): GraphView {
  const root = resolution.get(resolution.rootId);
  const modules = embeddedModules(root.module);
  const nodes = new Map<string, ViewNode>();
  const idOf = (module: Module) =>
    module === root.module ? root.id : `module:${modules.indexOf(module)}`;
  const leaf = (name: string) => {
    const source = STANDARD_MODULES.has(name) ? "base" : "by name";
    return getOrCompute(nodes, `name:${name}`, () => ({
      id: `name:${name}`,
      name,
      version: "",
      source,
      capabilities: [],
      edges: [],
    })).id;
  };
  for (const module of modules) {
    const edges = module.moduleImports.map((moduleImport): ViewEdge => {
      const { name: alias, source } = moduleImport;
      const fetched = root.edges.find(({ key }) => key === importKey(moduleImport));
      const target =
        source.case === "inline"
          ? inlineModule(source.value, alias)
          : modules.findLast(({ name }) => name === alias);
      return fetched ?? { alias, range: "", targetId: target ? idOf(target) : leaf(alias) };
    });
    const own = {
      id: idOf(module),
      name: module.name,
      version: "",
      source: "inline",
      capabilities: [],
    };
    nodes.set(own.id, { ...(module === root.module ? nodeOf(root, true) : own), edges });
  }
  return reachable([root.id], (id) => nodes.get(id) ?? nodeOf(resolution.get(id), false));
}

/** The same graph with its arrows turned round, starting from these packages. */
export function inverted({ nodes }: GraphView, topIds: readonly string[]): GraphView {
  const dependents = new Map<string, ViewEdge[]>();
  for (const { id, edges } of nodes.values()) {
    for (const edge of edges) {
      getOrCompute(dependents, edge.targetId, () => []).push({ ...edge, targetId: id, alias: "" });
    }
  }
  return reachable(topIds, (id) => ({
    ...(nodes.get(id) as ViewNode),
    edges: dependents.get(id) ?? [],
  }));
}

/** Leaves out what lies more than `depth` steps from the tops. */
export function cutAt({ topIds, nodes }: GraphView, depth: number): GraphView {
  const depths = new Map(topIds.map((id) => [id, 0]));
  return reachable(topIds, (id) => {
    const [node, own] = [nodes.get(id) as ViewNode, depths.get(id) as number];
    if (own >= depth) return { ...node, edges: [] };
    for (const { targetId } of node.edges) getOrCompute(depths, targetId, () => own + 1);
    return node;
  });
}

/** The packages in a view that a name on the command line means. */
export function idsInView(
  name: string,
  { nodes, topIds }: GraphView,
  resolution: Resolution,
): string[] {
  const ownEdges = topIds.flatMap((id) => nodes.get(id)?.edges ?? []);
  const packages = [...resolution.packages.values()].filter(({ id }) => nodes.has(id));
  const aliasesOf = (id: string) =>
    ownEdges.filter(({ targetId }) => targetId === id).map(({ alias }) => alias);
  return idsNamed(
    name,
    packages.map(({ id, name, source }) => ({ name, source, aliases: aliasesOf(id) })),
  );
}

export const titleOf = ({ name, version }: Pick<ViewNode, "name" | "version">): string =>
  `${name} ${version}`.trim() || "(workspace)";

function nodeOf(resolved: ResolvedPackage, isRoot: boolean): ViewNode {
  const { id, source, capabilities, edges } = resolved;
  const place =
    source.kind === "registry"
      ? [source.registry, source.registryUrl].filter(Boolean).join(" ")
      : id;
  // The lock tells two packages of one name apart by their ids; here the source does.
  const name = source.kind === "registry" && resolved.name === id ? source.name : resolved.name;
  return {
    id,
    name,
    version: shownVersion(resolved),
    source: isRoot ? "" : place,
    capabilities,
    edges,
  };
}

function reachable(topIds: readonly string[], nodeAt: (id: string) => ViewNode): GraphView {
  const nodes = new Map(topIds.map((id) => [id, nodeAt(id)]));
  for (const { edges } of nodes.values()) {
    for (const { targetId } of edges) getOrCompute(nodes, targetId, () => nodeAt(targetId));
  }
  return { topIds, nodes };
}
