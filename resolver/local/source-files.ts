import { posix } from "node:path";
import picomatch from "picomatch";
import type { FileTree } from "../../support/file-tree.ts";

/** Where a project's files come from: the disk, or a git commit. Paths are `/`-separated. */
export interface SourceFiles {
  read(path: string): Uint8Array | undefined;
  /** The names in a folder, sorted. A subfolder's name ends in a slash. */
  list(folder: string): readonly string[];
  /** What an error calls the file. */
  describe(path: string): string;
}

const NEVER_SEARCHED = /^(\.|node_modules\/|ball\.out\/|ball\.vendor\/)/;
// Ends a search that follows a link in a circle.
const MAX_DEPTH = 32;

/** The files under `folder` that match the globs, by path from it. `!` excludes. */
export function findFiles(files: SourceFiles, folder: string, globs: readonly string[]): string[] {
  const patterns = globs.map((glob) => glob.replaceAll("\\", "/").replace(/^(!?)\.\//, "$1"));
  const ignore = patterns.filter((each) => each.startsWith("!")).map((each) => each.slice(1));
  const found = patterns
    .filter((each) => each !== "" && !each.startsWith("!"))
    .flatMap((pattern) => {
      const { base, glob, isGlob } = picomatch.scan(pattern);
      if (!isGlob) return files.read(posix.join(folder, pattern)) ? [pattern] : [];
      const depth = glob.includes("**") ? MAX_DEPTH : glob.split("/").length;
      const matches = picomatch(glob);
      return filesBelow(files, posix.join(folder, base), depth)
        .filter((path) => matches(path))
        .map((path) => posix.join(base, path));
    });
  const isIgnored = ignore.length > 0 ? picomatch(ignore) : () => false;
  return [...new Set(found)].filter((path) => !isIgnored(path)).sort();
}

export function sourceFilesOf(tree: FileTree, origin: string): SourceFiles {
  return {
    read: (path) => tree.read(path),
    describe: (path) => `${origin}#${path}`,
    list(folder) {
      const prefix = folder === "." ? "" : `${folder}/`;
      const inside = tree.paths().filter((path) => path.startsWith(prefix));
      return [
        ...new Set(inside.map((path) => path.slice(prefix.length).replace(/\/.*/s, "/"))),
      ].sort();
    },
  };
}

function filesBelow(files: SourceFiles, folder: string, depth: number): string[] {
  return files
    .list(folder)
    .filter((name) => !NEVER_SEARCHED.test(name))
    .flatMap((name) => {
      if (!name.endsWith("/")) return [name];
      const inside =
        depth > 1 ? filesBelow(files, posix.join(folder, name.slice(0, -1)), depth - 1) : [];
      return inside.map((path) => name + path);
    });
}
