// An importer's `integrity` names exact content, in our encoding or in that of the reference tools.
import { moduleIntegrity } from "../../proto/integrity.ts";
import { at, includes, NOTHING, type Term } from "../solver/term.ts";
import { type Candidate, type Context, pinAt } from "./candidate.ts";
import { changedContent } from "./download.ts";
import { isRefusal } from "./refusal.ts";

// A hash beside a range means a search through archives, which has to end somewhere.
const MAX_VERSIONS_SEARCHED = 25;

/** The one allowed version that has this content. */
export async function narrowToContent(
  candidate: Candidate,
  allowed: Term,
  written: string,
  witness: string,
  context: Context,
): Promise<Term> {
  const expected = written.trim().toLowerCase();
  const positions = candidate.preference.filter((position) => includes(allowed, position));
  let mismatch: Error | undefined;
  for (const position of positions.slice(0, MAX_VERSIONS_SEARCHED)) {
    const fetched = await candidate.load(position);
    if (isRefusal(fetched)) continue;
    const version = candidate.versions[position] as string;
    const actual = fetched.integrity || moduleIntegrity(fetched.module);
    if (
      expected === actual ||
      pinAt(context, candidate.id, version)?.integrityAliases.includes(expected)
    )
      return at(position);
    const file = fetched.referenceIntegrity ? fetched : await candidate.load(position, true);
    if (!isRefusal(file) && file.referenceIntegrity?.() === expected) return at(position);
    mismatch ??= changedContent(
      `${candidate.label} ${version}`.trimEnd(),
      expected,
      actual,
      witness,
    );
  }
  // The lock's version may be the wrong one; a search of the whole listing comes next.
  const mayBeElsewhere =
    context.pinsOnly &&
    !context.locked &&
    candidate.source.kind === "registry" &&
    context.pins.held(candidate.id).length > 0;
  if (mismatch && !mayBeElsewhere) throw mismatch;
  return mismatch ? NOTHING : allowed;
}
