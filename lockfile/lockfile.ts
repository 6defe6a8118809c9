import type { PackageSource } from "./package-source.ts";

export const LOCKFILE_NAME = "ball.lock.json";
export const LOCK_VERSION = "1";

/** Stands for a date that was asked for and that the registry does not give. */
export const NO_DATE = "unknown";

/** Among the `refs` of another tool's entry, which does not say where its commit came from. */
export const ANY_REF = "*";

/** One pinned package. Empty text stands for "does not apply". */
export interface LockEntry {
  /** Unique in the lockfile. */
  readonly name: string;
  readonly source: PackageSource;
  /** For git, the commit. */
  readonly version: string;
  /** Empty for a path, whose content may change freely. */
  readonly integrity: string;
  readonly integrityAliases: readonly string[];
  readonly dependencyNames: readonly string[];
  readonly capabilities: readonly string[];
  /** The git refs or registry tags that this pin answers. */
  readonly refs: readonly string[];
  readonly published: string;
  /** Where the module's `file` imports start from, inside its archive or repository. */
  readonly moduleFolder: string;
}

/** What another tool's lockfile says about a package that it did not pin whole. */
export interface PartialEntry {
  readonly name: string;
  readonly source?: PackageSource;
  readonly version: string;
  readonly integrity: string;
}

export interface Lockfile {
  /** After a merge conflict, a package can have an entry from each side. */
  readonly entries: readonly LockEntry[];
  readonly partialEntries: readonly PartialEntry[];
  readonly hasConflict: boolean;
}
