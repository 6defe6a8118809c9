// A Java method holds at most 64 KB of bytecode. A lambda is a method of its own, so code that is
// too large moves into lambdas, each of which is called at once.
import type { Block, Expression, Procedure, Statement, Variable } from "../../lower/ir.ts";
import { assign, local, NOTHING, variableOf } from "../../lower/nodes.ts";
import { DYNAMIC, FUNCTION } from "../../lower/types.ts";
import { blocksOf, forEachExpression } from "../../lower/walk.ts";

// In expression nodes, each of which takes up to about 8 bytes.
const LARGEST_METHOD = 6000;
const LARGEST_PIECE = 1500;
// A lambda takes what it captures as parameters, and a method has room for 127 longs.
const MOST_CAPTURES = 100;

interface Measure {
  size: number;
  readonly variables: Set<Variable>;
}

function measure(block: Block): Measure {
  const result: Measure = { size: 0, variables: new Set() };
  forEachExpression(block, (node) => {
    result.size++;
    if (node.kind === "local") result.variables.add(node.variable);
  });
  return result;
}

const evaluated = (value: Expression): Statement => ({ kind: "evaluate", value });

/** Consecutive items, in groups that each fit a lambda. */
function grouped<Item>(items: readonly Item[], codeOf: (item: Item) => Block): Item[][] {
  const groups: Item[][] = [];
  let total: Measure | undefined;
  for (const item of items) {
    const { size, variables } = measure(codeOf(item));
    if (
      !total ||
      total.size + size > LARGEST_PIECE ||
      total.variables.size + variables.size > MOST_CAPTURES
    ) {
      total = { size: 0, variables: new Set() };
      groups.push([]);
    }
    total.size += size;
    for (const each of variables) total.variables.add(each);
    groups.at(-1)?.push(item);
  }
  return groups;
}

/** The elements of a large literal in pieces, unless they read locals, which a lambda might not. */
export function piecesOf(elements: readonly Expression[]): Expression[][] | undefined {
  if (elements.length < 2) return undefined;
  const { size, variables } = measure(elements.map(evaluated));
  return size > LARGEST_PIECE && variables.size === 0
    ? grouped(elements, (each) => [evaluated(each)])
    : undefined;
}

const returns = (node: Statement): boolean =>
  node.kind === "return" ||
  (node.kind !== "closure" && blocksOf(node).some((block) => block.some(returns)));

/** The body, with runs of statements in closures if it is too large, and the variables that they share. */
export function fittedBody({ body = [], parameters }: Procedure): {
  body: Block;
  shared: ReadonlySet<Variable>;
} {
  const shared = new Set<Variable>();
  if (measure(body).size <= LARGEST_METHOD) return { body, shared };
  const assigned = parameters.map(({ variable }) => variable).filter((each) => each.isReassigned);
  const canMove = (node: Statement) => {
    const { variables } = measure([node]);
    return (
      node !== body.at(-1) &&
      !returns(node) &&
      variables.size <= MOST_CAPTURES &&
      !assigned.some((each) => variables.has(each))
    );
  };
  const runs: Statement[][] = [[]];
  for (const node of body) {
    if (canMove(node)) runs.at(-1)?.push(node);
    else runs.push([node], []);
  }
  const groups = runs.flatMap((run) => grouped(run, (each) => [each]));
  const lastUse = new Map<Variable, Statement[]>();
  for (const group of groups) for (const each of measure(group).variables) lastUse.set(each, group);

  const fitted = groups.flatMap((group): Statement[] => {
    const isMoved = group.every(canMove);
    const outliving = group
      .flatMap((node) => (node.kind === "declare" || node.kind === "closure" ? node.variable : []))
      .filter((each) => (lastUse.get(each) ?? group) !== group && (isMoved || each.isReassigned));
    for (const each of outliving) shared.add(each);
    if (!isMoved) return group;
    const part = variableOf("part", FUNCTION);
    const statements = group.flatMap((node) => asAssignment(node, shared));
    return [
      ...outliving.map((variable): Statement => ({ kind: "declare", variable })),
      {
        kind: "closure",
        variable: part,
        parameters: [],
        captures: [],
        body: [...statements, { kind: "return", value: NOTHING }],
      },
      evaluated({
        kind: "callValue",
        type: DYNAMIC,
        callee: local(part),
        arguments: [],
        names: [],
      }),
    ];
  });
  return { body: fitted, shared };
}

/** The declaration of a variable that now is declared further out. */
function asAssignment(node: Statement, shared: ReadonlySet<Variable>): Statement[] {
  if ((node.kind !== "declare" && node.kind !== "closure") || !shared.has(node.variable))
    return [node];
  if (node.kind === "declare") return node.value ? [assign(local(node.variable), node.value)] : [];
  const variable = variableOf(node.variable.name, FUNCTION);
  return [{ ...node, variable }, assign(local(node.variable), local(variable))];
}
