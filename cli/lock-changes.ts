// How add, remove, resolve and update show what happened to the lockfile.
import { gainedCapabilities, type LockChange, lostCapabilities } from "../lockfile/compare.ts";
import { changedVersions, describeGains } from "../resolver/describe-change.ts";
import type { Resolution } from "../resolver/resolution.ts";
import { colors, print } from "./terminal.ts";

/** The changes that a person cares about: not a renamed entry or a recorded date. */
export const notableChanges = ({ changes }: Resolution): LockChange[] =>
  changes.filter(
    ({ before, after, fields }) =>
      !before ||
      !after ||
      fields.some((field) => ["version", "integrity", "capabilities"].includes(field)),
  );

export function printLockChanges(resolution: Resolution): void {
  const lines = notableChanges(resolution).map((change) => {
    const sign = !change.before
      ? colors.green("+")
      : !change.after
        ? colors.red("-")
        : colors.cyan("~");
    const gains = describeGains(change, resolution).map((gain) => ` ${colors.yellow(gain)}`);
    const losses = lostCapabilities(change).map((capability) => ` loses ${capability}`);
    return `${sign} ${changedVersions(change)}${[...gains, ...losses].join(";")}`;
  });
  if (lines.length > 0) print(lines.join("\n"));
}

export const lockChangesJson = (resolution: Resolution): object[] =>
  notableChanges(resolution).map((change) => ({
    name: change.name,
    id: change.id,
    from: change.before?.version ?? null,
    to: change.after?.version ?? null,
    gains: gainedCapabilities(change),
  }));
