// What a name means when no single declaration answers it.
import { closestName } from "../../support/suggest.ts";
import { baseFunction, baseFunctions } from "../base-functions.ts";
import { textsOf } from "../metadata.ts";
import { HOST_CORE_NAMES } from "./built-ins.ts";
import { isUnit, lineage, seesHostLibrary, seesUnloadedPackage } from "./imports.ts";
import type { Declaration, Meaning, TypeDeclaration, Unit, Unresolved } from "./model.ts";
import { exportsOf, findQualified } from "./top-level.ts";

const MOST_PLACES_SHOWN = 3;

const unresolved = (name: string, message: string, hint: string, isHost = false): Unresolved => ({
  kind: "unresolved",
  name,
  message,
  hint,
  isHost,
});

function suggest(name: string, known: Iterable<string>, otherwise: string): string {
  const closest = closestName(name, known);
  return closest === undefined || closest === name ? otherwise : `did you mean "${closest}"?`;
}

const fromHost = (name: string) =>
  unresolved(name, `"${name}" is left to a host library`, "it throws when it is reached", true);

export function ambiguous(name: string, found: readonly Declaration[]): Unresolved {
  const places = [...new Set(found)]
    .slice(0, MOST_PLACES_SHOWN)
    .map(({ unit }) => `module "${unit.module.name}" of ${unit.family.name}`);
  return unresolved(
    name,
    `"${name}" is ambiguous: it is in ${places.join(" and in ")}`,
    "say which one is meant by giving its alias or module name",
  );
}

export function missingBare(unit: Unit, name: string, locals: () => string[]): Meaning {
  const leftByLinker = textsOf(unit.module.metadata?.unresolved_names);
  const isCore = HOST_CORE_NAMES.has(name.replace(/\..*/s, ""));
  if (isCore || seesHostLibrary(unit) || leftByLinker.includes(name)) {
    return fromHost(name);
  }
  if (seesUnloadedPackage(unit) && !name.startsWith("_")) return { kind: "external", name };
  const known = [...locals(), ...unit.names.keys()];
  const hint = suggest(name, known, "declare it, or add the package that has it with `ball add`");
  return unresolved(name, `"${name}" is not defined`, hint);
}

export function missingQualified(unit: Unit, qualifier: string, name: string): Meaning {
  const { searched } = findQualified(unit, qualifier, name);
  if (searched.includes("unloaded")) return { kind: "external", name };
  if (searched.includes("host")) return fromHost(name);
  const modules = searched.filter(isUnit);
  // It may be a dependency's own name for one of its modules, or something that a module re-exports.
  const mayBeOutside =
    modules.length === 0
      ? (baseFunction(name)?.capability ?? "pure") === "pure"
      : modules.some(({ module }) => module.metadata?.dart_exports !== undefined);
  if (mayBeOutside && seesUnloadedPackage(unit)) return { kind: "external", name };
  if (modules.length === 0) {
    const aliases = lineage(unit).flatMap(({ imports }) => [...imports.keys()]);
    const hint = suggest(qualifier, aliases, `add it with \`ball add SPEC --as ${qualifier}\``);
    return unresolved(
      name,
      `"${qualifier}.${name}" needs "${qualifier}", which is not imported`,
      hint,
    );
  }
  const outside = modules.filter(({ family }) => family !== unit.family);
  const owner = outside[0]?.package;
  const label = owner?.version
    ? `"${qualifier}" (${owner.name} ${owner.version})`
    : `"${qualifier}"`;
  if (outside.some(({ family }) => family.units.some(({ names }) => names.has(name)))) {
    return unresolved(name, `"${name}" is private to ${label}`, "use one of its public names");
  }
  const known = modules.flatMap((module) => [...exportsOf(module).keys()]);
  const hint = suggest(name, known, "check the name, and that this version of the package has it");
  return unresolved(name, `${label} has no "${name}"`, hint);
}

export function missingStatic(type: TypeDeclaration, name: string): Unresolved {
  const hint = suggest(name, [...type.statics.keys(), ...type.enumValues], "check the name");
  return unresolved(name, `${type.name} has no static member or constructor "${name}"`, hint);
}

export function missingBase(module: string, name: string): Unresolved {
  const hint = suggest(name, baseFunctions().keys(), "declare it with isBase if an engine has it");
  return unresolved(name, `"${module}.${name}" is not a base function`, hint);
}
