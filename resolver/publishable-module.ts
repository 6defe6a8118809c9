import { sourcedImports } from "../language/package-module.ts";
import type { Dependency, SourceRequest } from "../manifest/dependency.ts";
import type { ManifestDependency, Project } from "../manifest/manifest.ts";
import type { Module } from "../proto/schema.ts";
import { withoutCredentials } from "../registry-adapters/http/address.ts";
import { BallError } from "../support/errors.ts";
import { LocalFiles } from "./local/local-files.ts";
import { readProjectFiles } from "./local/project-files.ts";
import { projectModule } from "./local/project-module.ts";
import { ROOT } from "./local/project-tree.ts";
import { readSourcePackage } from "./local/source-package.ts";

export interface PublishableOptions {
  /** Keeps a path that has no `version` as a file import, for a build that is not published. */
  readonly allowPaths?: boolean;
}

/** The unlinked module that a package carries: the project's code and its dependencies' sources. */
export function publishableModule(
  project: Project,
  { allowPaths = false }: PublishableOptions = {},
): Module {
  const { manifest } = project;
  const files = new LocalFiles(project.folder);
  const dependencies = manifest.dependencies.map((dependency): Dependency => {
    const source = publicSource(dependency, files);
    if (source.kind === "path" && !allowPaths) {
      throw unpublishable(dependency.alias, source.path, dependency);
    }
    return { ...dependency, source };
  });
  const module = projectModule(manifest, readProjectFiles(files, ROOT, manifest), dependencies);
  for (const { name, source } of allowPaths ? [] : sourcedImports(module)) {
    if (source.case === "file") throw unpublishable(name, source.value.path);
  }
  return module;
}

// Headers and user names in URLs are this user's way in, and no part of what is published.
function publicSource({ source, alias }: Dependency, files: LocalFiles): SourceRequest {
  switch (source.kind) {
    case "url":
      return { kind: "url", url: withoutCredentials(source.url), headers: {} };
    case "git":
      return { ...source, url: withoutCredentials(source.url) };
    case "registry":
      return {
        ...source,
        registryUrl: source.registryUrl && withoutCredentials(source.registryUrl),
      };
    case "path": {
      if (source.version === undefined) return source;
      const name = readSourcePackage(files, source.path)?.name ?? alias;
      return { kind: "registry", registry: "ball", package: name, range: source.version };
    }
  }
}

const unpublishable = (alias: string, path: string, dependency?: ManifestDependency) =>
  new BallError(
    "publish",
    `the path dependency "${alias}" has no version, and nobody else has ${path}`,
    {
      location: dependency?.location,
      hint: `${dependency ? "" : "list the file under `modules`, or "}publish it first, then write \`${alias}: { path: ${path}, version: ^1.0.0 }\` with its range in ball.yaml`,
    },
  );
