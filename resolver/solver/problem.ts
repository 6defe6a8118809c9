// What the solver is told. It asks one question: what does this version of this package need?
import type { Term } from "./term.ts";

/** The solver tells packages apart by identity. */
export interface SolverPackage {
  /** What explanations call it. */
  readonly label: string;
  /** Lowest first. A term's positions are indexes into this list. */
  readonly versions: readonly string[];
  /** Every position, in the order to try them. */
  readonly preference: readonly number[];
  /** Packages of a lower rank are decided first, and so get their preferred version. */
  readonly rank: number;
}

export interface Requirement<P extends SolverPackage = SolverPackage> {
  readonly package: P;
  readonly allowed: Term;
  /** The range as its author wrote it; empty for any version. */
  readonly range: string;
  /** Binds the package only if something else brings it in. */
  readonly ifPresent?: boolean;
}

export interface Question<P extends SolverPackage = SolverPackage> {
  readonly package: P;
  readonly position: number;
}

/** A version that cannot be chosen, whatever else is. */
export interface Unusable {
  /** Completes the sentence "charts 1.2.0 …". */
  readonly reason: string;
  /** The reason is about the package, and rules out every version. */
  readonly wholePackage?: boolean;
}

export type Answer<P extends SolverPackage = SolverPackage> =
  { readonly requirements: readonly Requirement<P>[] } | { readonly unusable: Unusable };
