// The content of each target's folder: its metadata, the unlinked module and the compiled code.
import type { Project, TargetId } from "../manifest/manifest.ts";
import type { Program } from "../proto/schema.ts";
import { publishableModule } from "../resolver/publishable-module.ts";
import type { Reporter } from "../support/reporter.ts";
import { warnOfThreads } from "./threads.ts";
import type * as ir from "./lower/ir.ts";
import { lowerProgram } from "./lower/lower.ts";
import { LANGUAGES, loadBackend } from "./targets/backend.ts";
import { packageInfo } from "./targets/package-info.ts";
import { codeNames, metadataFiles, planTarget } from "./targets/table.ts";
import type { TargetPackage } from "./targets/target.ts";

export async function targetPackages(
  project: Project,
  program: Program,
  targets: readonly TargetId[],
  reporter: Reporter,
): Promise<TargetPackage[]> {
  const module = publishableModule(project, { allowPaths: true });
  const info = packageInfo(project, module, program.entryFunction !== "");
  const settings = project.manifest.targets ?? {};
  // Names and versions are refused before any time goes into compiling.
  const packages = targets
    .map((id) => planTarget(id, info, settings[id]))
    .map((plan) => ({ ...plan, files: metadataFiles(plan) }));

  let lowered: ir.Program | undefined;
  for (const { id, files } of packages) {
    const language = LANGUAGES.find((each) => each === id);
    if (!language) continue;
    const backend = await loadBackend(language);
    const names = codeNames(id, info.name, settings[id]);
    files.push(...(await backend.generate((lowered ??= lowerProgram(program)), names)));
  }
  if (lowered) warnOfThreads(program, reporter);
  return packages;
}
