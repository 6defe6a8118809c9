import { distance } from "fastest-levenshtein";

/** The known name that a misspelt one most likely meant. */
export function closestName(name: string, known: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bestDistance = Math.max(1, Math.floor(name.length / 3)) + 1;
  for (const candidate of known) {
    const edits = distance(name.toLowerCase(), candidate.toLowerCase());
    if (edits < bestDistance) [best, bestDistance] = [candidate, edits];
  }
  return best;
}

/** The hint for a name that is not one of a few known ones. */
export function choiceHint(name: string, known: readonly string[]): string {
  const meant = closestName(name, known);
  return meant ? `did you mean "${meant}"?` : `use one of ${known.join(", ")}`;
}
