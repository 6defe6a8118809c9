// The projects that share one lockfile: a lone project, or a workspace's root and its members.
import { posix, relative } from "node:path";
import { MANIFEST_NAMES } from "../../manifest/file-names.ts";
import type { Manifest } from "../../manifest/manifest.ts";
import { parseManifest } from "../../manifest/parse.ts";
import { BallError } from "../../support/errors.ts";
import { toPosixPath } from "../../support/paths.ts";
import { possibleWorkspacesAbove } from "./find-manifest.ts";
import { findFiles, type SourceFiles } from "./source-files.ts";
import { readManifest } from "./source-package.ts";
import type { LocalFiles } from "./local-files.ts";

export const ROOT = ".";

/** The folder that holds a project's lockfile: its own, or that of the workspace that lists it. */
export function lockFolderOf(files: LocalFiles): string {
  for (const { path, bytes } of possibleWorkspacesAbove(files)) {
    const up = posix.dirname(path);
    const members = memberFolders(files, up, parseManifest(bytes, files.describe(path)));
    const folder = files.describe(up);
    if (members.includes(toPosixPath(relative(folder, files.folder)))) return folder;
  }
  return files.folder;
}

/** Each project's manifest by its folder, the root first. */
export function readProjectTree(files: SourceFiles): Map<string, Manifest> {
  const root = readManifest(files, ROOT);
  if (!root) {
    throw new BallError("not-found", `no ball.yaml in ${files.describe(ROOT)}`, {
      hint: "run `ball init` to start a project there",
    });
  }
  const tree = new Map([[ROOT, root]]);
  const folderByName = new Map([[root.name, ROOT]]);
  for (const folder of memberFolders(files, ROOT, root)) {
    const manifest = readManifest(files, folder) as Manifest;
    const twin = folderByName.get(manifest.name);
    if (twin !== undefined && twin !== ROOT) {
      throw new BallError(
        "invalid-manifest",
        `workspace members ${twin} and ${folder} are both named ${manifest.name}`,
        {
          hint: "members find each other by name, so give each its own",
        },
      );
    }
    folderByName.set(manifest.name, folder);
    tree.set(folder, manifest);
  }
  return tree;
}

function memberFolders(files: SourceFiles, folder: string, { workspace }: Manifest): string[] {
  const globs = workspace.flatMap((glob) =>
    MANIFEST_NAMES.map((name) => `${glob.replace(/[\\/]+$/, "")}/${name}`),
  );
  const folders = findFiles(files, folder, globs).map((path) => posix.dirname(path));
  return [...new Set(folders)].filter((member) => member !== ROOT);
}
