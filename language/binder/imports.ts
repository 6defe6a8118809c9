// Which modules a module name, an import prefix or a Dart URI stands for, seen from one unit.
import { posix } from "node:path";
import { getOrCompute } from "../../support/maps.ts";
import { memoize } from "../../support/memoize.ts";
import { type Directive, directiveOf, directivesOf } from "../metadata.ts";
import { STANDARD_MODULES } from "../standard-modules.ts";
import { isHostLibraryName } from "./built-ins.ts";
import { declaresNothing } from "./load.ts";
import type { Family, Import, Unit } from "./model.ts";

/** `host` is a library that only a host has; `unloaded` is a dependency that was not fetched. */
export type Target = Unit | "host" | "unloaded";

/** An import or a re-export, as it shows the names of its target. */
export interface View {
  readonly target: Target;
  readonly directive: Directive;
}

export const isUnit = (target: Target | undefined): target is Unit => typeof target === "object";

/** A unit and the modules that embed it, innermost first. */
export const lineage = (unit: Unit): Unit[] => [unit, ...(unit.parent ? lineage(unit.parent) : [])];

export function importsOf(unit: Unit): Import[] {
  const all: Import[] = [];
  for (const namesakes of unit.imports.values()) all.push(...namesakes);
  return all;
}

/** The empty module that an encoder writes for an import from outside its package. */
const isStub = (unit: Unit) =>
  unit.parent !== undefined &&
  declaresNothing(unit) &&
  unit.module.moduleImports.length === 0 &&
  unit.module.metadata?.dart_exports === undefined;

const unitsByName = memoize((family: Family) => {
  const table = new Map<string, Unit[]>();
  for (const unit of family.units) {
    getOrCompute(table, unit.module.name, () => []).push(unit);
  }
  return table;
});

const nearModulesByName = memoize((_unit: Unit) => new Map<string, Target[]>());

/** What a module name means close at hand: an alias first, then a module of the same package. */
export const nearModules = (unit: Unit, name: string): Target[] =>
  getOrCompute(nearModulesByName(unit), name, () => findNearModules(unit, name));

function findNearModules(unit: Unit, name: string): Target[] {
  const found = new Set<Target>();
  for (let each: Unit | undefined = unit; each; each = each.parent) {
    // A project's facade lists its own modules beside the aliases of its dependencies.
    const imports = each.imports
      .get(name)
      ?.toSorted((a, b) => Number(a.isInline) - Number(b.isInline));
    for (const { target } of imports ?? []) found.add(target ?? "unloaded");
    if (each.module.name === name) found.add(each);
  }
  for (const sibling of unitsByName(unit.family).get(name) ?? []) found.add(sibling);
  const real = [...found].filter((target) => !isUnit(target) || !isStub(target));
  if (real.length > 0) return real;
  const shared = siblingAliases(unit.family).get(name);
  if (shared?.size === 1) return [...shared];
  return found.size > 0 || isHostLibraryName(name) ? ["host"] : [];
}

/** One module's import serves the whole package, as long as no other gives that alias another target. */
const siblingAliases = memoize((family: Family) => {
  const table = new Map<string, Set<Target>>();
  for (const [alias, imports] of family.units.flatMap((unit) => [...unit.imports])) {
    for (const { target = "unloaded" as const } of imports) {
      if (!isUnit(target) || !isStub(target)) {
        getOrCompute(table, alias, () => new Set()).add(target);
      }
    }
  }
  return table;
});

/** The modules of that name inside direct dependencies: encoders write these in place of aliases. */
const farModules = (unit: Unit, name: string): Unit[] =>
  lineage(unit).flatMap((each) => dependencyModules(each).get(name) ?? []);

const dependencyModules = memoize((unit: Unit) => {
  const table = new Map<string, Unit[]>();
  for (const family of new Set(importsOf(unit).map(({ target }) => target?.family))) {
    if (!family || family === unit.family) continue;
    for (const each of family.units) {
      if (!isStub(each)) getOrCompute(table, each.module.name, () => []).push(each);
    }
  }
  return table;
});

/** A real module of a dependency takes the place of a stub of its name. */
export function modulesNamed(unit: Unit, name: string): Target[] {
  const near = nearModules(unit, name);
  if (near.length > 0 && near[0] !== "host") return near;
  const far = farModules(unit, name);
  return far.length > 0 ? far : near;
}

/** Everything that a unit itself imports. `dart_imports` refines the plain list. */
export const importViews = memoize((unit: Unit): View[] => {
  const described = describedViews(unit);
  const views = [...described];
  const add = (target: Target, directive: Directive) => {
    if (target !== unit && !isDescribed(unit, target)) views.push({ target, directive });
  };
  for (const { target, directive } of importsOf(unit)) {
    if (!target || !isStub(target)) add(target ?? "unloaded", directive);
    else if (!declaresNothing(unit)) add("host", directive);
  }
  for (const { name, source, metadata } of unit.module.moduleImports) {
    if (source.case !== undefined || STANDARD_MODULES.has(name)) continue;
    for (const target of modulesNamed(unit, name)) add(target, directiveOf(metadata));
  }
  return views;
});

const describedViews = memoize((unit: Unit) => directiveViews(unit, "dart_imports"));

/** Whether the unit's `dart_imports` say how a module, or the dependency that holds it, is seen. */
export const isDescribed = (unit: Unit, module: Target): boolean =>
  isUnit(module) &&
  describedViews(unit).some(
    ({ target }) =>
      target === module ||
      (isUnit(target) && target.family === module.family && target.family !== unit.family),
  );

export const directiveViews = (unit: Unit, key: "dart_imports" | "dart_exports"): View[] =>
  directivesOf(unit.module, key).flatMap((directive) =>
    modulesAt(unit, directive.uri).map((target) => ({ target, directive })),
  );

/** The encoder names a module by its path with dots: `lib/src/util.dart` is `lib.src.util`. */
function modulesAt(unit: Unit, uri: string): Target[] {
  if (isHostLibraryName(uri)) return ["host"];
  const dotted = (path: string) => path.replace(/\.dart$/, "").replaceAll("/", ".");
  const [, packageName, path = uri] = /^package:([^/]+)\/(.*)$/.exec(uri) ?? [];
  const own = (name: string) => nearModules(unit, name).filter(isUnit);
  if (packageName === undefined) {
    const folder = unit.module.name.split(".").slice(0, -1).join("/");
    const exact = own(dotted(posix.join(folder, path)));
    return exact.length > 0 ? exact : modulesNamed(unit, dotted(posix.basename(path)));
  }
  const name = dotted(`lib/${path}`);
  const packages = nearModules(unit, packageName);
  const [dependency] = packages.filter(isUnit).filter(({ family }) => family !== unit.family);
  if (dependency) return unitsByName(dependency.family).get(name) ?? [dependency];
  const isOutside = packages.some((target) => !isUnit(target));
  const inside = isOutside ? [] : own(name);
  return inside.length > 0 ? inside : packages;
}

export const seesHostLibrary = (unit: Unit): boolean =>
  importViews(unit).some(({ target }) => target === "host");

export const seesUnloadedPackage = memoize((unit: Unit): boolean =>
  unit.family.units.concat(lineage(unit)).some(hasUnloadedImport),
);

const hasUnloadedImport = memoize((unit: Unit) => importsOf(unit).some(({ target }) => !target));
