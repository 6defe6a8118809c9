// Solves until the answer survives a look at the modules themselves.
import { importKey } from "../../language/package-module.ts";
import { packageId } from "../../lockfile/package-source.ts";
import type { ModuleImport } from "../../proto/schema.ts";
import { getOrCompute } from "../../support/maps.ts";
import { factsBehind, type Incompatibility } from "../solver/incompatibility.ts";
import { includes } from "../solver/term.ts";
import type { Candidate, Context } from "./candidate.ts";
import { noSolution } from "./no-solution.ts";
import { isRefusal } from "./refusal.ts";
import type { Request } from "./request.ts";
import { type Corrections, releaseKey, Walk } from "./walk.ts";

export interface Settled {
  readonly walk: Walk;
  readonly solution: ReadonlyMap<Candidate, number>;
}

type Version = readonly [Candidate, number];

// Checking a failure costs an archive for each version that it blames.
const MAX_HINTS_DOUBTED = 32;

/** Tries the pins alone first, which needs no listing; only if they cannot stay, everything. */
export async function settle(context: Context): Promise<Settled> {
  const corrections: Corrections = { badHints: new Set(), ties: new Map() };
  for (let current = context; ;) {
    const walk = new Walk(current, corrections);
    const outcome = await walk.solve();
    if ("solution" in outcome) {
      const { solution } = outcome;
      const doubted = [...walk.asked].flatMap(([candidate, history]): Version[] => {
        const [first] = history.keys();
        return first === undefined || first === solution.get(candidate) ? [] : [[candidate, first]];
      });
      const [wrong, misjudged] = await Promise.all([
        dropBadHints(walk, [...solution], corrections, true),
        dropBadHints(walk, doubted, corrections, false),
      ]);
      if (!wrong && !misjudged && !tieSplitArchives(walk, solution, corrections)) {
        return { walk, solution };
      }
    } else if (current.pinsOnly && !current.locked && current.pins.allHeld().length > 0) {
      current = { ...current, pinsOnly: false };
    } else if (
      !(await dropBadHints(walk, blamedVersions(walk, outcome.failure), corrections, false))
    ) {
      throw noSolution(outcome.failure, walk);
    }
  }
}

/** Tells whether any hint was wrong. Unless `mustLoad`, an archive that fails proves nothing. */
async function dropBadHints(
  walk: Walk,
  versions: readonly Version[],
  { badHints }: Corrections,
  mustLoad: boolean,
): Promise<boolean> {
  const checks = await Promise.allSettled(
    versions.map(async ([candidate, position]) => {
      const reply = walk.asked.get(candidate)?.get(position);
      if (!reply?.hint) return false;
      const fetched = await candidate.load(position);
      if (!isRefusal(fetched) && sameImports(reply.hint, fetched.content.imports)) return false;
      badHints.add(releaseKey(candidate, position));
      return true;
    }),
  );
  for (const check of mustLoad ? checks : []) if (check.status === "rejected") throw check.reason;
  return checks.some((check) => check.status === "fulfilled" && check.value);
}

function sameImports(a: readonly ModuleImport[], b: readonly ModuleImport[]): boolean {
  const [ours, theirs] = [new Set(a.map(importKey)), new Set(b.map(importKey))];
  return ours.size === theirs.size && [...ours].every((key) => theirs.has(key));
}

function blamedVersions(walk: Walk, failure: Incompatibility): Version[] {
  const blamed = new Map<string, Version>();
  for (const fact of factsBehind(failure)) {
    const candidate = fact.package as Candidate;
    for (const [position, reply] of walk.asked.get(candidate) ?? []) {
      if (reply.hint && includes(fact.versions, position)) {
        blamed.set(releaseKey(candidate, position), [candidate, position]);
      }
    }
  }
  return [...blamed.values()].slice(0, MAX_HINTS_DOUBTED);
}

/** Two modules of one archive are solved apart, but the graph holds one version of their package. */
function tieSplitArchives(
  walk: Walk,
  solution: Settled["solution"],
  { ties }: Corrections,
): boolean {
  const archives = new Map<string, Map<Candidate, Request>>();
  for (const [candidate, position] of solution) {
    for (const { package: needed, request } of walk.needsAt(candidate, position)) {
      if (!request || needed.source.kind !== "registry") continue;
      const archive = packageId({ ...needed.source, modulePath: undefined });
      getOrCompute(archives, archive, () => new Map()).set(needed, request);
    }
  }
  const before = ties.size;
  for (const modules of archives.values()) {
    const versions = new Set(
      [...modules.keys()].map((each) => each.versions[solution.get(each) as number]),
    );
    const [anchor, ...others] = modules;
    if (!anchor || versions.size === 1) continue;
    for (const [candidate] of others) ties.set(candidate.id, anchor[1]);
  }
  return ties.size > before;
}
