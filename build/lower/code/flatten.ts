// Branches that nest deeper than Python's parser and javac allow become a flat run of guarded
// statements: `if (a) { if (b) f() }` is `x = a; y = false; if (x) y = b; if (y) f()`.
import type { Block, Expression, Statement, Variable } from "../ir.ts";
import { assign, type Draft, FALSE, local, not, variableOf, when } from "../nodes.ts";
import { BOOL } from "../types.ts";
import { blocksOf, forEachStatement, withBlocks } from "../walk.ts";

const DEEPEST_BRANCH = 40;

export const flattened = (block: Block, depth = 0): Block =>
  block.flatMap((node): Block => {
    if (node.kind === "closure") return [node];
    if (node.kind === "if" && depth >= DEEPEST_BRANCH && nests(node)) return flatBranch(node);
    return [withBlocks(node, (inner) => flattened(inner, depth + 1))];
  });

const nests = (node: Statement) =>
  blocksOf(node).some((block) => block.some(({ kind }) => kind === "if"));

function flatBranch(branch: Statement): Statement[] {
  const out: Statement[] = [];
  const captured = new Set<Variable>();
  forEachStatement([branch], (node) => {
    if (node.kind === "closure") for (const each of node.captures) captured.add(each);
  });
  const guard = (flag: Expression | undefined, statement: Statement) =>
    out.push(flag ? when(flag, [statement]) : statement);
  const flagOf = (flag: Expression | undefined, condition: Expression) => {
    const variable = variableOf("isTaken", BOOL, true);
    out.push({ kind: "declare", variable, value: FALSE });
    guard(flag, assign(local(variable), condition));
    return local(variable);
  };
  const add = (node: Statement, flag?: Expression): void => {
    if (node.kind === "if") {
      const taken = flagOf(flag, node.condition);
      for (const each of node.then) add(each, taken);
      const skipped = node.else.length > 0 ? flagOf(flag, not(taken)) : undefined;
      for (const each of node.else) add(each, skipped);
    } else if (node.kind === "declare") {
      // The variable now outlives its guard, so it is declared first and assigned under it.
      Object.assign(node.variable, {
        isReassigned: true,
        isShared: captured.has(node.variable),
      } satisfies Partial<Draft<Variable>>);
      out.push({ kind: "declare", variable: node.variable });
      if (node.value) guard(flag, assign(local(node.variable), node.value));
    } else if (node.kind === "closure") {
      out.push(node);
    } else {
      for (const each of flattened([node], DEEPEST_BRANCH)) guard(flag, each);
    }
  };
  add(branch);
  return out;
}
