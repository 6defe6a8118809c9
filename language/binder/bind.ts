// The one name binder, shared by validation, the linker and the audit.
// These functions index declarations; a Scope (scope.ts) then says what each name means.
import type { Module } from "../../proto/schema.ts";
import type { GraphPackage, PackageGraph } from "../package-graph.ts";
import { type EntryPoint, entryPointOf } from "../package-module.ts";
import { Loader } from "./load.ts";
import type { Problem, Unit } from "./model.ts";

export interface Bindings {
  /** The root package's module, which may be a facade. */
  readonly root: Unit;
  /** Every module that the root can reach: the root package's first, then breadth first. */
  readonly units: readonly Unit[];
  readonly entry: EntryPoint | undefined;
  /** Whether an import may be left unloaded. */
  readonly isPartial: boolean;
  /** Names that are declared twice. */
  readonly problems: readonly Problem[];
  /** The package through which each dependency was first reached. */
  readonly importers: ReadonlyMap<GraphPackage, GraphPackage>;
}

export function bindGraph({ rootId, packages, entry }: PackageGraph): Bindings {
  const rootPackage = packages.get(rootId);
  if (!rootPackage) throw new Error(`the graph lacks its root, ${rootId}`);
  const loader = new Loader(packages);
  return finish(loader, loader.top(rootPackage), entry, false);
}

/** One package's module without its dependencies. Names that must be theirs are `external`. */
export function bindModule(module: Module): Bindings {
  const loader = new Loader(new Map());
  return finish(loader, loader.top(lonePackage(module)), entryPointOf(module), true);
}

/** The packages from the root down to one, along a shortest way. */
export function chainTo({ importers }: Bindings, pkg: GraphPackage): GraphPackage[] {
  const chain: GraphPackage[] = [];
  for (let each: GraphPackage | undefined = pkg; each; each = importers.get(each)) chain.push(each);
  return chain.reverse();
}

function finish(
  loader: Loader,
  root: Unit,
  entry: EntryPoint | undefined,
  isPartial: boolean,
): Bindings {
  loader.followImports();
  const { units, problems, importers } = loader;
  return { root, units, entry, isPartial, problems, importers };
}

const lonePackage = (module: Module): GraphPackage => ({
  id: module.name,
  name: module.name,
  version: "",
  module,
  links: new Map(),
});
