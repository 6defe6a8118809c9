// A CycloneDX 1.6 bill of materials. It has no time or serial number, so one graph gives one file.
import { PackageURL } from "packageurl-js";
import type { RegistryKind } from "../../manifest/dependency.ts";
import packageJson from "../../package.json" with { type: "json" };
import { compareText } from "../../support/text.ts";
import type { Resolution } from "../resolution.ts";
import type { ResolvedPackage } from "../resolved-graph.ts";
import { viewOf } from "./graph-view.ts";

// Ball's own registry has no package URL type yet.
const PURL_TYPES: Partial<Record<RegistryKind, string>> = { ball: "generic" };

export function billOfMaterials(resolution: Resolution): object {
  const { rootId, topIds } = resolution;
  const packages = [...viewOf(resolution).nodes.keys()]
    .sort(compareText)
    .map((id) => resolution.get(id));
  const shipped = new Set(topIds);
  for (const id of shipped) {
    for (const { targetId, dev } of resolution.get(id).edges) if (!dev) shipped.add(targetId);
  }
  const dependsOn = ({ id, edges }: ResolvedPackage) =>
    [
      ...new Set([
        ...edges.map(({ targetId }) => targetId),
        ...(id === rootId ? topIds.slice(1) : []),
      ]),
    ].sort(compareText);
  return {
    $schema: "http://cyclonedx.org/schema/bom-1.6.schema.json",
    bomFormat: "CycloneDX",
    specVersion: "1.6",
    version: 1,
    metadata: {
      tools: {
        components: [{ type: "application", name: packageJson.name, version: packageJson.version }],
      },
      component: {
        ...componentOf(resolution.get(rootId)),
        type: resolution.packageGraph().entry ? "application" : "library",
      },
    },
    components: packages
      .filter(({ id }) => id !== rootId)
      .map((each) => ({
        ...componentOf(each),
        scope: shipped.has(each.id) ? "required" : "excluded",
      })),
    dependencies: packages.map((each) => ({ ref: each.id, dependsOn: dependsOn(each) })),
  };
}

function componentOf(resolved: ResolvedPackage) {
  const { id, name, source, version, integrity, capabilities } = resolved;
  return {
    "bom-ref": id,
    type: "library",
    name: source.kind === "registry" ? source.name : name || "workspace",
    version: version || undefined,
    purl: packageUrlOf(resolved).toString(),
    hashes: integrity
      ? [{ alg: "SHA-256", content: integrity.slice("sha256:".length) }]
      : undefined,
    properties: capabilities.map((value) => ({ name: "ball:capability", value })),
  };
}

function packageUrlOf({ name, source, version }: ResolvedPackage): PackageURL {
  const generic = (qualifiers?: Record<string, string>, subpath?: string) =>
    new PackageURL(
      "generic",
      undefined,
      name || "workspace",
      version || undefined,
      qualifiers,
      subpath || undefined,
    );
  switch (source.kind) {
    case "registry": {
      const [last = "", namespace] = source.name.split(/[/:]/).reverse();
      const qualifiers = source.registryUrl ? { repository_url: source.registryUrl } : undefined;
      return new PackageURL(
        PURL_TYPES[source.registry] ?? source.registry,
        namespace,
        last,
        version,
        qualifiers,
        source.modulePath,
      );
    }
    case "git":
      return generic({ vcs_url: `git+${source.url}@${version}` }, source.path);
    case "url":
      return generic({ download_url: source.url });
    case "path":
      return generic();
  }
}
