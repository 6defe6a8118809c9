// PubGrub: decide a version, propagate what follows, and on a conflict learn its root cause and
// jump back. The solver is a generator of questions, so it does no I/O and its answer cannot
// depend on when replies arrive.
import { type Fact, fromFact, type Incompatibility, resolve } from "./incompatibility.ts";
import {
  type Assignment,
  type Clause,
  type PackageState,
  PartialSolution,
} from "./partial-solution.ts";
import type { Answer, Question, SolverPackage } from "./problem.ts";
import { at, everyPosition, implies, includes, NOTHING, type Term } from "./term.ts";

export type Outcome<P extends SolverPackage> =
  { readonly solution: ReadonlyMap<P, number> } | { readonly failure: Incompatibility };

/** Finds a position for `root`, which has one version, and for all that it needs. */
export function* solve<P extends SolverPackage>(
  root: P,
): Generator<Question<P>, Outcome<P>, Answer<P>> {
  const solver = new Solver(root);
  for (
    let next: Question | undefined = { package: root, position: 0 };
    next;
    next = solver.choose()
  ) {
    if (!solver.knows(next)) solver.learn(next, yield next as Question<P>);
    const failure = solver.attempt(next);
    if (failure) return { failure };
  }
  return { solution: solver.partial.decisions() as Map<P, number> };
}

class Solver {
  readonly partial = new PartialSolution();
  private readonly answered = new Map<SolverPackage, Term>();
  private readonly facts = new Map<SolverPackage, Clause[]>();

  constructor(private readonly root: SolverPackage) {}

  choose(): Question | undefined {
    const state = this.partial.nextUndecided();
    if (!state) return undefined;
    const position = state.package.preference.find((each) => includes(state.total, each));
    return { package: state.package, position: position as number };
  }

  knows({ package: subject, position }: Question): boolean {
    return includes(this.answered.get(subject) ?? NOTHING, position);
  }

  learn({ package: subject, position }: Question, answer: Answer): void {
    const versions = at(position);
    this.answered.set(subject, (this.answered.get(subject) ?? NOTHING) | versions);
    this.partial.stateOf(subject);
    if ("unusable" in answer) {
      const { unusable } = answer;
      const covered = unusable.wholePackage ? everyPosition(subject.versions.length) : versions;
      this.addFact({ kind: "unusable", package: subject, versions: covered, unusable });
      return;
    }
    for (const requirement of answer.requirements) {
      this.addFact({ kind: "requirement", package: subject, versions, requirement });
    }
  }

  /** Decides on the version unless that is known to fail, then propagates. */
  attempt({ package: subject, position }: Question): Incompatibility | undefined {
    const state = this.partial.stateOf(subject);
    const chosen = at(position);
    const wouldConflict = ({ incompatibility: { terms }, states }: Clause) =>
      states.every((each, index) =>
        implies(each === state ? chosen : each.total, terms[index] as Term),
      );
    if (subject === this.root || !this.facts.get(subject)?.some(wouldConflict)) {
      this.partial.decide(state, position);
    }
    return this.propagate(state);
  }

  // Versions that say the same thing share one fact, which keeps the search and the proof short.
  private addFact(fact: Fact): void {
    const known = this.facts.get(fact.package) ?? [];
    this.facts.set(fact.package, known);
    const index = known.findIndex(({ incompatibility }) =>
      saysTheSame(incompatibility.cause as Fact, fact),
    );
    const earlier = known[index];
    if (!earlier) {
      known.push(this.addClause(fromFact(fact)));
      return;
    }
    for (const { clauses } of earlier.states) clauses.splice(clauses.lastIndexOf(earlier), 1);
    const versions = fact.versions | (earlier.incompatibility.cause as Fact).versions;
    known[index] = this.addClause(fromFact({ ...fact, versions }));
  }

  private addClause(incompatibility: Incompatibility): Clause {
    const states = incompatibility.packages.map((each) => this.partial.stateOf(each));
    const clause = { incompatibility, states, settledBy: undefined };
    for (const state of states) state.clauses.push(clause);
    return clause;
  }

  /** Draws every consequence of a change. Gives the final incompatibility if none can hold. */
  private propagate(start: PackageState): Incompatibility | undefined {
    const changed = new Set([start]);
    for (const state of changed) {
      changed.delete(state);
      const conflict = this.review(state.clauses, changed);
      if (!conflict) continue;
      const learned = this.backjump(conflict.incompatibility);
      if (this.isFinal(learned)) return learned;
      changed.clear();
      this.review(
        [learned === conflict.incompatibility ? conflict : this.addClause(learned)],
        changed,
      );
    }
    return undefined;
  }

  /** When all terms of a clause but one hold, that one must not. Gives a clause where all hold. */
  private review(clauses: readonly Clause[], changed: Set<PackageState>): Clause | undefined {
    // Learned clauses come last and say the most, so they go first.
    for (let index = clauses.length - 1; index >= 0; index--) {
      const clause = clauses[index] as Clause;
      if (clause.settledBy?.undone === false) continue;
      const open = this.onlyOpenTerm(clause);
      if (open === undefined) continue;
      const state = clause.states[open];
      if (!state) return clause;
      const { incompatibility } = clause;
      clause.settledBy = this.partial.derive(
        state,
        ~(incompatibility.terms[open] as Term),
        incompatibility,
      );
      changed.add(state);
    }
    return undefined;
  }

  /** The index of the one term that may still go either way; -1 when all terms hold. */
  private onlyOpenTerm(clause: Clause): number | undefined {
    let open = -1;
    for (let index = 0; index < clause.states.length; index++) {
      const state = clause.states[index] as PackageState;
      const term = clause.incompatibility.terms[index] as Term;
      const overlap = state.total & term;
      if (overlap === state.total) continue;
      if (overlap === NOTHING) clause.settledBy = this.partial.satisfier(state, ~term);
      if (overlap === NOTHING || open >= 0) return undefined;
      open = index;
    }
    return open;
  }

  /** Finds the root cause of a conflict, and undoes decisions until it implies something new. */
  private backjump(conflict: Incompatibility): Incompatibility {
    let current = conflict;
    while (!this.isFinal(current)) {
      const { packages, terms } = current;
      const satisfiers = packages
        .map((each, index) =>
          this.partial.satisfier(this.partial.stateOf(each), terms[index] as Term),
        )
        .sort((a, b) => b.index - a.index);
      for (const { state } of satisfiers) this.partial.countConflict(state);
      const latest = satisfiers[0] as Assignment;
      // Level 1 is the root, which is never undone.
      const previousLevel = Math.max(1, satisfiers[1]?.level ?? 1);
      if (!latest.cause || previousLevel < latest.level) {
        this.partial.backtrack(previousLevel);
        break;
      }
      current = resolve(current, latest.cause, latest.state.package);
    }
    return current;
  }

  private isFinal({ packages }: Incompatibility): boolean {
    return packages.every((each) => each === this.root);
  }
}

function saysTheSame(a: Fact, b: Fact): boolean {
  if (a.kind === "unusable") {
    return b.kind === "unusable" && a.unusable.reason === b.unusable.reason;
  }
  return (
    b.kind === "requirement" &&
    a.requirement.package === b.requirement.package &&
    a.requirement.allowed === b.requirement.allowed &&
    a.requirement.range === b.requirement.range &&
    a.requirement.ifPresent === b.requirement.ifPresent
  );
}
