import type { OutputFile } from "../../support/file-tree.ts";
import type { TargetPackage } from "../targets/target.ts";

export interface PackContext {
  /** The project's folder, where other tools start the search for their configuration. */
  readonly projectFolder: string;
  readonly variables: NodeJS.ProcessEnv;
  /** Maven and dotnet may not download host dependencies. */
  readonly offline: boolean;
}

/** Makes the files that a registry takes. Their paths are plain file names. */
export type Packer = (
  target: TargetPackage,
  context: PackContext,
) => OutputFile[] | Promise<OutputFile[]>;
