// The content of each target's folder: its metadata, the unlinked module and the compiled code.
import type { Project, TargetId } from "../manifest/manifest.ts";
import type { Program } from "../proto/schema.ts";
import { publishableModule } from "../resolver/publishable-module.ts";
import { packageInfo } from "./targets/package-info.ts";
import { metadataFiles, planTarget } from "./targets/table.ts";
import type { TargetPackage } from "./targets/target.ts";

export async function targetPackages(
  project: Project,
  program: Program,
  targets: readonly TargetId[],
): Promise<TargetPackage[]> {
  const module = publishableModule(project, { allowPaths: true });
  const info = packageInfo(project, module, program.entryFunction !== "");
  return targets
    .map((id) => planTarget(id, info, project.manifest.targets?.[id]))
    .map((plan) => ({ ...plan, files: metadataFiles(plan) }));
}
