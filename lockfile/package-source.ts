// What makes two requests the same package: the kind of source, the registry and the name.
import type { RegistryKind } from "../manifest/dependency.ts";

export interface RegistryPackageSource {
  readonly kind: "registry";
  readonly registry: RegistryKind;
  readonly name: string;
  readonly registryUrl?: string;
  readonly modulePath?: string;
}

export interface GitPackageSource {
  readonly kind: "git";
  readonly url: string;
  readonly path: string;
}

/** It never holds a credential. A path is relative to the folder of the lockfile. */
export type PackageSource =
  | RegistryPackageSource
  | GitPackageSource
  | { readonly kind: "url"; readonly url: string }
  | { readonly kind: "path"; readonly path: string };

/** Such as `npm:@acme/mathx`: unique to the source, and the same on every machine. */
export function packageId(source: PackageSource): string {
  switch (source.kind) {
    case "registry": {
      const { registry, name, registryUrl, modulePath } = source;
      const place = registryUrl === undefined ? "" : `?registry=${registryUrl}`;
      return `${registry}:${name}${place}${modulePath === undefined ? "" : `#${modulePath}`}`;
    }
    case "git":
      return `git:${source.url}${source.path && `#${source.path}`}`;
    case "url":
      return source.url;
    case "path":
      return `path:${source.path}`;
  }
}

export const shortCommit = (commit: string): string => commit.slice(0, 7);
