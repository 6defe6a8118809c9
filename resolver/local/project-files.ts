// Finds and reads a project's module files.
import { posix } from "node:path";
import { parseBallFile } from "../../language/read-file.ts";
import { DEFAULT_MODULE_GLOB, MODULE_FILES } from "../../manifest/file-names.ts";
import type { Manifest } from "../../manifest/manifest.ts";
import type { BallFile } from "../../proto/ball-file.ts";
import { findFiles, type SourceFiles } from "./source-files.ts";

export interface ProjectFile {
  /** From the project's folder. */
  readonly path: string;
  readonly file: BallFile;
}

export const conventionalModuleFile = (files: SourceFiles, folder: string): string | undefined =>
  MODULE_FILES.find((name) => files.read(posix.join(folder, name)));

export function modulePaths(files: SourceFiles, folder: string, manifest: Manifest): string[] {
  const found = findFiles(files, folder, manifest.modules ?? [DEFAULT_MODULE_GLOB]);
  if (found.length > 0 || manifest.modules) return found;
  const conventional = conventionalModuleFile(files, folder);
  return conventional === undefined ? [] : [conventional];
}

export const readProjectFiles = (
  files: SourceFiles,
  folder: string,
  manifest: Manifest,
): ProjectFile[] =>
  modulePaths(files, folder, manifest).map((path) => {
    const full = posix.join(folder, path);
    return {
      path,
      file: parseBallFile(files.read(full) ?? new Uint8Array(), files.describe(full)),
    };
  });
