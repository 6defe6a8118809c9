// What a successful resolution has to tell: versions passed over, and settings with no effect.
import { NO_DATE } from "../../lockfile/lockfile.ts";
import { getOrCompute } from "../../support/maps.ts";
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
      if (reason)
        byReason.set(reason, getOrCompute(byReason, reason, () => NOTHING) | at(position));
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
  const unused = (own.rootManifest?.overrides ?? []).filter((override) => !used.has(override));
  const undated = policy.needsDates
    ? chosen.filter(([each, position]) => each.published?.(position) === NO_DATE)
    : [];
  const names = undated.map(([{ label }]) => label).sort();
  return [
    ...unused.map(({ key }) => `the override of "${key}" matches no package in the graph`),
    ...(names.length > 0
      ? [
          `policy.minimum_release_age cannot be checked for ${names.join(", ")}: the registry gives no release dates`,
        ]
      : []),
  ];
}
