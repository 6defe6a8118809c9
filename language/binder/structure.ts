// What can be wrong with modules apart from the names in their code.
import type { FunctionDefinition, InlineSource, ModuleImport } from "../../proto/schema.ts";
import { moduleIntegrity } from "../../proto/integrity.ts";
import { containedPath } from "../../support/paths.ts";
import { closestName } from "../../support/suggest.ts";
import { baseFunction } from "../base-functions.ts";
import { isAbstract, kindOf, supertypesOf } from "../metadata.ts";
import { inlineBytes, inlineModule } from "../package-module.ts";
import { referenceIntegrity } from "../read-file.ts";
import { STANDARD_MODULES } from "../standard-modules.ts";
import type { Bindings } from "./bind.ts";
import { displayName } from "./declare.ts";
import { ancestorsOf, parentsOf } from "./hierarchy.ts";
import { modulesNamed, seesUnloadedPackage } from "./imports.ts";
import { declaresNothing } from "./load.ts";
import type { Callable, Import, Meaning, Problem, Unit } from "./model.ts";
import { Scope } from "./scope.ts";

type Report = (message: string, hint: string) => void;

export function structuralProblems(bindings: Bindings): Problem[] {
  const problems = [...bindings.problems];
  const reporter =
    (unit: Unit): Report =>
    (message, hint) =>
      problems.push({ severity: "error", unit, message, hint });
  for (const unit of bindings.units) {
    const report = reporter(unit);
    if (STANDARD_MODULES.has(unit.module.name)) checkStandardModule(unit, report);
    checkImports(unit, bindings.isPartial, report);
    checkDeclarations(unit, report);
  }
  checkEntry(bindings, reporter(bindings.root));
  return problems;
}

/** What the entry point names. Undefined for a library, and for an entry that does not exist. */
export function entryMeaning({ root, entry }: Bindings): Meaning | undefined {
  if (!entry) return undefined;
  const base = STANDARD_MODULES.has(entry.module) ? baseFunction(entry.function) : undefined;
  if (base) return { kind: "base", name: base.name, base };
  const unit = entryUnits(root, entry.module).find(({ names }) => names.has(entry.function));
  if (unit) return Scope.ofUnit(unit).reference(entry.function);
  const stray = baseFunction(entry.function);
  return stray && { kind: "base", name: stray.name, base: stray };
}

// With no module given, the entry function may be in any of the root's modules.
const entryUnits = (root: Unit, name: string) =>
  root.family.units.filter(({ module }) => name === "" || module.name === name);

function checkEntry(bindings: Bindings, report: Report): void {
  const { root, entry } = bindings;
  const meaning = entryMeaning(bindings);
  if (!entry || (meaning?.kind === "global" && meaning.declaration.kind === "function")) return;
  const name = `${entry.module}.${entry.function}`;
  const hint = "set entry_module and entry_function to a function of this package";
  if (meaning) return report(`the entry point ${name} is not a function with a body`, hint);
  const units = entryUnits(root, entry.module);
  const known = units.flatMap(({ names }) => [...names.keys()]);
  const closest = closestName(entry.function, known);
  const reason = units.length === 0 ? `there is no module "${entry.module}"` : "it does not exist";
  report(
    `the entry point is ${name}, but ${reason}`,
    closest ? `did you mean "${closest}"?` : hint,
  );
}

function checkStandardModule(unit: Unit, report: Report): void {
  const own = [...unit.functions.map(({ declaration }) => declaration), ...unit.types];
  const stray = own.find(({ kind }) => kind !== "host");
  if (!stray) return;
  const message = `"${displayName(stray)}" is user code in a standard module`;
  report(message, "move it to a module with another name");
}

