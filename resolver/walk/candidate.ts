import type { LockEntry } from "../../lockfile/lockfile.ts";
import type { PackageSource } from "../../lockfile/package-source.ts";
import type { ModuleImport } from "../../proto/schema.ts";
import { BallError } from "../../support/errors.ts";
import type { SolverPackage } from "../solver/problem.ts";
import type { Term } from "../solver/term.ts";
import type { FetchedModule } from "./download.ts";
import type { Fetcher } from "./fetcher.ts";
import type { OwnPackages } from "./own-packages.ts";
import type { Pins } from "./pins.ts";
import type { PolicyGate } from "./policy.ts";
import type { Refusal } from "./refusal.ts";
import type { Request, Requests } from "./request.ts";

/** A package with the versions that the solver may choose from. Each kind of source has its own. */
export interface Candidate extends SolverPackage {
  readonly id: string;
  readonly source: PackageSource;
  allowedBy(request: Request): Term | Promise<Term>;
  /** What rules a version out before its module is fetched. */
  screen?(position: number): Refusal | undefined;
  /** The listing's claim about the module's imports. */
  hint?(position: number): readonly ModuleImport[] | undefined;
  /** When the version appeared: a date or NO_DATE. Only registries have dates. */
  published?(position: number): string;
  load(position: number, reload?: boolean): Promise<FetchedModule | Refusal>;
}

/** What candidates are made from. */
export interface Context {
  readonly own: OwnPackages;
  readonly requests: Requests;
  readonly fetcher: Fetcher;
  readonly pins: Pins;
  readonly policy: PolicyGate;
  /** A package that has a pin is offered at that pin alone, and needs no listing. */
  readonly pinsOnly: boolean;
  /** Anything that the lock does not answer is an error. */
  readonly locked: boolean;
  readonly lowest: boolean;
}

export const pinAt = ({ pins }: Context, id: string, version: string): LockEntry | undefined =>
  pins.recorded(id).find((entry) => entry.version === version);

export const staleLock = (problem: string): BallError =>
  new BallError("stale-lockfile", `ball.lock.json is out of date: ${problem}`, {
    hint: "run `ball resolve` without --locked or --frozen, and commit the lockfile",
  });
