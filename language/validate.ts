import type { Module } from "../proto/schema.ts";
import { type Bindings, bindGraph, bindModule } from "./binder/bind.ts";
import { Notices } from "./binder/notices.ts";
import { distinctProblems, formatProblem, throwOnErrors } from "./binder/problems.ts";
import { structuralProblems } from "./binder/structure.ts";
import { Walker } from "./binder/walker.ts";
import type { PackageGraph } from "./package-graph.ts";

export interface ValidationError {
  readonly package: string;
  readonly module: string;
  /** The function or type, when the fault is inside one. */
  readonly declaration?: string;
  /** Names the fault, its place and the chain of packages. */
  readonly message: string;
  readonly hint: string;
}

export interface Validation {
  readonly errors: readonly ValidationError[];
  readonly warnings: readonly string[];
}

/** Everything that would stop a link: the entry point, duplicates, missing bodies, unknown names. */
export function validateGraph(graph: PackageGraph): Validation {
  const bindings = bindGraph(graph);
  const { problems, notices } = examine(bindings);
  const ofSeverity = (severity: string) => problems.filter((each) => each.severity === severity);
  return {
    errors: ofSeverity("error").map((problem) => ({
      package: problem.unit.package.id,
      module: problem.unit.module.name,
      declaration: problem.place,
      message: formatProblem(bindings, problem),
      hint: problem.hint,
    })),
    warnings: [...ofSeverity("warning").map((each) => formatProblem(bindings, each)), ...notices],
  };
}

/** Throws for a module that cannot link, whatever its dependencies turn out to hold. */
export function assertValidModule(module: Module): void {
  const bindings = bindModule(module);
  throwOnErrors(bindings, examine(bindings).problems, "invalid-module");
}

function examine(bindings: Bindings) {
  const notices = new Notices();
  const walker = new Walker({ seen: (meaning) => notices.see(meaning) });
  for (const { functions, types } of bindings.units) {
    for (const type of types) walker.type(type);
    for (const { declaration, definition } of functions) walker.function(declaration, definition);
  }
  const problems = distinctProblems([...structuralProblems(bindings), ...walker.problems]);
  return { problems, notices: notices.warnings() };
}
