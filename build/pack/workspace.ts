// Toolchains build a copy, so that ball.out gains no bin/ or target/ and a stray file is not shipped.
import { join } from "node:path";
import { glob } from "tinyglobby";
import type { OutputFile } from "../../support/file-tree.ts";
import { readFile } from "../../support/files.ts";
import { withTemporaryFolder } from "../../support/temporary-folder.ts";
import type { TargetPackage } from "../targets/target.ts";
import { type Workspace, writeSources } from "../targets/toolchain.ts";
import type { PackContext } from "./packer.ts";

export const withCopyOf = <T>(
  { files }: TargetPackage,
  { variables }: PackContext,
  work: (workspace: Workspace) => Promise<T>,
): Promise<T> =>
  withTemporaryFolder(async (folder) => {
    await writeSources(folder, files);
    return work({ folder, variables, cwd: folder });
  });

/** What a tool left in a folder of the workspace, in a fixed order. */
export async function filesMadeIn(workspace: Workspace, name: string): Promise<OutputFile[]> {
  const cwd = join(workspace.folder, name);
  const paths = await glob("**", { cwd, dot: true });
  return paths.sort().map((path) => ({ path, content: readFile(join(cwd, path)) }));
}
