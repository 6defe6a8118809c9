import { BallError, type ErrorCode } from "../../support/errors.ts";
import { plural } from "../../support/text.ts";
import type { GraphPackage } from "../package-graph.ts";
import { type Bindings, chainTo } from "./bind.ts";
import { declaresNothing } from "./load.ts";
import type { Problem } from "./model.ts";

const MOST_ERRORS_SHOWN = 10;
const LONGEST_CHAIN_SHOWN = 12;

export const packageLabel = ({ name, version }: GraphPackage): string =>
  version === "" ? name : `${name} ${version}`;

/** `app → charts 1.0.0 → colors 2.1.0` */
function formatChain(bindings: Bindings, pkg: GraphPackage): string {
  const labels = chainTo(bindings, pkg).map(packageLabel);
  const excess = labels.length - LONGEST_CHAIN_SHOWN;
  if (excess > 1) labels.splice(LONGEST_CHAIN_SHOWN / 2, excess, `(${excess} more)`);
  return labels.join(" → ");
}

/** One line: the fault, then the function, the module and the chain of packages. */
export function formatProblem(bindings: Bindings, { unit, place, message }: Problem): string {
  const isFacade = declaresNothing(unit) && !unit.parent;
  const module = isFacade ? "" : `module "${unit.module.name}" of `;
  const within = place === undefined ? "" : `${place}, `;
  return `${message} (in ${within}${module}${formatChain(bindings, unit.package)})`;
}

/** Leaves out repeats, as when one function uses the same unknown name twice. */
export function distinctProblems(problems: readonly Problem[]): Problem[] {
  const key = ({ unit, place, message }: Problem) =>
    [unit.family.id, unit.module.name, place, message].join("\n");
  return [...new Map(problems.map((problem) => [key(problem), problem])).values()];
}

export function throwOnErrors(bindings: Bindings, all: readonly Problem[], code: ErrorCode): void {
  const errors = distinctProblems(all.filter(({ severity }) => severity === "error"));
  const [first] = errors;
  if (!first) return;
  const lines = errors.slice(0, MOST_ERRORS_SHOWN).map((each) => formatProblem(bindings, each));
  if (errors.length > lines.length) lines.push(`and ${errors.length - lines.length} more`);
  if (errors.length > 1) lines.unshift(`${plural(errors.length, "error")} in the Ball code:`);
  throw new BallError(code, lines.join("\n  "), { hint: first.hint });
}
