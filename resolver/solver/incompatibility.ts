import type { Requirement, SolverPackage, Unusable } from "./problem.ts";
import { ANYTHING, presentPart, type Term } from "./term.ts";

/** Something that the solver was told, about some versions of one package. */
export type Fact = { readonly package: SolverPackage; readonly versions: Term } & (
  | { readonly kind: "requirement"; readonly requirement: Requirement }
  | { readonly kind: "unusable"; readonly unusable: Unusable }
);

export interface Derivation {
  readonly kind: "derived";
  readonly conflict: Incompatibility;
  readonly other: Incompatibility;
}

/** Terms that cannot all be true, and why not. */
export interface Incompatibility {
  readonly packages: readonly SolverPackage[];
  readonly terms: readonly Term[];
  readonly cause: Fact | Derivation;
}

export function fromFact(fact: Fact): Incompatibility {
  const terms = new Map([[fact.package, fact.versions]]);
  if (fact.kind === "requirement") {
    const { package: needed, allowed, ifPresent } = fact.requirement;
    const violation = ifPresent ? presentPart(~allowed, needed.versions.length) : ~allowed;
    terms.set(needed, (terms.get(needed) ?? ANYTHING) & violation);
  }
  return fromTerms(terms, fact);
}

/** The rule of resolution: what follows from two incompatibilities that share `pivot`. */
export function resolve(
  conflict: Incompatibility,
  other: Incompatibility,
  pivot: SolverPackage,
): Incompatibility {
  const terms = new Map<SolverPackage, Term>();
  for (const { packages, terms: parts } of [conflict, other]) {
    packages.forEach((each, index) => {
      const [term, earlier] = [parts[index] as Term, terms.get(each)];
      terms.set(
        each,
        earlier === undefined ? term : each === pivot ? earlier | term : earlier & term,
      );
    });
  }
  return fromTerms(terms, { kind: "derived", conflict, other });
}

/** The facts behind a conclusion, each once, those nearest to it first. */
export function factsBehind(conclusion: Incompatibility): Fact[] {
  const reached = new Set([conclusion]);
  for (const { cause } of reached) {
    if (cause.kind === "derived") reached.add(cause.other).add(cause.conflict);
  }
  return [...reached].flatMap(({ cause }) => (cause.kind === "derived" ? [] : [cause]));
}

// A term that is always true adds nothing.
function fromTerms(terms: Map<SolverPackage, Term>, cause: Fact | Derivation): Incompatibility {
  for (const [each, term] of terms) if (term === ANYTHING) terms.delete(each);
  return { packages: [...terms.keys()], terms: [...terms.values()], cause };
}
