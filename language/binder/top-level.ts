// Finds top-level declarations across modules. More than one result means an ambiguous name.
import { memoize } from "../../support/memoize.ts";
import { type Directive, isPrivate, linkedFrom } from "../metadata.ts";
import { entryPointOf } from "../package-module.ts";
import {
  directiveViews,
  importsOf,
  importViews,
  isDescribed,
  isUnit,
  modulesNamed,
  nearModules,
  type Target,
} from "./imports.ts";
import { declaresNothing } from "./load.ts";
import type { Declaration, Family, Unit } from "./model.ts";

/** An entry with several declarations is ambiguous, and may list one of them twice. */
type Table = Map<string, [Declaration, ...Declaration[]]>;

const NONE: readonly Declaration[] = [];

const definitionOf = (declaration: Declaration) =>
  "definitions" in declaration ? declaration.definitions[0] : declaration.definition;

/** Whether other packages may use it. What a linked program took from others stays inside it. */
export const isPublic = (declaration: Declaration): boolean =>
  !isPrivate(declaration.name, definitionOf(declaration)) && !linkedFrom(definitionOf(declaration));

/** Whether it is where its package starts, which only a qualified call can reach from outside. */
export function isEntryPoint({ name, unit }: Declaration): boolean {
  const entry = entryPointOf(unit.package.module);
  return name === "main" || (name === entry?.function && unit.module.name === entry.module);
}

function add(table: Table, declaration: Declaration): void {
  const known = table.get(declaration.name);
  if (!known) table.set(declaration.name, [declaration]);
  else if (!isSame(known[0], declaration)) known.push(declaration);
}

// Every user of a custom base module carries its own copy of the declarations.
const isSame = (a: Declaration, b: Declaration) =>
  a === b || (a.kind === "host" && b.kind === "host" && a.unit.module.name === b.unit.module.name);

const shows = ({ show, hide }: Directive, name: string) =>
  (show.length === 0 || show.includes(name)) && !hide.includes(name);

const embeddedUnits = (unit: Unit) =>
  declaresNothing(unit)
    ? importsOf(unit).flatMap(({ target, isInline }) => (isInline && target ? [target] : []))
    : [];

/** What importers see: a module's public names, its re-exports, and all that a facade embeds. */
export const exportsOf = memoize((unit: Unit): Table => {
  // Where the modules of a facade disagree, its main module decides.
  const { name } = unit.module;
  const mainNames = [entryPointOf(unit.module)?.module, name, `lib.${name}`];
  const main = embeddedUnits(unit).find(({ module }) => mainNames.includes(module.name));
  return main ? new Map([...collectExports(unit), ...exportsOf(main)]) : collectExports(unit);
});

function collectExports(start: Unit): Table {
  const table: Table = new Map();
  // Names already offered through each unit, so that cycles of re-exports end.
  const offered = new Map<Unit, Set<string> | "all">();
  const pending: { unit: Unit; only?: string[]; hidden: string[] }[] = [
    { unit: start, hidden: [] },
  ];
  for (const { unit, only, hidden } of pending) {
    const before = offered.get(unit) ?? new Set<string>();
    const key = `${only?.toSorted().join() ?? "*"} ${hidden.toSorted().join()}`;
    if (before === "all" || before.has(key)) continue;
    offered.set(unit, key === "* " ? "all" : before.add(key));
    const isShown = (name: string) => (only?.includes(name) ?? true) && !hidden.includes(name);
    for (const declaration of unit.names.values()) {
      const isShadowed = unit !== start && start.names.has(declaration.name);
      if (!isShadowed && isShown(declaration.name) && isPublic(declaration)) {
        add(table, declaration);
      }
    }
    for (const target of embeddedUnits(unit)) pending.push({ unit: target, only, hidden });
    for (const { target, directive } of directiveViews(unit, "dart_exports")) {
      if (!isUnit(target)) continue;
      const narrowed = directive.show.length > 0 ? directive.show.filter(isShown) : only;
      const allHidden = [...new Set([...hidden, ...directive.hide])];
      pending.push({ unit: target, only: narrowed, hidden: allHidden });
    }
  }
  return table;
}

const importedNames = memoize((unit: Unit): Table => {
  const table: Table = new Map();
  for (const { target, directive } of importViews(unit)) {
    if (!isUnit(target) || directive.prefix !== undefined) continue;
    for (const [name, declarations] of exportsOf(target)) {
      if (!shows(directive, name)) continue;
      for (const each of declarations) {
        // Another package's entry point, or its variable `input`, takes an alias to reach.
        const needsAlias = name === "input" || isEntryPoint(each);
        if (each.unit.family === unit.family || !needsAlias) add(table, each);
      }
    }
  }
  return table;
});

