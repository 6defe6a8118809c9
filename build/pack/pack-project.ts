// From a project to the files that registries take, in ball.out/dist.
import { join } from "node:path";
import type { Project, TargetId } from "../../manifest/manifest.ts";
import { isOffline, type ResolveOptions } from "../../resolver/options.ts";
import { inFolder, type OutputFile } from "../../support/file-tree.ts";
import { type Build, type BuildOptions, buildProject } from "../build-project.ts";
import { OUTPUT_FOLDER, updateOutput } from "../output-folder.ts";
import { packNuGet } from "./dotnet.ts";
import { packJava } from "./java.ts";
import type { Packer } from "./packer.ts";
import { packPython } from "./python.ts";
import { packNpm, packPub } from "./tarballs.ts";

const DIST_FOLDER = "dist";

const PACKERS: Readonly<Record<TargetId, Packer>> = {
  js: packNpm,
  python: packPython,
  java: packJava,
  csharp: packNuGet,
  pub: packPub,
};

export interface Packed {
  readonly target: TargetId;
  /** The absolute path of ball.out/dist. */
  readonly folder: string;
  readonly artifacts: readonly OutputFile[];
}

export const packProject = async (project: Project, options: BuildOptions): Promise<Packed[]> =>
  packBuild(await buildProject(project, options), options);

/** When one target fails, the others' files are still written. */
export async function packBuild(
  { project, packages }: Pick<Build, "project" | "packages">,
  options: ResolveOptions,
): Promise<Packed[]> {
  const folder = join(project.folder, OUTPUT_FOLDER, DIST_FOLDER);
  const context = {
    projectFolder: project.folder,
    variables: options.environment.variables,
    offline: isOffline(options),
  };
  const outcomes = await Promise.allSettled(
    packages.map(async (each) => ({
      target: each.id,
      folder,
      artifacts: await PACKERS[each.id](each, context),
    })),
  );
  const packed = outcomes.flatMap((each) => (each.status === "fulfilled" ? [each.value] : []));
  const parts = packed.map(
    ({ target, artifacts }) =>
      [`${DIST_FOLDER}/${target}`, inFolder(DIST_FOLDER, artifacts)] as const,
  );
  await updateOutput(project.folder, new Map(parts));
  const failure = outcomes.find((each) => each.status === "rejected");
  if (failure) throw failure.reason;
  return packed;
}
