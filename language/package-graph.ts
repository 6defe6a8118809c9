import type { Module } from "../proto/schema.ts";
import type { EntryPoint } from "./package-module.ts";

/** One loaded package, as the binder, the linker and the audit see it. */
export interface GraphPackage {
  /** Unique in the graph and the same on every machine, such as `npm:@acme/mathx`. */
  readonly id: string;
  /** What messages call it. Two registries can hold the same name. */
  readonly name: string;
  /** Empty when the source has no versions. */
  readonly version: string;
  /** The unlinked module. It is shared: never change it. */
  readonly module: Module;
  /** The id that answers each of `sourcedImports(module)`, by its `importKey`. */
  readonly links: ReadonlyMap<string, string>;
}

/** A root package with everything that it needs. Cycles are legal. */
export interface PackageGraph {
  readonly rootId: string;
  readonly packages: ReadonlyMap<string, GraphPackage>;
  /** Where a program starts, by the root package's own module name. A library has none. */
  readonly entry?: EntryPoint;
}
