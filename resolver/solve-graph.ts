import type { Lockfile } from "../lockfile/lockfile.ts";
import { isLocked, type ResolveOptions } from "./options.ts";
import { type ResolvedGraph, resolvedGraph } from "./resolved-graph.ts";
import type { Context } from "./walk/candidate.ts";
import type { Fetcher } from "./walk/fetcher.ts";
import { type PassedOver, passedOver, warnings } from "./walk/notes.ts";
import type { OwnPackages } from "./walk/own-packages.ts";
import { Pins, type Unlocking } from "./walk/pins.ts";
import { PolicyGate } from "./walk/policy.ts";
import { Requests } from "./walk/request.ts";
import { settle } from "./walk/settle.ts";
import { inBackground } from "./walk/walk.ts";

export interface SolvedGraph extends ResolvedGraph {
  readonly passedOver: readonly PassedOver[];
  readonly warnings: readonly string[];
}

export interface Task {
  readonly own: OwnPackages;
  readonly fetcher: Fetcher;
  readonly lock?: Lockfile;
  /** The lock's capabilities were computed on this machine, from the modules with those hashes. */
  readonly isChecked?: boolean;
  /** Asks for newer versions: the named pins go, and the others may move to make room. */
  readonly update?: Unlocking;
}

export function contextOf({ own, fetcher, lock, update }: Task, options: ResolveOptions): Context {
  const locked = isLocked(options) && lock !== undefined;
  const lowest = Boolean(options.lowest) && !locked;
  const requests = new Requests(own);
  const policy = new PolicyGate(own.rootManifest?.policy, (key) => requests.familyOfKey(key));
  const pins = new Pins(lock, lowest ? { all: true } : update);
  return {
    own,
    requests,
    fetcher,
    pins,
    policy,
    pinsOnly: !update,
    locked: locked && !update,
    lowest,
  };
}

/** Solves, fetches and verifies. It writes to the store, and to nothing of the user's. */
export async function solveGraph(task: Task, options: ResolveOptions): Promise<SolvedGraph> {
  const context = contextOf(task, options);
  // The lock names every module at once, so an empty store need not fill layer by layer.
  for (const pin of context.pins.allHeld()) {
    const { source, version } = pin;
    if (source.kind === "registry" && !source.registryUrl) {
      inBackground(task.fetcher.release(source, version, { pin }));
    }
  }
  const settled = await settle(context);
  const checked = task.isChecked
    ? task.lock?.entries.filter(({ integrity }) => integrity !== "")
    : [];
  const known = new Map(checked?.map(({ integrity, capabilities }) => [integrity, capabilities]));
  return {
    ...(await resolvedGraph(settled, known)),
    passedOver: passedOver(settled),
    warnings: warnings(settled),
  };
}

export function reportFindings(
  { passedOver, warnings }: Pick<SolvedGraph, "passedOver" | "warnings">,
  { environment }: ResolveOptions,
): void {
  const lines = passedOver.map(
    ({ label, versions, reason }) => `Passed over ${label} ${versions}: it ${reason}`,
  );
  for (const line of new Set(lines)) environment.reporter.note(line);
  for (const warning of new Set(warnings)) environment.reporter.warn(warning);
}
