// Links a package graph into one program that any Ball engine runs. docs/linking.md has the rules.
import { create, type JsonObject } from "@bufbuild/protobuf";
import { type Bindings, bindGraph } from "../../language/binder/bind.ts";
import type { Declaration } from "../../language/binder/model.ts";
import { distinctProblems, formatProblem, throwOnErrors } from "../../language/binder/problems.ts";
import { entryMeaning, structuralProblems } from "../../language/binder/structure.ts";
import type { PackageGraph } from "../../language/package-graph.ts";
import { ModuleImportSchema, type Program, ProgramSchema } from "../../proto/schema.ts";
import { compareText } from "../../support/text.ts";
import { mergeAssets } from "./assets.ts";
import { baseModules } from "./base-modules.ts";
import { Names } from "./names.ts";
import { dependenciesFirst } from "./order.ts";
import { Survey } from "./survey.ts";
import { mergeUserCode } from "./user-module.ts";

export interface Linked {
  /** Shares unchanged parts with the graph's modules: never change it. */
  readonly program: Program;
  readonly warnings: string[];
}

/** Metadata about the imports and the entry point of a module, which linking settles. */
const SETTLED_KEYS = [
  "dart_imports",
  "dart_exports",
  "entry_module",
  "entry_function",
  "unresolved_names",
];

export function linkGraph(graph: PackageGraph): Linked {
  const bindings = bindGraph(graph);
  const units = dependenciesFirst(bindings);

  // Few names clash with anything inside a body, so the first choice of names usually stands.
  let names = new Names(bindings, new Survey(bindings));
  let merged = mergeUserCode(bindings, units, names);
  const problems = [...structuralProblems(bindings), ...merged.problems];
  throwOnErrors(bindings, problems, "link");
  if (!names.suit(merged.survey)) {
    names = new Names(bindings, merged.survey);
    merged = mergeUserCode(bindings, units, names);
  }

  const { module, survey } = merged;
  const bases = baseModules(units, names, survey);
  const { assets, warnings } = mergeAssets(bindings);
  const entry = entryMeaning(bindings);
  const start = entry?.kind === "global" ? entry.declaration : undefined;
  const { description, metadata } = (start?.unit ?? mainUnit(bindings, names)).module;
  module.description = description;
  module.metadata = linkedMetadata(metadata, survey);
  module.moduleImports = bases.map(({ name }) => create(ModuleImportSchema, { name }));
  module.assets = assets;

  const { name, version } = bindings.root.package;
  const program = create(ProgramSchema, { name, version, entryModule: start ? module.name : "" });
  program.entryFunction = start ? names.of(start) : "";
  program.modules = [...bases, module];
  return {
    program,
    warnings: [
      ...distinctProblems(problems).map((problem) => formatProblem(bindings, problem)),
      ...survey.notices.warnings(),
      ...(start ? [] : names.lostPublicNames().map((each) => lostNameWarning(each, names))),
      ...warnings,
    ],
  };
}

const mainUnit = ({ root }: Bindings, names: Names) =>
  root.family.units.findLast(({ module }) => module.name === names.module) ?? root;

function linkedMetadata(given: JsonObject = {}, { hostNames }: Survey): JsonObject | undefined {
  const entries = Object.entries(given).filter(([key]) => !SETTLED_KEYS.includes(key));
  if (hostNames.size > 0) entries.push(["unresolved_names", [...hostNames].sort(compareText)]);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

const lostNameWarning = (declaration: Declaration, names: Names) =>
  `"${declaration.name}" of module "${declaration.unit.module.name}" is linked as ` +
  `"${names.of(declaration)}", because other code in the program needs that name`;
