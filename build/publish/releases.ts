// What a registry already has of a package, read as any dependent would read it.
import { packageModuleOf } from "../../language/package-module.ts";
import { parseBallFile } from "../../language/read-file.ts";
import { moduleIntegrity } from "../../proto/integrity.ts";
import type { Module } from "../../proto/schema.ts";
import type { AdapterOptions, Release } from "../../registry-adapters/adapter.ts";
import { REGISTRIES } from "../../registry-adapters/table.ts";
import { type Destination, type RegistryState, VersionTaken } from "./destination.ts";
import type { PublishRegistry } from "./table.ts";

export interface Releases extends RegistryState {
  /** Undefined for a release that holds no Ball module. */
  moduleOf(release: Release): Promise<Module | undefined>;
}

/** Throws when the destination's version is listed with any other module than that of `integrity`. */
export async function readReleases(
  registry: PublishRegistry,
  { name, version, registryUrl }: Destination,
  integrity: string,
  options: AdapterOptions,
): Promise<Releases> {
  const { open, normalizeName, scheme } = REGISTRIES[registry];
  const adapter = await open(options);
  const address = { name: normalizeName(name), registryUrl };
  const moduleOf = async (release: Release) => {
    const files = await adapter.download(address, release);
    const bytes = files.modulePath === undefined ? undefined : files.read(files.modulePath);
    return bytes && packageModuleOf(parseBallFile(bytes, `${name} ${release.version}`));
  };

  const listing = await adapter.list(address);
  const same = listing?.releases.find((each) => scheme.compare(each.version, version) === 0);
  if (same && same.integrity !== integrity) {
    // Modules are compared, not archives: a registry may sign or repack what it is sent.
    const module = await moduleOf(same);
    if (!module || moduleIntegrity(module) !== integrity) {
      throw new VersionTaken(`version ${same.version} is already published, with other content`);
    }
  }
  return { listing, isListed: same !== undefined, moduleOf };
}