const familyNames = memoize((family: Family): Table => {
  const table: Table = new Map();
  for (const unit of family.units) for (const each of unit.names.values()) add(table, each);
  return table;
});

/** A bare name: the unit's own, an import's, its package's, then one that its facade imports. */
export function findBare(unit: Unit, name: string): readonly Declaration[] {
  const own = unit.names.get(name);
  if (own) return [own];
  const near = importedNames(unit).get(name) ?? familyNames(unit.family).get(name);
  if (near) return near;
  for (let facade = unit.parent; facade; facade = facade.parent) {
    const found = importedNames(facade)
      .get(name)
      ?.filter((declaration) => !isDescribed(unit, declaration.unit));
    if (found?.length) return [...new Set(found)];
  }
  return NONE;
}

function findIn(target: Target, name: string, from: Family): readonly Declaration[] {
  if (!isUnit(target)) return NONE;
  const own = target.names.get(name);
  if (own && (target.family === from || isPublic(own))) return [own];
  return exportsOf(target).get(name) ?? NONE;
}

// Most modules have no prefixes, and are spared the work of finding all that they import.
const prefixedViews = memoize((unit: Unit) => {
  const { metadata, moduleImports } = unit.module;
  const hasPrefixes = metadata?.dart_imports ?? moduleImports.some((each) => each.metadata?.prefix);
  return hasPrefixes ? importViews(unit).filter(({ directive }) => directive.prefix) : [];
});

/** A name behind a module name or an import prefix, and the modules that were searched. */
export function findQualified(
  unit: Unit,
  qualifier: string,
  name: string,
): { found: readonly Declaration[]; searched: readonly Target[] } {
  const lookIn = (target: Target) => findIn(target, name, unit.family);
  const prefixed = prefixedViews(unit).filter(({ directive }) => directive.prefix === qualifier);
  if (prefixed.length > 0) {
    const shown = prefixed.filter(({ directive }) => shows(directive, name));
    const found = new Set(shown.flatMap(({ target }) => lookIn(target)));
    return { found: [...found], searched: prefixed.map(({ target }) => target) };
  }
  const near = nearModules(unit, qualifier);
  for (const target of near) {
    const found = lookIn(target);
    if (found.length > 0) return { found, searched: near };
  }
  const searched = modulesNamed(unit, qualifier);
  return { found: [...new Set(searched.flatMap(lookIn))], searched };
}

export const isQualifier = (unit: Unit, name: string): boolean =>
  findQualified(unit, name, "").searched.length > 0;

/** A top-level name as written, and perhaps a member of it. */
export interface Path {
  readonly found: readonly Declaration[];
  readonly name: string;
  readonly member?: string;
  /** The module name or prefix, when one narrowed the search. */
  readonly qualifier?: string;
}

/** Reads any spelling: `Point`, `Point.origin`, `geo:Point.origin`, `p.Point`, `lib.util.helper`. */
export function findPath(unit: Unit, text: string): Path {
  const colon = text.lastIndexOf(":");
  if (colon >= 0) return findBehind(unit, text.slice(0, colon), text.slice(colon + 1), true);
  const whole = findBare(unit, text);
  if (whole.length > 0 || !text.includes(".")) return { found: whole, name: text };
  const unqualified = findBehind(unit, "", text, true);
  if (unqualified.found.length > 0) return unqualified;
  for (let dot = text.lastIndexOf("."); dot > 0; dot = text.lastIndexOf(".", dot - 1)) {
    const qualifier = text.slice(0, dot);
    if (isQualifier(unit, qualifier)) {
      return findBehind(unit, qualifier, text.slice(dot + 1), false);
    }
  }
  return unqualified;
}

/** With `isHint`, the unit's own name narrows nothing: encoders put it before every class. */
export function findBehind(unit: Unit, qualifier: string, text: string, isHint: boolean): Path {
  const dot = text.indexOf(".");
  const name = dot < 0 ? text : text.slice(0, dot);
  const member = dot < 0 ? undefined : text.slice(dot + 1);
  if (!isHint || (qualifier !== "" && qualifier !== unit.module.name)) {
    return { found: findQualified(unit, qualifier, name).found, name, member, qualifier };
  }
  const found = findBare(unit, name);
  const isPrefixed = found.length === 0 && member !== undefined && isQualifier(unit, name);
  return isPrefixed ? findBehind(unit, name, member, false) : { found, name, member };
}
