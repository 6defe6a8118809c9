// What a whole graph can do: by package, capability and call site, with the way to each.
import { getOrCompute } from "../../support/maps.ts";
import { type Bindings, bindGraph, chainTo } from "../binder/bind.ts";
import { displayName } from "../binder/declare.ts";
import { packageLabel } from "../binder/problems.ts";
import { capabilitiesOf, type CapabilitySite, siteOf } from "../capabilities.ts";
import { type Capability, CAPABILITY_RISKS, type Risk } from "../capability-names.ts";
import type { GraphPackage, PackageGraph } from "../package-graph.ts";
import { CallGraph, reverse } from "./call-graph.ts";
import { type Code, distinctEffects, type Effect, findEffects } from "./effects.ts";

export interface AuditOptions {
  /** Leaves out code that cannot run from the entry point, or from a library's public API. */
  readonly reachableOnly?: boolean;
  /** The capabilities that a package may not have. Any ban also bans `unknown`. */
  readonly denied?: (packageId: string) => readonly string[];
  /** The capabilities that a package may have in spite of a ban. */
  readonly allowed?: (packageId: string) => readonly string[];
}

export interface AuditSite extends CapabilitySite {
  readonly risk: Risk;
  /** From where the program starts down to the callee. Null for code that nothing can run. */
  readonly path: readonly string[] | null;
}

export interface PackageAudit {
  readonly id: string;
  readonly name: string;
  readonly version: string;
  /** Those of its own code. */
  readonly capabilities: readonly Capability[];
  /** Those of its own code and of everything that it depends on. */
  readonly withDependencies: readonly Capability[];
  readonly sites: readonly AuditSite[];
}

export interface Violation {
  readonly package: string;
  readonly capability: Capability;
  /** The packages from the root to this one. */
  readonly chain: readonly string[];
  /** One call site, a reachable one if there is any. */
  readonly site: AuditSite;
}

export interface FunctionAudit {
  readonly package: string;
  readonly module: string;
  readonly function: string;
  /** Its own, and those of all that it can call. */
  readonly capabilities: readonly Capability[];
}

export interface Audit {
  readonly name: string;
  readonly version: string;
  readonly capabilities: readonly Capability[];
  /** The root first. */
  readonly packages: readonly PackageAudit[];
  readonly functions: readonly FunctionAudit[];
  readonly violations: readonly Violation[];
}

export function auditGraph(graph: PackageGraph, options: AuditOptions = {}): Audit {
  const bindings = bindGraph(graph);
  const calls = new CallGraph(bindings);
  const all = findEffects(bindings, (code, meaning) => calls.addUse(code, meaning));
  const pathTo = calls.pathFinder();
  const counts = (code: Code | undefined) => !options.reachableOnly || !code || pathTo(code);
  const effects = all.filter(({ code }) => counts(code));

  const sites = new Map<GraphPackage, AuditSite[]>(
    bindings.units.map((unit) => [unit.package, []]),
  );
  for (const effect of distinctEffects(effects)) {
    const way = effect.code ? pathTo(effect.code) : [];
    const steps = way?.map((code) => stepName(bindings, code));
    const path = steps ? [...steps, ...(effect.callee ? [effect.callee] : [])] : null;
    const risk = CAPABILITY_RISKS[effect.capability];
    sites.get(effect.unit.package)?.push({ ...siteOf(effect), risk, path });
  }
  const capabilities = capabilitiesOf(effects);
  const charged = chargeDependents(sites);
  return {
    name: bindings.root.package.name,
    version: bindings.root.package.version,
    capabilities,
    packages: [...sites].map(([{ id, name, version }, own]) => ({
      id,
      name,
      version,
      capabilities: capabilitiesOf(own),
      withDependencies: capabilities.filter((capability) => charged.get(capability)?.has(id)),
      sites: own,
    })),
    functions: auditFunctions(bindings, calls, effects, counts),
    violations: [...sites].flatMap(([pkg, own]) => violationsOf(bindings, pkg, own, options)),
  };
}

/** The root's code goes by its module, and a dependency's by its package. */
function stepName({ root }: Bindings, code: Code): string {
  const { family, module } = code.unit;
  return `${family === root.family ? module.name : family.name}.${displayName(code)}`;
}

/** For each capability, the ids of the packages that have it or depend on one that does. */
function chargeDependents(
  sites: ReadonlyMap<GraphPackage, readonly AuditSite[]>,
): Map<Capability, Set<string>> {
  const dependents = reverse(
    new Map([...sites.keys()].map(({ id, links }) => [id, links.values()])),
  );
  const charged = new Map<Capability, Set<string>>();
  for (const [{ id }, own] of sites) {
    for (const { capability } of own) getOrCompute(charged, capability, () => new Set()).add(id);
  }
  for (const ids of charged.values()) {
    for (const id of ids) for (const dependent of dependents.get(id) ?? []) ids.add(dependent);
  }
  return charged;
}

function auditFunctions(
  { units }: Bindings,
  calls: CallGraph,
  effects: readonly Effect[],
  counts: (code: Code) => unknown,
): FunctionAudit[] {
  const reach = capabilitiesOf(effects).map((capability) => {
    const direct = effects.flatMap((each) => (each.capability === capability && each.code) || []);
    return { capability, callers: calls.callersOf(direct) };
  });
  const declarations = new Set(
    units.flatMap((unit) => unit.functions.map((each) => each.declaration)),
  );
  return [...declarations]
    .filter((declaration) => declaration.kind !== "host" && counts(declaration))
    .map((declaration) => ({
      package: declaration.unit.package.id,
      module: declaration.unit.module.name,
      function: displayName(declaration),
      capabilities: reach.flatMap(({ capability, callers }) =>
        callers.has(declaration) ? capability : [],
      ),
    }));
}

function violationsOf(
  bindings: Bindings,
  pkg: GraphPackage,
  sites: readonly AuditSite[],
  { denied, allowed }: AuditOptions,
): Violation[] {
  const banned = sites.length > 0 ? (denied?.(pkg.id) ?? []) : [];
  if (banned.length === 0) return [];
  const excused = allowed?.(pkg.id) ?? [];
  return capabilitiesOf(sites).flatMap((capability) => {
    if (excused.includes(capability)) return [];
    if (capability !== "unknown" && !banned.includes(capability)) return [];
    const own = sites.filter((site) => site.capability === capability);
    const site = own.find(({ path }) => path) ?? own[0];
    const chain = chainTo(bindings, pkg).map(packageLabel);
    return site ? [{ package: pkg.id, capability, chain, site }] : [];
  });
}
