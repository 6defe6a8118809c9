import type { TargetId, TargetSettings } from "../../manifest/manifest.ts";
import type { OutputFile } from "../../support/file-tree.ts";
import type { PackageInfo } from "./package-info.ts";
import type { PlannedFile } from "./serialize.ts";

export interface TargetNames {
  /** What the ecosystem's registry calls the package; `group:artifact` for Maven. */
  readonly name: string;
  /** What code imports: the npm name, Python module, Java package or C# namespace. */
  readonly namespace: string;
}

/** A package as one ecosystem sees it. */
export interface TargetPlan extends TargetNames {
  readonly id: TargetId;
  /** In the ecosystem's spelling. */
  readonly version: string;
  /** Packages of the host language, with ranges in the ecosystem's syntax. */
  readonly dependencies: Readonly<Record<string, string>>;
  readonly info: PackageInfo;
}

/** A plan with the content of its folder. */
export interface TargetPackage extends TargetPlan {
  readonly files: readonly OutputFile[];
}

/** The package side of a target. It returns files as data and never touches the disk. */
export interface Target {
  /** Checks the names that the settings give, and derives valid ones for the rest. */
  names(packageName: string, settings: TargetSettings): TargetNames;
  /** Spells a semantic version, or refuses one that the ecosystem would sort differently. */
  version(version: string): string;
  /** Where the folder holds the unlinked module. */
  modulePath(plan: TargetPlan): string;
  /** The file that the ecosystem's own tool builds from. */
  projectFile(plan: TargetPlan): PlannedFile;
}
