// Gathers a project's module files and its manifest's dependencies into the one Module of a package.
import { posix } from "node:path";
import { create } from "@bufbuild/protobuf";
import {
  type EntryPoint,
  facadeOf,
  inlineImport,
  inlineModule,
} from "../../language/package-module.ts";
import { STANDARD_MODULES } from "../../language/standard-modules.ts";
import { type Dependency, importOf } from "../../manifest/dependency.ts";
import type { Manifest } from "../../manifest/manifest.ts";
import { isProgram, modulesOf } from "../../proto/ball-file.ts";
import { type Module, type ModuleImport, ModuleImportSchema } from "../../proto/schema.ts";
import { BallError } from "../../support/errors.ts";
import { groupBy } from "../../support/maps.ts";
import type { ProjectFile } from "./project-files.ts";

/** The manifest's entry point, or else that of the first file that is a program. */
export function projectEntry(
  manifest: Manifest,
  files: readonly ProjectFile[],
): EntryPoint | undefined {
  const programs = files.map(({ file }) => file).filter(isProgram);
  const { entryModule = "main", entryFunction } =
    [manifest, ...programs].find((each) => each.entryFunction) ?? manifest;
  return entryFunction ? { module: entryModule, function: entryFunction } : undefined;
}

/** A lone module stays itself; several become a facade. The manifest has the last word on an alias. */
export function projectModule(
  manifest: Manifest,
  files: readonly ProjectFile[],
  dependencies: readonly Dependency[],
): Module {
  const declared = [...manifest.inlineImports, ...dependencies.map(importOf)];
  const aliases = new Set(declared.map(({ name }) => name));
  const written = ownModules(files);
  const siblings = siblingAliases(written, files);
  const isSupplied = ({ name }: ModuleImport) => aliases.has(name) || siblings.has(name);
  const modules = written.map((module) => ({
    ...module,
    moduleImports: module.moduleImports.map((each) => (isSupplied(each) ? byName(each) : each)),
  }));
  const facade = facadeOf(manifest.name, modules);
  // A module that is embedded twice is loaded once, and goes by both names.
  for (const [alias, name] of siblings) {
    const module = modules.find((each) => each.name === name);
    if (module && !aliases.has(alias)) facade.moduleImports.push(inlineImport(alias, module));
  }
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

/** The files' modules, with their `file` imports made relative to the project's folder. */
function ownModules(files: readonly ProjectFile[]): Module[] {
  const homes = new Map<string, string>();
  const names = moduleNamesByPath(files);
  return files.flatMap(({ path, file }) =>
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
        rebase(each, posix.dirname(path), names),
      );
      return { ...module, moduleImports };
    }),
  );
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

/** The aliases that stand for one of the project's own modules throughout it, with that module's name. */
function siblingAliases(
  modules: readonly Module[],
  files: readonly ProjectFile[],
): Map<string, string> {
  const names = moduleNamesByPath(files);
  const sourced = modules.flatMap((each) => each.moduleImports).filter(({ source }) => source.case);
  const siblings = new Map<string, string>();
  for (const [alias, imports] of groupBy(sourced, ({ name }) => name)) {
    const [name, ...rivals] = new Set(
      imports.map(({ source }) =>
        source.case === "file" ? names.get(source.value.path) : undefined,
      ),
    );
    const isFree = rivals.length === 0 && !modules.some((each) => each.name === alias);
    if (name !== undefined && isFree) siblings.set(alias, name);
  }
  return siblings;
}

const moduleNamesByPath = (files: readonly ProjectFile[]) =>
  new Map(files.flatMap(({ path, file }) => (isProgram(file) ? [] : [[path, file.name]])));

const byName = ({ name, metadata }: ModuleImport) => create(ModuleImportSchema, { name, metadata });
