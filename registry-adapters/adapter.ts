import type { RegistryKind } from "../manifest/dependency.ts";
import type { Environment } from "../manifest/environment.ts";
import type { ModuleImport } from "../proto/schema.ts";
import type { FileTree } from "../support/file-tree.ts";

/** A package on a registry. The name is in the normal form of its registry. */
export interface PackageAddress {
  readonly name: string;
  /** Absent for the registry that the user configured. */
  readonly registryUrl?: string;
}

export interface Release {
  /** The registry's own spelling; always valid in its scheme. */
  readonly version: string;
  /** "yanked" or "retracted": only a lock or an exact override can still choose it. */
  readonly withdrawn?: string;
  /** Still installable, but ranked below the others. */
  readonly deprecated?: boolean;
  /** An ISO date, where the registry gives one. */
  readonly published?: string;
  /** The publisher's copy of the module's sourced imports. The module is the authority. */
  readonly imports?: readonly ModuleImport[];
  /** The module's hash, on a registry that lists it. */
  readonly integrity?: string;
}

export interface Listing<R extends Release = Release> {
  /** In any order. */
  readonly releases: readonly R[];
  /** Names such as `latest` and `next`, with their versions. */
  readonly tags?: Readonly<Record<string, string>>;
}

/** A release's files, checked against the registry's digest, without the archive's top folder. */
export interface PackageFiles extends FileTree {
  /** The module file at this registry's conventional place, if there is one. */
  readonly modulePath: string | undefined;
}

/** Listing is cheap and a release is immutable. The caller hashes and stores modules. */
export interface RegistryAdapter<R extends Release = Release> {
  /** Undefined when the registry says that there is no such package; any other fault throws. */
  list(address: PackageAddress): Promise<Listing<R> | undefined>;
  /** Takes a release from this adapter's own listing. */
  download(address: PackageAddress, release: R): Promise<PackageFiles>;
  /** Fetches a module file with no listing, on a registry that addresses them by hash. */
  downloadByIntegrity?(address: PackageAddress, integrity: string): Promise<Uint8Array | undefined>;
}

/** Replies kept between runs. A damaged entry reads as absent. */
export interface ListingCache {
  read(key: string): Uint8Array | undefined;
  write(key: string, value: Uint8Array): void;
}

export interface AdapterOptions {
  readonly environment: Environment;
  /** Where the search for .npmrc, NuGet.Config and their like starts. */
  readonly projectFolder: string;
  /** The manifest's `registries`. */
  readonly registries: Readonly<Partial<Record<RegistryKind, string>>>;
  readonly cache: ListingCache;
  /** Answer from the cache, or throw a BallError "offline". */
  readonly offline: boolean;
}
