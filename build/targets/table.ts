import type { TargetId, TargetSettings } from "../../manifest/manifest.ts";
import type { OutputFile } from "../../support/file-tree.ts";
import type { CodeNames } from "./backend.ts";
import { csharp } from "./csharp/metadata.ts";
import { java } from "./java/metadata.ts";
import { js } from "./js/metadata.ts";
import { documentFiles, type PackageInfo } from "./package-info.ts";
import { pascalIdentifier } from "./package-names.ts";
import { pub } from "./pub/metadata.ts";
import { python } from "./python/metadata.ts";
import { serialize } from "./serialize.ts";
import type { Target, TargetPlan } from "./target.ts";

const TARGETS: Readonly<Record<TargetId, Target>> = { js, python, java, csharp, pub };

const NO_SETTINGS: TargetSettings = { dependencies: {} };

/** The names that generated code takes from its package's name. Any text gives valid ones. */
export function codeNames(
  id: TargetId,
  packageName: string,
  settings: TargetSettings = NO_SETTINGS,
): CodeNames {
  const { namespace } = TARGETS[id].names(packageName, settings);
  return { namespace, className: `${pascalIdentifier(packageName)}Lib` };
}

export function planTarget(
  id: TargetId,
  info: PackageInfo,
  settings: TargetSettings = NO_SETTINGS,
): TargetPlan {
  const target = TARGETS[id];
  const names = target.names(info.name, settings);
  const version = target.version(info.version);
  return { id, ...names, version, dependencies: settings.dependencies, info };
}

/** All of a target's folder but the compiled code. */
export function metadataFiles(plan: TargetPlan): OutputFile[] {
  const target = TARGETS[plan.id];
  return [
    serialize(target.projectFile(plan)),
    { path: target.modulePath(plan), content: plan.info.moduleFile },
    ...documentFiles(plan.info),
  ];
}
