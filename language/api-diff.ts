// What changed between two versions of a package, and which version number that calls for.
import { moduleIntegrity } from "../proto/integrity.ts";
import type { Module } from "../proto/schema.ts";
import { BallError } from "../support/errors.ts";
import { compareText } from "../support/text.ts";
import { type ApiItem, type ApiParameter, formatApiItem, publicApi } from "./api.ts";
import { type CapabilitySite, capabilitySites, ownCapabilities } from "./capabilities.ts";
import type { Capability } from "./capability-names.ts";

export type Bump = "none" | "patch" | "minor" | "major";

export interface ApiChange {
  readonly change: "added" | "removed" | "changed";
  readonly name: string;
  /** Whether code written for the old version can stop working. */
  readonly isBreaking: boolean;
  readonly before?: string;
  readonly after?: string;
}

export interface ModuleDiff {
  readonly changes: readonly ApiChange[];
  /** The first call site of each capability that only the new version has. */
  readonly gained: readonly CapabilitySite[];
  readonly lost: readonly Capability[];
  /** As from 1.0.0 on; `bumpAfter` adjusts it for earlier versions. */
  readonly bump: Bump;
}

export function diffModules(before: Module, after: Module): ModuleDiff {
  const changes = apiChanges(publicApi(before), publicApi(after));
  const [had, has] = [ownCapabilities(before), ownCapabilities(after)];
  const gained = has
    .filter((capability) => !had.includes(capability))
    .flatMap((name) => capabilitySites(after).find(({ capability }) => capability === name) ?? []);
  const lost = had.filter((capability) => !has.includes(capability));
  let bump: Bump = moduleIntegrity(before) === moduleIntegrity(after) ? "none" : "patch";
  if (changes.length + gained.length > 0) bump = "minor";
  if (changes.some(({ isBreaking }) => isBreaking)) bump = "major";
  return { changes, gained, lost, bump };
}

/**
 * The part of a version that must grow, and the lowest version that does it. The caret takes the
 * first number that is not 0 as the major one, so 0.2.5 is followed by 0.3.0 after a break.
 */
export function bumpAfter(version: string, needed: Bump): { bump: Bump; next: string } | undefined {
  const [major, minor = 0, patch = 0] = numbersOf(version);
  if (major === undefined) return undefined;
  let bump = needed;
  if (major === 0 && needed !== "none") bump = needed === "major" && minor > 0 ? "minor" : "patch";
  const next = {
    none: version,
    patch: `${major}.${minor}.${patch + 1}`,
    minor: `${major}.${minor + 1}.0`,
    major: `${major + 1}.0.0`,
  }[bump];
  return { bump, next };
}

/** Whether users of `from` are safe: nothing breaks, or `^from` does not reach `to`. */
export function isBumpEnough({ bump }: ModuleDiff, from: string, to: string): boolean {
  const [before, after] = [numbersOf(from), numbersOf(to)];
  // A prerelease promises nothing.
  if (bump !== "major" || before.length === 0 || /^[^+]*-/.test(from)) return true;
  const first = before.findIndex((number) => number !== 0);
  return before
    .slice(0, first < 0 ? 3 : first + 1)
    .some((number, index) => number !== after[index]);
}

/** Refuses a release that removes or changes a public name under too small a bump. */
export function assertBumpEnough(
  diff: ModuleDiff,
  from: string,
  to: string,
  override: string,
): void {
  if (isBumpEnough(diff, from, to)) return;
  const needed = bumpAfter(from, diff.bump);
  const lines = diff.changes.filter(({ isBreaking }) => isBreaking).map(formatApiChange);
  const summary = `${to} breaks the public API of ${from}, which needs a ${needed?.bump} bump:`;
  throw new BallError("publish", [summary, ...lines].join("\n  "), {
    hint: `set the version to ${needed?.next}, or pass ${override} to publish it as it is`,
  });
}

export const formatApiChange = ({ change, before, after }: ApiChange): string =>
  change === "changed" ? `changed ${before} to ${after}` : `${change} ${before ?? after}`;

const numbersOf = (version: string): number[] =>
  /^v?(\d+)\.(\d+)\.(\d+)/.exec(version)?.slice(1).map(Number) ?? [];

function apiChanges(before: readonly ApiItem[], after: readonly ApiItem[]): ApiChange[] {
  const byName = (items: readonly ApiItem[]) => new Map(items.map((item) => [item.name, item]));
  const [old, current] = [byName(before), byName(after)];
  const names = [...new Set([...old.keys(), ...current.keys()])].sort(compareText);
  return names.flatMap((name): ApiChange[] => {
    const [was, is] = [old.get(name), current.get(name)];
    const { owner } = was ?? is ?? {};
    // The members of a type that came or went are implied.
    if (owner !== undefined && old.has(owner) !== current.has(owner)) return [];
    if (was && is) {
      const [before, after] = [formatApiItem(was), formatApiItem(is)];
      const isBreaking = !isCompatible(was, is);
      return before === after ? [] : [{ change: "changed", name, isBreaking, before, after }];
    }
    if (was) return [{ change: "removed", name, isBreaking: true, before: formatApiItem(was) }];
    // Subclasses elsewhere do not have a new abstract member.
    const isBreaking = owner !== undefined && is?.traits.includes("abstract") === true;
    return [{ change: "added", name, isBreaking, after: is && formatApiItem(is) }];
  });
}

function isCompatible(was: ApiItem, is: ApiItem): boolean {
  const keepsTraits =
    was.traits.every((trait) => trait === "abstract" || is.traits.includes(trait)) &&
    (was.traits.includes("abstract") || !is.traits.includes("abstract"));
  const takesSameCalls = acceptsOldCalls(was.parameters ?? [], is.parameters ?? []);
  return was.kind === is.kind && was.type === is.type && keepsTraits && takesSameCalls;
}

// A positional parameter's name counts too: Ball and Python callers may pass by name.
function acceptsOldCalls(before: readonly ApiParameter[], after: readonly ApiParameter[]): boolean {
  const positional = after.filter(({ isNamed }) => !isNamed);
  let position = 0;
  const keepsOld = before.every((was) => {
    const is = was.isNamed
      ? after.find(({ name, isNamed }) => isNamed && name === was.name)
      : positional[position++];
    return is?.name === was.name && is.type === was.type && (is.isOptional || !was.isOptional);
  });
  const oldNames = new Set(before.map(({ name }) => name));
  return keepsOld && after.every(({ name, isOptional }) => isOptional || oldNames.has(name));
}
