import { create, type MessageInitShape, toJson } from "@bufbuild/protobuf";
import { REGISTRY_NUMBERS } from "../manifest/dependency.ts";
import { ResolvedDependencySchema } from "../proto/schema.ts";
import { compareText } from "../support/text.ts";
import { LOCK_VERSION, type LockEntry } from "./lockfile.ts";

/** A BallLockfile in proto3 JSON, sorted by name. One value to a line keeps merges small. */
export function formatLockfile(entries: readonly LockEntry[]): string {
  const packages = entries.toSorted((a, b) => compareText(a.name, b.name)).map(entryJson);
  return `${JSON.stringify({ lockVersion: LOCK_VERSION, packages }, null, 2)}\n`;
}

function entryJson(entry: LockEntry) {
  const message = create(ResolvedDependencySchema, {
    name: entry.name,
    resolvedVersion: entry.version,
    integrity: entry.integrity,
    resolvedSource: sourceMessage(entry),
    refs: [...entry.refs],
    integrityAliases: [...entry.integrityAliases],
    published: entry.published,
    moduleFolder: entry.moduleFolder,
  });
  // These two lists are spelled out even when empty: a reviewer should see that nothing is there.
  const { dependencyNames, capabilities } = entry;
  return {
    ...(toJson(ResolvedDependencySchema, message) as object),
    dependencyNames,
    capabilities,
  };
}

function sourceMessage({
  source,
  version,
}: LockEntry): MessageInitShape<typeof ResolvedDependencySchema>["resolvedSource"] {
  switch (source.kind) {
    case "registry": {
      const { registry, name, registryUrl, modulePath } = source;
      return {
        case: "registry",
        value: { registry: REGISTRY_NUMBERS[registry], package: name, registryUrl, modulePath },
      };
    }
    case "git":
      return { case: "git", value: { url: source.url, ref: version, path: source.path } };
    case "url":
      return { case: "http", value: { url: source.url } };
    case "path":
      return { case: "file", value: { path: source.path } };
  }
}
