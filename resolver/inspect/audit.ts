// Audits a project under its policy, or a lone file.
import { basename, resolve } from "node:path";
import { type Audit, auditGraph, type PackageAudit } from "../../language/audit/audit.ts";
import { capabilitiesOf } from "../../language/capabilities.ts";
import type { PackageGraph } from "../../language/package-graph.ts";
import { entryPointOf, packageModuleOf } from "../../language/package-module.ts";
import { readBallFile } from "../../language/read-file.ts";
import type { Project } from "../../manifest/manifest.ts";
import { isBallError } from "../../support/errors.ts";
import { groupBy } from "../../support/maps.ts";
import type { ResolveOptions } from "../options.ts";
import { resolveFile } from "../resolve-file.ts";
import { resolveProject } from "../resolve-project.ts";

export interface AuditRequest extends ResolveOptions {
  /** Banned for all code, the user's own included. */
  readonly deny?: readonly string[];
  readonly reachableOnly?: boolean;
  /** Takes in the dev dependencies. */
  readonly dev?: boolean;
}

/** `policy.deny` bans for dependencies, as in solving; `policy.allow` excuses from any ban. */
export async function auditProject(project: Project, request: AuditRequest): Promise<Audit> {
  const { deny = [], reachableOnly, dev } = request;
  const resolution = await resolveProject(project, request);
  const { policy } = resolution;
  const audits = resolution.tops.map((top) =>
    auditGraph(top.packageGraph({ dev }), {
      reachableOnly,
      denied: (id) => (resolution.isProject(id) ? deny : [...deny, ...policy.denied]),
      allowed: (id) => policy.allowedFor(resolution.get(id).source),
    }),
  );
  return audits.reduce(combine);
}

/** Imports that cannot be fetched do not stop the audit: they count as `unknown`. */
export async function auditFile(path: string, request: AuditRequest): Promise<Audit> {
  const { deny = [], reachableOnly, environment } = request;
  const graph = await resolveFile(path, request).catch((error: unknown) => {
    if (!isBallError(error, "network", "offline", "credentials", "not-found", "no-solution")) {
      throw error;
    }
    const alone = withoutImports(resolve(environment.cwd, path));
    environment.reporter.warn(`its imports are not audited: ${error.message}`);
    return alone;
  });
  return auditGraph(graph, { reachableOnly, denied: () => deny });
}

function withoutImports(path: string): PackageGraph {
  const module = packageModuleOf(readBallFile(path));
  const id = basename(path);
  const root = { id, name: module.name || id, version: "", module, links: new Map() };
  return { rootId: id, packages: new Map([[id, root]]), entry: entryPointOf(module) };
}

/** Adds a workspace member's audit to those before it. What they share is listed once. */
function combine(first: Audit, second: Audit): Audit {
  const distinct = <T>(items: readonly T[], key: (item: T) => unknown[]) =>
    [...groupBy(items, (item) => key(item).join("\n")).values()].map(([item]) => item);
  const merged = (views: [PackageAudit, ...PackageAudit[]]): PackageAudit => {
    const reachableFirst = views
      .flatMap(({ sites }) => sites)
      .sort((a, b) => Number(!a.path) - Number(!b.path));
    const sites = distinct(reachableFirst, (site) => [
      site.capability,
      site.module,
      site.description,
    ]);
    const withDependencies = [...new Set(views.flatMap((view) => view.withDependencies))].sort();
    return { ...views[0], sites, capabilities: capabilitiesOf(sites), withDependencies };
  };
  const packages = [
    ...groupBy([...first.packages, ...second.packages], ({ id }) => id).values(),
  ].map(merged);
  return {
    ...first,
    capabilities: capabilitiesOf(packages.flatMap(({ sites }) => sites)),
    packages,
    functions: distinct([...first.functions, ...second.functions], (each) => [
      each.package,
      each.module,
      each.function,
    ]),
    violations: distinct([...first.violations, ...second.violations], (each) => [
      each.package,
      each.capability,
    ]),
  };
}
