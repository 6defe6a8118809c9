// Turns packages into units, and connects their imports.
import type { InlineSource, Module } from "../../proto/schema.ts";
import { LIMITS, overLimit } from "../../support/limits.ts";
import { getOrCompute } from "../../support/maps.ts";
import { type Directive, directiveOf } from "../metadata.ts";
import type { GraphPackage, PackageGraph } from "../package-graph.ts";
import { importKey, inlineBytes, inlineModule } from "../package-module.ts";
import { declareModule } from "./declare.ts";
import type { Family, Import, Problem, Unit } from "./model.ts";

/** A module with no code of its own. One that embeds others stands for them. */
export const declaresNothing = (unit: Unit): boolean =>
  unit.names.size === 0 && unit.functions.length === 0;

export class Loader {
  /** The root package's first, then breadth first along imports. */
  readonly units: Unit[] = [];
  readonly problems: Problem[] = [];
  /** The package through which each one was first reached. */
  readonly importers = new Map<GraphPackage, GraphPackage>();
  private readonly tops = new Map<GraphPackage, Unit>();
  private readonly embedded = new Map<string, { source: InlineSource; unit: Unit }[]>();

  constructor(private readonly packages: PackageGraph["packages"]) {}

  /** A package's own module. */
  top(pkg: GraphPackage): Unit {
    let unit = this.tops.get(pkg);
    if (!unit) {
      unit = this.add(pkg.module, pkg, undefined, { id: pkg.id, name: pkg.name, units: [] });
      this.tops.set(pkg, unit);
      this.expand(unit, 0);
    }
    return unit;
  }

  private embed(
    parent: Unit,
    alias: string,
    module: Module,
    nesting: number,
    directive: Directive,
  ): Unit {
    if (nesting > LIMITS.inlineNesting) throw overLimit(`module "${module.name}"`, "inlineNesting");
    const family = declaresNothing(parent)
      ? parent.family
      : { id: `${parent.family.id}#${alias}`, name: alias, units: [] };
    const target = this.add(module, parent.package, parent, family);
    addImport(parent, alias, { target, isInline: true, directive });
    this.expand(target, nesting);
    return target;
  }

  /** Loads all that the units so far import. The list grows as it is walked. */
  followImports(): void {
    for (const unit of this.units) {
      for (const moduleImport of unit.module.moduleImports) {
        const { name, source, metadata } = moduleImport;
        if (source.case === undefined || source.case === "inline") continue;
        const pkg = this.packages.get(unit.package.links.get(importKey(moduleImport)) ?? "");
        if (pkg && !this.tops.has(pkg)) this.importers.set(pkg, unit.package);
        const target = pkg && this.top(pkg);
        addImport(unit, name, { target, isInline: false, directive: directiveOf(metadata) });
      }
    }
  }

  private add(module: Module, pkg: GraphPackage, parent: Unit | undefined, family: Family): Unit {
    const unit: Unit = {
      module,
      package: pkg,
      parent,
      family,
      names: new Map(),
      functions: [],
      types: [],
      aliases: [],
      imports: new Map(),
    };
    declareModule(unit, this.problems);
    this.units.push(unit);
    family.units.push(unit);
    return unit;
  }

  private expand(unit: Unit, nesting: number): void {
    for (const { name, source, metadata } of unit.module.moduleImports) {
      if (source.case !== "inline") continue;
      const module = inlineModule(source.value, name);
      const directive = directiveOf(metadata);
      // The same module embedded twice in a package is a diamond: it is loaded once.
      const key = `${unit.package.id}\n${module.name}`;
      const namesakes = this.embedded.get(key) ?? [];
      const twin = namesakes.find((other) => isSameContent(other.source, source.value));
      if (twin) {
        addImport(unit, name, { target: twin.unit, isInline: true, directive });
      } else {
        const target = this.embed(unit, name, module, nesting + 1, directive);
        this.embedded.set(key, [...namesakes, { source: source.value, unit: target }]);
      }
    }
  }
}

function addImport(unit: Unit, alias: string, entry: Import): void {
  getOrCompute(unit.imports, alias, () => []).push(entry);
}

const isSameContent = (a: InlineSource, b: InlineSource) =>
  Buffer.compare(inlineBytes(a), inlineBytes(b)) === 0;
