import { create } from "@bufbuild/protobuf";
import type { Unit } from "../../language/binder/model.ts";
import { functionDefinition } from "../../language/expressions.ts";
import { STANDARD_MODULES } from "../../language/standard-modules.ts";
import { type FunctionDefinition, type Module, ModuleSchema } from "../../proto/schema.ts";
import { compareText } from "../../support/text.ts";
import { hostModuleName, type Names } from "./names.ts";
import type { Survey } from "./survey.ts";

/** Engines find the functions of these modules with no declaration. */
const ALWAYS_PRESENT = new Set(["std", "std_collections"]);

/** The standard modules with the functions that are called, then the custom base modules. */
export function baseModules(units: readonly Unit[], names: Names, survey: Survey): Module[] {
  const modules = new Map<string, Map<string, FunctionDefinition>>([["std", new Map()]]);
  const functionsOf = (module: string) => {
    const functions = modules.get(module) ?? new Map<string, FunctionDefinition>();
    modules.set(module, functions);
    return functions;
  };
  // A root function such as `add` keeps its name, and as a value it would meet the declaration first.
  const valueNames = new Set([...survey.values].map((declaration) => names.of(declaration)));
  for (const [name, module] of survey.baseCalls) {
    const functions = functionsOf(module);
    if (valueNames.has(name) && ALWAYS_PRESENT.has(module)) continue;
    functions.set(name, functionDefinition({ name, isBase: true }));
  }
  for (const unit of units) {
    if (STANDARD_MODULES.has(unit.module.name)) continue;
    for (const { definition } of unit.functions) {
      if (definition.isBase) functionsOf(hostModuleName(unit)).set(definition.name, definition);
    }
  }
  const rank = (name: string) => (STANDARD_MODULES.has(name) ? 0 : 1);
  return [...modules]
    .sort(([a], [b]) => rank(a) - rank(b) || compareText(a, b))
    .map(([name, functions]) =>
      create(ModuleSchema, {
        name,
        functions: [...functions.values()].sort((a, b) => compareText(a.name, b.name)),
      }),
    );
}
