import { type BallFile, isProgram, modulesOf } from "../proto/ball-file.ts";
import { moduleIntegrity } from "../proto/integrity.ts";
import type { Module, ModuleImport } from "../proto/schema.ts";
import { formatApiItem, publicApi } from "./api.ts";
import { ownCapabilities } from "./capabilities.ts";
import type { Capability } from "./capability-names.ts";
import {
  embeddedModules,
  type EntryPoint,
  entryPointOf,
  packageModuleOf,
} from "./package-module.ts";

export interface ModuleSummary {
  readonly name: string;
  /** Whether it only declares functions that the host supplies. */
  readonly isBase: boolean;
  readonly functions: readonly string[];
  readonly types: readonly string[];
  readonly assets: readonly string[];
  readonly imports: readonly { readonly name: string; readonly source: string | null }[];
}

export interface FileSummary {
  readonly kind: "program" | "module";
  readonly name: string;
  readonly version: string;
  readonly description: string;
  readonly entry: EntryPoint | null;
  /** The hash that a lockfile pins for it. */
  readonly integrity: string;
  /** Those of its own code, and not of what it imports from elsewhere. */
  readonly capabilities: readonly Capability[];
  /** Inline ones included. */
  readonly modules: readonly ModuleSummary[];
  readonly api: readonly string[];
}

/** What a Ball file holds. Nothing is fetched; `sourceOf` words an import's source. */
export function describeFile(
  file: BallFile,
  sourceOf: (moduleImport: ModuleImport) => string | undefined = ({ source }) => source.case,
): FileSummary {
  const module = packageModuleOf(file);
  const summarize = ({ name, functions, typeDefs, enums, assets, moduleImports }: Module) => ({
    name,
    isBase: functions.length > 0 && functions.every(({ isBase }) => isBase),
    functions: functions.map((each) => each.name),
    types: [...new Set([...typeDefs, ...enums].map((each) => each.name))],
    assets: assets.map(({ path }) => path),
    imports: moduleImports.map((each) => ({ name: each.name, source: sourceOf(each) ?? null })),
  });
  return {
    kind: isProgram(file) ? "program" : "module",
    name: file.name,
    version: isProgram(file) ? file.version : "",
    description: module.description,
    entry: entryPointOf(module) ?? null,
    integrity: moduleIntegrity(module),
    capabilities: ownCapabilities(module),
    modules: modulesOf(file)
      .flatMap((each) => embeddedModules(each))
      .map(summarize),
    api: publicApi(module).map(formatApiItem),
  };
}
