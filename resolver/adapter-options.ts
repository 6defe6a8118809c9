import type { Environment } from "../manifest/environment.ts";
import type { Manifest, Project } from "../manifest/manifest.ts";
import type { AdapterOptions } from "../registry-adapters/adapter.ts";
import { RecordCache } from "../store/record-cache.ts";
import { workspaceRootOf } from "./workspace.ts";

/** How a project reaches its registries. A workspace member inherits the root's `registries`. */
export function adapterOptions(
  project: Project | undefined,
  environment: Environment,
  offline = false,
): AdapterOptions {
  if (!project) return adapterOptionsAt(environment.cwd, {}, environment, offline);
  const root = workspaceRootOf(project);
  const registries = { ...root.manifest.registries, ...project.manifest.registries };
  return adapterOptionsAt(root.folder, registries, environment, offline);
}

export const adapterOptionsAt = (
  projectFolder: string,
  registries: Manifest["registries"],
  environment: Environment,
  offline: boolean,
): AdapterOptions => ({
  environment,
  projectFolder,
  registries,
  cache: new RecordCache(environment.ballHome),
  offline,
});
