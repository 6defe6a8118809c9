// Gathers a project's module files and its manifest's dependencies into the one Module of a package.
import { posix } from "node:path";
import { create } from "@bufbuild/protobuf";
import { type EntryPoint, facadeOf, inlineModule } from "../../language/package-module.ts";
import { parseBallFile } from "../../language/read-file.ts";
import { STANDARD_MODULES } from "../../language/standard-modules.ts";
import { DEFAULT_MODULE_GLOB, MODULE_FILES } from "../../manifest/file-names.ts";
import { type Dependency, importOf } from "../../manifest/dependency.ts";
import type { Manifest } from "../../manifest/manifest.ts";
import { isProgram, modulesOf } from "../../proto/ball-file.ts";
import { type Module, type ModuleImport, ModuleImportSchema } from "../../proto/schema.ts";
import { BallError } from "../../support/errors.ts";
import { findFiles, type SourceFiles } from "./source-files.ts";

export const conventionalModuleFile = (files: SourceFiles, folder: string): string | undefined =>
  MODULE_FILES.find((name) => files.read(posix.join(folder, name)));

/** The project's own modules, with their `file` imports made relative to the project's folder. */
export function readProjectModules(
  files: SourceFiles,
  folder: string,
  manifest: Manifest,
): { modules: Module[]; entry?: EntryPoint } {
  const read = modulePaths(files, folder, manifest).map((path) => {
    const full = posix.join(folder, path);
    return {
      path,
      file: parseBallFile(files.read(full) ?? new Uint8Array(), files.describe(full)),
    };
  });
  const ownNames = new Map(
    read.flatMap(({ path, file }) => (isProgram(file) ? [] : [[path, file.name]])),
  );
  const homes = new Map<string, string>();
  const modules = read.flatMap(({ path, file }) =>
    modulesOf(file).map((module) => {
      const earlier = homes.get(module.name);
      if (earlier !== undefined && !STANDARD_MODULES.has(module.name)) {
        throw new BallError(
          "invalid-module",
          `module "${module.name}" is in both ${earlier} and ${path}`,
          {
            hint: "rename one of them, or narrow `modules` in the manifest",
          },
        );
      }
      homes.set(module.name, path);
      const moduleImports = module.moduleImports.map((each) =>
        rebase(each, posix.dirname(path), ownNames),
      );
      return { ...module, moduleImports };
    }),
  );
  const program = read
    .map(({ file }) => file)
    .find((file) => isProgram(file) && file.entryFunction);
  const { entryModule = "main", entryFunction } =
    manifest.entryFunction || !program || !isProgram(program) ? manifest : program;
  return {
    modules,
    entry: entryFunction ? { module: entryModule, function: entryFunction } : undefined,
  };
}

/** A lone module stays itself; several become a facade. The manifest has the last word on an alias. */
export function projectModule(
  manifest: Manifest,
  modules: readonly Module[],
  dependencies: readonly Dependency[],
): Module {
  const declared = [...manifest.inlineImports, ...dependencies.map(importOf)];
  const aliases = new Set(declared.map(({ name }) => name));
  const facade = facadeOf(
    manifest.name,
    modules.map((module) => ({
      ...module,
      moduleImports: module.moduleImports.map((each) =>
        aliases.has(each.name) ? byName(each) : each,
      ),
    })),
  );
  const [only, ...others] = facade.moduleImports;
  const top =
    only?.source.case === "inline" && others.length === 0
      ? inlineModule(only.source.value, only.name)
      : facade;
  return withImports(
    { ...top, description: top.description || (manifest.description ?? "") },
    declared,
  );
}

/** Adds imports to a module. One that only named the alias gives way, and passes on its metadata. */
export function withImports(module: Module, imports: readonly ModuleImport[]): Module {
  const aliases = new Set(imports.map(({ name }) => name));
  const isPlaceholder = ({ name, source }: ModuleImport) =>
    aliases.has(name) && source.case === undefined;
  const placeholders = module.moduleImports.filter(isPlaceholder);
  const added = imports.map((each) => ({
    ...each,
    metadata: each.metadata ?? placeholders.find(({ name }) => name === each.name)?.metadata,
  }));
  return {
    ...module,
    moduleImports: [...module.moduleImports.filter((each) => !isPlaceholder(each)), ...added],
  };
}

function modulePaths(files: SourceFiles, folder: string, manifest: Manifest): string[] {
  const found = findFiles(files, folder, manifest.modules ?? [DEFAULT_MODULE_GLOB]);
  if (found.length > 0 || manifest.modules) return found;
  const conventional = conventionalModuleFile(files, folder);
  return conventional === undefined ? [] : [conventional];
}

// An import of another of the project's own files is no dependency: that module is already here.
function rebase(
  moduleImport: ModuleImport,
  from: string,
  ownNames: ReadonlyMap<string, string>,
): ModuleImport {
  const { source, name } = moduleImport;
  if (source.case !== "file") return moduleImport;
  const written = source.value.path.replaceAll("\\", "/");
  const path = /^(\/|[a-z]:)/i.test(written) ? written : posix.join(from, written);
  if (ownNames.get(path) === name) return byName(moduleImport);
  return { ...moduleImport, source: { case: "file", value: { ...source.value, path } } };
}

const byName = ({ name, metadata }: ModuleImport) => create(ModuleImportSchema, { name, metadata });
