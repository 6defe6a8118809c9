// An importer's `integrity` names exact content, in our encoding or in that of the reference tools.
import { LOCKFILE_NAME } from "../../lockfile/lockfile.ts";
import { moduleIntegrity } from "../../proto/integrity.ts";
import { at, includes, NOTHING, positionsWhere, type Term } from "../solver/term.ts";
import { type Candidate, type Context, pinAt } from "./candidate.ts";
import { changedContent } from "./download.ts";
import { isRefusal } from "./refusal.ts";
import type { Request } from "./request.ts";

// A hash beside a range means a search through archives, which has to end somewhere.
const MAX_VERSIONS_SEARCHED = 25;

/** Applies the importer's own hash, or else what another tool's lockfile says of the package. */
export function narrowToPins(
  candidate: Candidate,
  allowed: Term,
  { integrity, trusted, alias }: Request,
  context: Context,
): Term | Promise<Term> {
  if (integrity) {
    return narrowToContent(candidate, allowed, integrity, `the integrity of "${alias}"`, context);
  }
  const partial = trusted ? context.pins.partial(candidate.id, alias) : undefined;
  if (!partial || candidate.source.kind === "path") return allowed;
  const named =
    allowed & positionsWhere(candidate.versions, (version) => version === partial.version) ||
    allowed;
  return partial.integrity
    ? narrowToContent(candidate, named, partial.integrity, LOCKFILE_NAME, context)
    : named;
}

/** The one allowed version that has this content. */
async function narrowToContent(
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
    const actual = fetched.integrity || moduleIntegrity(fetched.content.module);
    if (
      expected === actual ||
      pinAt(context, candidate.id, version)?.integrityAliases.includes(expected)
    ) {
      return at(position);
    }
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
