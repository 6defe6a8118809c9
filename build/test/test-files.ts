// Finds a project's tests, and makes a program of each test file.
import { create } from "@bufbuild/protobuf";
import { isGetter, isSetter, isVariable, parametersOf } from "../../language/metadata.ts";
import type { PackageGraph } from "../../language/package-graph.ts";
import {
  embeddedModules,
  facadeOf,
  inlineImport,
  sourcedImports,
} from "../../language/package-module.ts";
import { readBallFile } from "../../language/read-file.ts";
import { STANDARD_MODULES } from "../../language/standard-modules.ts";
import type { Project } from "../../manifest/manifest.ts";
import { modulesOf } from "../../proto/ball-file.ts";
import {
  type FunctionDefinition,
  type Module,
  type ModuleImport,
  ModuleImportSchema,
} from "../../proto/schema.ts";
import { LocalFiles } from "../../resolver/local/local-files.ts";
import { findFiles } from "../../resolver/local/source-files.ts";
import { runnerModule, type TestCase } from "./runner.ts";

export const TEST_GLOB = "test/**/*.ball.{json,bin}";

export interface TestFile {
  /** From the project's folder. */
  readonly path: string;
  readonly modules: readonly Module[];
  readonly tests: readonly TestCase[];
}

const isTest = (definition: FunctionDefinition) =>
  /^test[^.:]*$/.test(definition.name) &&
  ![isVariable, isGetter, isSetter].some((is) => is(definition)) &&
  parametersOf(definition).every(({ isOptional }) => isOptional);

export function findTestFiles({ folder }: Project): TestFile[] {
  const files = new LocalFiles(folder);
  return findFiles(files, ".", [TEST_GLOB]).map((path) => {
    const modules = modulesOf(readBallFile(files.describe(path))).filter(
      ({ name }) => !STANDARD_MODULES.has(name),
    );
    const tests = modules.flatMap((module) =>
      module.functions.filter(isTest).map(({ name }) => ({ module: module.name, name })),
    );
    return { path, modules, tests };
  });
}

const byName = ({ name, metadata }: Pick<ModuleImport, "name" | "metadata">) =>
  create(ModuleImportSchema, { name, metadata });

/**
 * The project with a test file inside it, and an entry that runs these tests. The file sees the
 * project's modules, its dependencies, and the other test files that it imports by name.
 */
export function graphForTests(
  graph: PackageGraph,
  file: TestFile,
  tests: readonly TestCase[],
  all: readonly TestFile[],
): PackageGraph {
  const root = graph.packages.get(graph.rootId);
  if (!root) return graph;
  const dependencies = sourcedImports(root.module);
  const visible = [root.module, ...embeddedModules(root.module), ...dependencies].map(
    ({ name }) => name,
  );
  const modules = [...file.modules];
  for (const { moduleImports } of modules) {
    for (const { name } of moduleImports) {
      const isKnown = visible.includes(name) || modules.some((each) => each.name === name);
      const helper = all.flatMap((each) => each.modules).find((each) => each.name === name);
      if (helper && !isKnown) modules.push(helper);
    }
  }
  const opened = modules.map((module) => {
    const own = module.moduleImports.map((each) =>
      each.source.case === "inline" ? each : byName(each),
    );
    const others = [...new Set(visible)].filter((name) => !own.some((each) => each.name === name));
    return { ...module, moduleImports: [...own, ...others.map((name) => byName({ name }))] };
  });
  const runner = runnerModule(tests);
  const module = facadeOf(`${root.name} tests`, [...opened, runner]);
  module.moduleImports.push(inlineImport(root.name, root.module), ...dependencies);
  const packages = new Map(graph.packages).set(root.id, { ...root, module });
  return { rootId: root.id, packages, entry: { module: runner.name, function: "main" } };
}
