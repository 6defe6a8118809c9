import { compareText } from "../support/text.ts";
import type { LockEntry } from "./lockfile.ts";
import { packageId } from "./package-source.ts";

/** One package's entry before and after. One side is absent when it was added or removed. */
export interface LockChange {
  readonly id: string;
  readonly name: string;
  readonly before?: LockEntry;
  readonly after?: LockEntry;
  /** The fields that differ, when both sides are there. */
  readonly fields: readonly ComparedField[];
}

const COMPARED_FIELDS = [
  "name",
  "version",
  "integrity",
  "integrityAliases",
  "dependencyNames",
  "capabilities",
  "refs",
  "published",
  "moduleFolder",
] as const satisfies readonly (keyof LockEntry)[];

type ComparedField = (typeof COMPARED_FIELDS)[number];

export function compareLocks(
  before: readonly LockEntry[],
  after: readonly LockEntry[],
): LockChange[] {
  const byId = (entries: readonly LockEntry[]) =>
    new Map(entries.map((entry) => [packageId(entry.source), entry]));
  const [old, current] = [byId(before), byId(after)];
  const changes = [...new Set([...old.keys(), ...current.keys()])].flatMap((id): LockChange[] => {
    const [was, is] = [old.get(id), current.get(id)];
    const fields =
      was && is ? COMPARED_FIELDS.filter((key) => String(was[key]) !== String(is[key])) : [];
    if (was && is && fields.length === 0) return [];
    return [{ id, name: ((is ?? was) as LockEntry).name, before: was, after: is, fields }];
  });
  return changes.sort((a, b) => compareText(a.name, b.name));
}

/** Whether --locked must refuse it. Dates only save requests, and a path's code is free to change. */
export function makesLockStale({ before, after, fields }: LockChange): boolean {
  if (!before || !after) return true;
  const harmless =
    after.source.kind === "path" ? ["version", "integrity", "capabilities"] : ["published"];
  return fields.some((field) => !harmless.includes(field));
}

export const gainedCapabilities = ({ before, after }: LockChange): string[] =>
  after?.capabilities.filter((capability) => !before?.capabilities.includes(capability)) ?? [];

/** Empty for a package that was removed. */
export const lostCapabilities = (change: LockChange): string[] =>
  change.after ? gainedCapabilities({ ...change, before: change.after, after: change.before }) : [];
