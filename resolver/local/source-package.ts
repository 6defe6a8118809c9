// Reads a package from source: a project with a manifest, a folder with a module file, or a file.
import { posix } from "node:path";
import { type EntryPoint, entryPointOf, packageModuleOf } from "../../language/package-module.ts";
import { parseBallFile } from "../../language/read-file.ts";
import type { Manifest } from "../../manifest/manifest.ts";
import { parseManifest } from "../../manifest/parse.ts";
import { isProgram } from "../../proto/ball-file.ts";
import type { Module } from "../../proto/schema.ts";
import { manifestIn } from "./find-manifest.ts";
import { conventionalModuleFile, readProjectFiles } from "./project-files.ts";
import { projectEntry, projectModule } from "./project-module.ts";
import type { SourceFiles } from "./source-files.ts";

export interface SourcePackage {
  readonly name: string;
  readonly version: string;
  readonly module: Module;
  /** Where the module's `file` imports start from. */
  readonly folder: string;
  readonly entry?: EntryPoint;
  readonly manifest?: Manifest;
  /** The module file as it was read, when the package is one file. */
  readonly bytes?: Uint8Array;
}

export function readManifest(files: SourceFiles, folder: string): Manifest | undefined {
  const found = manifestIn(files, folder);
  return found && parseManifest(found.bytes, files.describe(found.path));
}

/** Undefined when there is no package at that path. */
export function readSourcePackage(files: SourceFiles, path: string): SourcePackage | undefined {
  if (files.read(path)) return readModuleFile(files, path);
  const manifest = readManifest(files, path);
  if (manifest) return readProjectPackage(files, path, manifest);
  const modulePath = conventionalModuleFile(files, path);
  return modulePath === undefined ? undefined : readModuleFile(files, posix.join(path, modulePath));
}

export function readProjectPackage(
  files: SourceFiles,
  folder: string,
  manifest: Manifest,
): SourcePackage {
  const own = readProjectFiles(files, folder, manifest);
  const module = projectModule(manifest, own, manifest.dependencies);
  const entry = projectEntry(manifest, own);
  return { name: manifest.name, version: manifest.version, module, folder, entry, manifest };
}

function readModuleFile(files: SourceFiles, path: string): SourcePackage {
  const bytes = files.read(path) as Uint8Array;
  const file = parseBallFile(bytes, files.describe(path));
  const module = packageModuleOf(file);
  const version = isProgram(file) ? file.version : "";
  const name = file.name || posix.basename(path).replace(/\..*/, "");
  return { name, version, module, folder: posix.dirname(path), entry: entryPointOf(module), bytes };
}
