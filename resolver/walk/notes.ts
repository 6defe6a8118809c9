// What a successful resolution has to tell: versions passed over, and settings with no effect.
import { NO_DATE } from "../../lockfile/lockfile.ts";
import type { Manifest } from "../../manifest/manifest.ts";
import { ROOT } from "../local/project-tree.ts";
import { at, NOTHING, type Term } from "../solver/term.ts";
import { spans } from "../solver/wording.ts";
import type { Settled } from "./settle.ts";

export interface PassedOver {
  readonly id: string;
  readonly label: string;
  readonly versions: string;
  /** Completes the sentence "it …". */
  readonly reason: string;
}

export function passedOver({ walk }: Settled): PassedOver[] {
  return [...walk.asked].flatMap(([candidate, history]) => {
    const byReason = new Map<string, Term>();
    for (const [position, reply] of history) {
      const missing =
        "requirements" in reply &&
        reply.requirements.find((need) => need.package.versions.length === 0);
      const reason =
        "unusable" in reply
          ? reply.unusable.reason
          : missing && `depends on ${missing.package.label}, which does not exist`;
      if (reason) {
        byReason.set(reason, (byReason.get(reason) ?? NOTHING) | at(position));
      }
    }
    const { id, label } = candidate;
    return [...byReason].map(([reason, positions]) => ({
      id,
      label,
      versions: spans(candidate, positions),
      reason,
    }));
  });
}

export function warnings({ walk, solution }: Settled): string[] {
  const { own, policy } = walk.context;
  const chosen = [...solution];
  const used = new Set(
    chosen.flatMap(([each, position]) =>
      walk.needsAt(each, position).map(({ request }) => request?.override),
    ),
  );
  // A single file uses only a part of its project's graph.
  const overrides = own.rootPath === ROOT ? own.rootManifest?.overrides : [];
  const unused = (overrides ?? []).filter((override) => !used.has(override));
  const undated = policy.needsDates
    ? chosen.filter(([each, position]) => each.published?.(position) === NO_DATE)
    : [];
  const names = undated.map(([{ label }]) => label).sort();
  return [
    ...unused.map(({ key }) => `the override of "${key}" matches no package in the graph`),
    ...[...own.tree].flatMap(([path, manifest]) =>
      path === ROOT ? [] : ignoredSettings(manifest),
    ),
    ...(names.length > 0
      ? [
          `policy.minimum_release_age cannot be checked for ${names.join(", ")}: the registry gives no release dates`,
        ]
      : []),
  ];
}

/** One lock has one set of rules, and a ban that a member trusts in must not lapse unseen. */
function ignoredSettings({ name, policy, overrides }: Manifest): string[] {
  const hasPolicy = policy.deny.length > 0 || policy.minimumReleaseAge !== undefined;
  const keys = [...(hasPolicy ? ["policy"] : []), ...(overrides.length > 0 ? ["overrides"] : [])];
  return keys.map(
    (key) => `\`${key}\` in the member ${name} has no effect: move it to the workspace's ball.yaml`,
  );
}
