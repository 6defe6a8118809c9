import TinyQueue from "tinyqueue";
import type { Incompatibility } from "./incompatibility.ts";
import type { SolverPackage } from "./problem.ts";
import { ANYTHING, at, implies, isPositive, type Term } from "./term.ts";

// A package in this many conflicts is decided ahead of its turn. Settling the contested ones
// first turns minutes into milliseconds on hard graphs, and leaves easy ones in their plain order.
const CONTESTED_AFTER = 8;

export interface Assignment {
  readonly state: PackageState;
  /** Everything assigned to the package so far, this one included. */
  readonly total: Term;
  /** How many decisions precede or are this one. */
  readonly level: number;
  readonly index: number;
  /** Absent for a decision. */
  readonly cause?: Incompatibility;
  undone: boolean;
}

/** An incompatibility with the live state of each of its packages. */
export interface Clause {
  readonly incompatibility: Incompatibility;
  readonly states: readonly PackageState[];
  /** An assignment that makes one term false. While it stands, the clause needs no look. */
  settledBy: Assignment | undefined;
}

export interface PackageState {
  readonly package: SolverPackage;
  /** When the solver first met it: direct dependencies choose before theirs. */
  readonly order: number;
  readonly assignments: Assignment[];
  readonly clauses: Clause[];
  total: Term;
  decided: number | undefined;
  queued: boolean;
  conflicts: number;
}

/** The decisions so far and all that follows from them, in order. */
export class PartialSolution {
  private readonly states = new Map<SolverPackage, PackageState>();
  private readonly trail: Assignment[] = [];
  private readonly undecided = new TinyQueue<PackageState>(
    [],
    (a, b) => a.package.rank - b.package.rank || a.order - b.order,
  );
  private readonly contested: PackageState[] = [];
  private level = 0;

  stateOf(subject: SolverPackage): PackageState {
    let state = this.states.get(subject);
    if (!state) {
      const order = this.states.size;
      state = {
        package: subject,
        order,
        assignments: [],
        clauses: [],
        total: ANYTHING,
        decided: undefined,
        queued: false,
        conflicts: 0,
      };
      this.states.set(subject, state);
    }
    return state;
  }

  decide(state: PackageState, position: number): void {
    this.level++;
    state.decided = position;
    this.assign(state, at(position), undefined);
  }

  derive(state: PackageState, term: Term, cause: Incompatibility): Assignment {
    const assignment = this.assign(state, term, cause);
    this.enqueue(state);
    return assignment;
  }

  /** The next package that must be in the solution and has no version yet. */
  nextUndecided(): PackageState | undefined {
    let best = this.undecided.peek();
    for (; best && !needsDecision(best); best = this.undecided.peek()) {
      this.undecided.pop();
      best.queued = false;
    }
    if (!best) return undefined;
    for (const state of this.contested) {
      const isRival = state.conflicts > best.conflicts && state.package.rank === best.package.rank;
      if (isRival && needsDecision(state)) best = state;
    }
    return best;
  }

  countConflict(state: PackageState): void {
    if (++state.conflicts === CONTESTED_AFTER) this.contested.push(state);
  }

  /** The earliest assignment after which the term holds. */
  satisfier(state: PackageState, term: Term): Assignment {
    return state.assignments.find(({ total }) => implies(total, term)) as Assignment;
  }

  backtrack(level: number): void {
    for (let last = this.trail.at(-1); last && last.level > level; last = this.trail.at(-1)) {
      const { state, cause } = last;
      last.undone = true;
      this.trail.pop();
      state.assignments.pop();
      state.total = state.assignments.at(-1)?.total ?? ANYTHING;
      if (!cause) state.decided = undefined;
      this.enqueue(state);
    }
    this.level = level;
  }

  decisions(): Map<SolverPackage, number> {
    const decided = this.trail.filter(({ cause }) => !cause);
    return new Map(decided.map(({ state }) => [state.package, state.decided as number]));
  }

  private assign(state: PackageState, term: Term, cause: Incompatibility | undefined): Assignment {
    state.total &= term;
    const assignment = {
      state,
      total: state.total,
      level: this.level,
      index: this.trail.length,
      cause,
      undone: false,
    };
    state.assignments.push(assignment);
    this.trail.push(assignment);
    return assignment;
  }

  private enqueue(state: PackageState): void {
    if (state.queued || !needsDecision(state)) return;
    state.queued = true;
    this.undecided.push(state);
  }
}

const needsDecision = (state: PackageState) =>
  state.decided === undefined && isPositive(state.total);
