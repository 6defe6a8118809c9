import type { FileTree } from "../support/file-tree.ts";
import type { PackageFiles } from "./adapter.ts";

const MODULE_FILES = ["module.ball.bin", "module.ball.json"];

/** Finds the module in the first of `folders` that has one. A folder is "" or ends in a slash. */
export function packageFiles(files: FileTree, folders: readonly string[]): PackageFiles {
  const paths = new Set(files.paths());
  const candidates = folders.flatMap((folder) => MODULE_FILES.map((name) => folder + name));
  return { ...files, modulePath: candidates.find((path) => paths.has(path)) };
}
