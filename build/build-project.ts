// From a project to ball.out: resolve, link, then a folder for each target.
import { join } from "node:path";
import type { PackageGraph } from "../language/package-graph.ts";
import { withReporting } from "../manifest/environment.ts";
import { type Project, TARGET_IDS, type TargetId } from "../manifest/manifest.ts";
import type { Program } from "../proto/schema.ts";
import { warnIfNoModules } from "../resolver/local/no-modules.ts";
import type { ResolveOptions } from "../resolver/options.ts";
import { resolveFile } from "../resolver/resolve-file.ts";
import { resolveProject } from "../resolver/resolve-project.ts";
import { inFolder, type OutputFile } from "../support/file-tree.ts";
import { type BuildSummary, inputsDigest, rememberBuild } from "./build-fingerprint.ts";
import { linkGraph } from "./link/link.ts";
import { OUTPUT_FOLDER, type OutputChanges, updateOutput } from "./output-folder.ts";
import { programText } from "./program-text.ts";
import type { TargetPackage } from "./targets/target.ts";

const DEFAULT_TARGETS: readonly TargetId[] = ["js", "python", "java", "csharp"];

export interface BuildOptions extends ResolveOptions {
  /** Absent for the manifest's targets; empty for the linked program alone. */
  readonly targets?: readonly TargetId[];
}

export interface Build extends OutputChanges {
  readonly project: Project;
  readonly program: Program;
  /** Absolute. */
  readonly programPath: string;
  readonly summary: BuildSummary;
  readonly packages: readonly TargetPackage[];
}

/** Builds one project. For a workspace, call it for each of `projectsInBuildOrder`. */
export async function buildProject(project: Project, options: BuildOptions): Promise<Build> {
  const { folder, manifest } = project;
  const { reporter, cwd } = options.environment;
  let hasWarned = false;
  const warn = (message: string) => {
    hasWarned = true;
    reporter.warn(message);
  };
  const watched = { ...options, environment: withReporting(options.environment, { warn }) };
  warnIfNoModules(project, watched.environment);
  const resolution = await resolveProject(project, watched);
  const inputs = resolution.digest && inputsDigest(folder, resolution.digest);
  const program = link(resolution.packageGraph(), watched);
  const listed = manifest.targets && (Object.keys(manifest.targets) as TargetId[]);
  const targets = options.targets ?? listed ?? DEFAULT_TARGETS;
  const packages =
    targets.length === 0
      ? []
      : await (
          await import("./target-packages.ts")
        ).targetPackages(project, program, targets, watched.environment.reporter);

  const programFile = { path: `${manifest.name}.ball.json`, content: programText(program) };
  const parts = new Map<string, readonly OutputFile[]>([
    ["program", [programFile]],
    // A full build also clears away the targets that the manifest no longer lists.
    ...(options.targets ? [] : TARGET_IDS).map((id) => [id, []] as const),
    ...packages.map(({ id, files }) => [id, inFolder(id, files)] as const),
  ]);
  const programPath = join(folder, OUTPUT_FOLDER, programFile.path);
  const summary = {
    name: manifest.name,
    version: manifest.version,
    program: programPath,
    targets: packages.map(({ id, name, version }) => ({
      target: id,
      name,
      version,
      folder: join(folder, OUTPUT_FOLDER, id),
    })),
  };
  const changes = await updateOutput(folder, parts);
  // A build that is skipped could not repeat a warning, or build a workspace's other members.
  if (inputs && !hasWarned && folder === cwd && manifest.workspace.length === 0) {
    rememberBuild(options.environment, options.targets, { inputs, files: changes.files, summary });
  }
  return { project, program, programPath, summary, packages, ...changes };
}

/** The project and its dependencies as one program. It writes the lockfile and nothing else. */
export async function linkProject(project: Project, options: ResolveOptions): Promise<Program> {
  warnIfNoModules(project, options.environment);
  return link((await resolveProject(project, options)).packageGraph(), options);
}

/** The same for a single Ball file. */
export const linkFile = async (path: string, options: ResolveOptions): Promise<Program> =>
  link(await resolveFile(path, options), options);

function link(graph: PackageGraph, { environment }: ResolveOptions): Program {
  const { program, warnings } = linkGraph(graph);
  for (const warning of warnings) environment.reporter.warn(warning);
  return program;
}
