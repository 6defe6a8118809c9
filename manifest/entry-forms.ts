// The ways to write a dependency in a manifest: the reverse of entry.ts.
import { isDeepStrictEqual } from "node:util";
import { isBallError } from "../support/errors.ts";
import type { Dependency, SourceRequest } from "./dependency.ts";
import { isBareRange } from "./entry.ts";
import { formatSource, parseSpec } from "./spec.ts";
import type { Mapping } from "./splice/render.ts";

/** A range or a spec, unless the dependency says more than those can. */
export function shortForm({ alias, source, integrity }: Dependency): string | undefined {
  if (integrity) return undefined;
  const spec = formatSource(source);
  try {
    if (!isDeepStrictEqual(sourceKeys(parseSpec(spec).source), sourceKeys(source))) {
      return undefined;
    }
  } catch (error) {
    if (isBallError(error)) return undefined;
    throw error;
  }
  if (source.kind !== "registry" || source.registry !== "ball") return spec;
  if (source.package === alias && source.range !== "" && isBareRange(source.range)) {
    return source.range;
  }
  return isBareRange(spec) ? `ball:${spec}` : spec;
}

export function longForm({ alias, source, integrity }: Dependency): Mapping {
  const keys = sourceKeys(source);
  if (keys.package === alias) delete keys.package;
  return { ...(source.kind === "git" ? { git: keys } : keys), integrity };
}

/** A ModuleImport in proto3 JSON, as BallManifest lists them. */
export function importForm({ alias, source, integrity }: Dependency): Mapping {
  const {
    registry_url: registryUrl,
    module_path: modulePath,
    version,
    ...keys
  } = sourceKeys(source);
  const common = { name: alias, integrity };
  if (source.kind === "path") return { ...common, file: keys, version };
  if (source.kind !== "registry") {
    return { ...common, [source.kind === "url" ? "http" : "git"]: keys };
  }
  const registry =
    source.registry === "ball" ? undefined : `REGISTRY_${source.registry.toUpperCase()}`;
  return { ...common, registry: { ...keys, registry, version, registryUrl, modulePath } };
}

/** A source's keys in a manifest. One that has its default is undefined. */
export function sourceKeys(source: SourceRequest): Mapping {
  switch (source.kind) {
    case "registry":
      return {
        registry: source.registry,
        package: source.package,
        version: source.range || undefined,
        registry_url: source.registryUrl,
        module_path: source.modulePath,
      };
    case "git":
      return { url: source.url, ref: source.ref || undefined, path: source.path || undefined };
    case "url":
      return {
        url: source.url,
        headers: Object.keys(source.headers).length > 0 ? { ...source.headers } : undefined,
      };
    case "path":
      return { path: source.path, version: source.version };
  }
}
