// The bracket notation of Maven and NuGet: [1.0], [1.0,2.0), (,1.0].
import type { VersionScheme } from "./scheme.ts";

/** Undefined for text that is not one interval, or whose bounds leave no room. */
export function intervalMatcher(
  text: string,
  { isVersion, compare }: Pick<VersionScheme, "isVersion" | "compare">,
): ((version: string) => boolean) | undefined {
  const [, opening, inside, closing] = /^([[(])([^[\]()]+)([\])])$/.exec(text) ?? [];
  const bounds = inside?.split(",").map((bound) => bound.trim());
  if (!bounds || bounds.length > 2) return undefined;
  const [lower = "", upper = lower] = bounds;
  if (bounds.length === 1 && lower === "") return undefined;
  if (!bounds.every((bound) => bound === "" || isVersion(bound))) return undefined;

  const isBefore = (a: string, b: string, inclusive: boolean) =>
    a === "" || b === "" || (inclusive ? compare(a, b) <= 0 : compare(a, b) < 0);
  const [hasLower, hasUpper] = [opening === "[", closing === "]"];
  if (!isBefore(lower, upper, hasLower && hasUpper)) return undefined;
  return (version) => isBefore(lower, version, hasLower) && isBefore(version, upper, hasUpper);
}
