// A Ball file that lies inside a project, as the root of a graph.
import { posix } from "node:path";
import { foreignModuleNames } from "../../language/foreign-names.ts";
import { parseBallFile } from "../../language/read-file.ts";
import { STANDARD_MODULES } from "../../language/standard-modules.ts";
import type { Manifest } from "../../manifest/manifest.ts";
import { type BallFile, modulesOf } from "../../proto/ball-file.ts";
import { modulePaths, readProjectFiles } from "./project-files.ts";
import { projectEntry, projectModule } from "./project-module.ts";
import type { SourceFiles } from "./source-files.ts";
import { readSourcePackage, type SourcePackage } from "./source-package.ts";

/**
 * A file that names one of the project's modules or dependencies is joined by them all; any other
 * stays as it is. `path` and `folder`, the project's, start from the same place.
 */
export function fileInProject(
  files: SourceFiles,
  path: string,
  folder: string,
  manifest: Manifest,
): SourcePackage {
  const alone = readSourcePackage(files, path) as SourcePackage;
  const file = parseBallFile(alone.bytes as Uint8Array, files.describe(path));
  const ownNames = moduleNames(file);
  const own = { path: posix.relative(folder, path), file };
  const declared = projectEntry(manifest, []);
  const holdsEntry =
    ownNames.some((name) => name === declared?.module) &&
    modulePaths(files, folder, manifest).includes(own.path);
  const entry = alone.entry ?? (holdsEntry ? declared : undefined);

  const wanted = foreignModuleNames(alone.module);
  if (wanted.length === 0) return { ...alone, entry };
  const others = readProjectFiles(files, folder, manifest).filter(
    (other) => !moduleNames(other.file).some((name) => ownNames.includes(name)),
  );
  const dependencies = [
    ...manifest.dependencies,
    ...manifest.devDependencies.filter(({ alias }) => wanted.includes(alias)),
  ];
  const offered = [
    ...others.flatMap((other) => moduleNames(other.file)),
    ...dependencies.map(({ alias }) => alias),
    ...manifest.inlineImports.map(({ name }) => name),
  ];
  if (!wanted.some((name) => offered.includes(name))) return { ...alone, entry };
  const module = projectModule(manifest, [own, ...others], dependencies);
  return { name: alone.name, version: alone.version, module, folder, entry };
}

const moduleNames = (file: BallFile) =>
  modulesOf(file)
    .map(({ name }) => name)
    .filter((name) => !STANDARD_MODULES.has(name));