function checkImports(unit: Unit, isPartial: boolean, report: Report): void {
  const { name: moduleName, moduleImports } = unit.module;
  // A facade carries its package's name, which for Maven has a colon.
  if (moduleName.includes(":") && !declaresNothing(unit)) {
    report("a module's name cannot hold a colon", "rename the module");
  }
  for (const moduleImport of moduleImports) {
    const { name, source } = moduleImport;
    if (source.case === "inline") checkIntegrity(moduleImport, source.value, report);
    if (source.case !== undefined || STANDARD_MODULES.has(name)) continue;
    if (modulesNamed(unit, name).length > 0 || seesUnloadedPackage(unit)) continue;
    const hint = `give the import a source, or add it with \`ball add SPEC --as ${name}\``;
    report(`"${name}" is imported, but no module or dependency has that name`, hint);
  }
  for (const [alias, imports] of unit.imports) {
    if (!isPartial && imports.some(({ target }) => !target)) {
      report(`the import "${alias}" is not loaded`, "run `ball resolve`");
    }
    if (imports.length < 2) continue;
    if (distinctTargets(imports, true) > 1 || distinctTargets(imports, false) > 1) {
      report(`two different modules are called "${alias}"`, "rename one of them");
    }
  }
}

// Stubs, and modules that only declare base functions, are merged with their namesakes.
function distinctTargets(imports: readonly Import[], isInline: boolean): number {
  const isMerged = ({ functions, types, imports: own }: Unit) =>
    types.length === 0 && own.size === 0 && functions.every(({ definition }) => definition.isBase);
  const targets = imports.flatMap((each) => (each.isInline === isInline && each.target) || []);
  return new Set(targets.filter((target) => !isMerged(target))).size;
}

function checkIntegrity({ name, integrity }: ModuleImport, source: InlineSource, report: Report) {
  if (integrity === "") return;
  const pinned = integrity.trim().toLowerCase();
  const actual = moduleIntegrity(inlineModule(source, name));
  if (pinned === actual || pinned === referenceIntegrity(inlineBytes(source), name)) return;
  report(
    `the inline import "${name}" fails its integrity check: it is pinned as ${integrity}, but is ${actual}`,
    "its content changed after it was pinned: restore it, or correct the pin",
  );
}

function checkDeclarations(unit: Unit, report: Report): void {
  for (const { definition, declaration } of unit.functions) {
    const { isBase, body, metadata } = definition;
    if (isBase && (body || metadata?.is_getter || !isPlainKind(definition, unit))) {
      const message = `the base function "${definition.name}" has a body, a kind or a getter mark`;
      report(message, "declare it with only a name, its types and isBase");
    } else if (!body && needsBody(declaration, definition)) {
      const message = `"${displayName(declaration)}" has no body`;
      report(message, "give it a body, or mark it isBase or is_abstract");
    }
    if (declaration.name === "") report("a function has no name", "name it");
  }
  for (const type of unit.types) {
    const { superclass, mixins, interfaces } = supertypesOf(type.definition);
    if (!superclass && mixins.length + interfaces.length === 0) continue;
    if (parentsOf(type).some((parent) => ancestorsOf(parent).includes(type))) {
      report(`"${type.name}" inherits from itself`, "remove one link of the cycle");
    }
  }
  for (const { path } of unit.module.assets) {
    if ((containedPath(path) ?? ".") !== ".") continue;
    const message = `the asset path ${JSON.stringify(path)} does not stay inside its folder`;
    report(message, "use a relative path with no `..`");
  }
}

// A custom base module may describe its functions as any other module does.
const isPlainKind = (definition: FunctionDefinition, { module }: Unit) =>
  kindOf(definition) === undefined ||
  (kindOf(definition) === "function" && !STANDARD_MODULES.has(module.name));

function needsBody({ kind, owner, needsSelf }: Callable, definition: FunctionDefinition): boolean {
  if (kind !== "function" && kind !== "accessor") return false;
  if (isAbstract(definition) && needsSelf) return false;
  return (
    !needsSelf || !owner || (kindOf(owner.definition) === "class" && !isAbstract(owner.definition))
  );
}
