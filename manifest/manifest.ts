import type { ModuleImport } from "../proto/schema.ts";
import type { Location } from "../support/errors.ts";
import type { Dependency, RegistryKind, SourceRequest } from "./dependency.ts";

export const TARGET_IDS = ["js", "python", "java", "csharp", "pub"] as const;

export type TargetId = (typeof TARGET_IDS)[number];

/** A target's entry as written. What is absent is derived from the package's name. */
export interface TargetSettings {
  readonly name?: string;
  readonly module?: string;
  readonly group?: string;
  readonly artifact?: string;
  readonly package?: string;
  readonly namespace?: string;
  /** Packages of the host language, by name, with ranges in that ecosystem's syntax. */
  readonly dependencies: Readonly<Record<string, string>>;
}

export interface ManifestDependency extends Dependency {
  readonly location?: Location;
}

/** Replaces every request for one package, anywhere in the graph. */
export interface Override {
  /** As written: a spec with no range (`npm:@acme/mathx`, `units`), or a direct dependency's alias. */
  readonly key: string;
  readonly replacement: { readonly kind: "range"; readonly range: string } | SourceRequest;
  readonly location?: Location;
}

export interface Policy {
  readonly deny: readonly string[];
  /** Capabilities excused for single packages, keyed like overrides. */
  readonly allow: Readonly<Record<string, readonly string[]>>;
  readonly minimumReleaseAge?: { readonly text: string; readonly milliseconds: number };
}

/** A checked ball.yaml or ball.manifest.json. */
export interface Manifest {
  readonly name: string;
  /** Empty when the manifest gives none. */
  readonly version: string;
  readonly description?: string;
  readonly license?: string;
  readonly authors: readonly string[];
  readonly repository?: string;
  readonly entryModule?: string;
  readonly entryFunction?: string;
  /** Globs of the project's module files; absent for the default places. */
  readonly modules?: readonly string[];
  readonly dependencies: readonly ManifestDependency[];
  readonly devDependencies: readonly ManifestDependency[];
  /** Inline imports, which only ball.manifest.json and the reference tools' long form can hold. */
  readonly inlineImports: readonly ModuleImport[];
  readonly overrides: readonly Override[];
  readonly registries: Readonly<Partial<Record<RegistryKind, string>>>;
  readonly policy: Policy;
  /** Globs of member folders. */
  readonly workspace: readonly string[];
  /** Absent for the default targets. */
  readonly targets?: Readonly<Partial<Record<TargetId, TargetSettings>>>;
}

/** A manifest and where it lives. */
export interface Project {
  /** Absolute. */
  readonly folder: string;
  readonly manifestPath: string;
  readonly manifest: Manifest;
}
