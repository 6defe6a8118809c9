// A Java method holds at most 64 KB of bytecode. A lambda is a method of its own, so code that is
// too large moves into lambdas, each of which is called at once.
import type { Block, Expression, Procedure, Statement, Variable } from "../../lower/ir.ts";
import { assign, convert, local, not, operation, variableOf, when } from "../../lower/nodes.ts";
import { DYNAMIC, FUNCTION } from "../../lower/types.ts";
import { blocksOf, forEachExpression, forEachStatement, withBlocks } from "../../lower/walk.ts";

// In expression nodes, each of which takes up to about 8 bytes.
const LARGEST_METHOD = 6000;
const LARGEST_PIECE = 1500;
const SMALLEST_PIECE = 100;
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

/** Whether it jumps to somewhere that a lambda around it could not reach. */
function escapes(node: Statement, isInLoop = false): boolean {
  if (node.kind === "break" || node.kind === "continue") return !isInLoop;
  const isLoop = node.kind === "while" || node.kind === "count" || node.kind === "each";
  return (
    node.kind === "rethrow" ||
    blocksOf(node)
      .flat()
      .some((each) => escapes(each, isInLoop || isLoop))
  );
}

const returnsOf = (block: Block): Extract<Statement, { kind: "return" }>[] =>
  block.flatMap((node) => {
    if (node.kind === "closure") return [];
    return node.kind === "return" ? node : blocksOf(node).flatMap(returnsOf);
  });

/** The body, with runs of statements in closures if it is too large, and the variables that they share. */
export function fittedBody({ body = [], parameters }: Procedure): {
  body: Block;
  shared: ReadonlySet<Variable>;
} {
  const shared = new Set<Variable>();
  const assigned = parameters.map(({ variable }) => variable).filter((each) => each.isReassigned);

  const canMove = (node: Statement) => {
    const { size, variables } = measure([node]);
    const fits = size <= LARGEST_PIECE && variables.size <= MOST_CAPTURES;
    return fits && !escapes(node) && !assigned.some((each) => variables.has(each));
  };

  const fit = (block: Block): Block => {
    if (measure(block).size < SMALLEST_PIECE) return block;
    // The last statement stays, as Java must see whether the block can complete.
    const staying = new Set(block.filter((node) => node === block.at(-1) || !canMove(node)));
    const runs: Statement[][] = [[]];
    for (const node of block) {
      if (staying.has(node)) runs.push([node], []);
      else runs.at(-1)?.push(node);
    }
    const groups = runs.flatMap((run) => grouped(run, (each) => [each]));
    const lastUse = new Map<Variable, Block>();
    for (const group of groups) {
      for (const each of measure(group).variables) lastUse.set(each, group);
    }
    return groups.flatMap((group) => {
      if (group.some((node) => staying.has(node))) {
        return group.map((node) => withBlocks(node, fit));
      }
      return moved(group, shared, (variable) => (lastUse.get(variable) ?? group) !== group);
    });
  };

  return { body: measure(body).size > LARGEST_METHOD ? fit(body) : body, shared };
}

/** Statements as a closure and its call. Notes in `shared` the outer variables that it assigns or sees change. */
function moved(
  group: Block,
  shared: Set<Variable>,
  isUsedLater: (variable: Variable) => boolean,
): Statement[] {
  const outliving = new Set(
    group
      .flatMap((node) => (node.kind === "declare" || node.kind === "closure" ? node.variable : []))
      .filter(isUsedLater),
  );
  const { variables } = measure(group);
  forEachStatement(group, (node) => node.kind === "declare" && variables.delete(node.variable));
  for (const each of variables) if (each.isReassigned) shared.add(each);
  for (const each of outliving) shared.add(each);

  // Unless it returns, the closure gives back the argument that it was not given.
  const [part, absent, outcome] = [
    variableOf("part", FUNCTION),
    variableOf("absent", DYNAMIC),
    variableOf("outcome", DYNAMIC),
  ];
  const call: Expression = {
    kind: "callValue",
    type: DYNAMIC,
    callee: local(part),
    arguments: [],
    names: [],
  };
  const [exit] = returnsOf(group);
  const value = exit?.value && convert(local(outcome), exit.value.type);
  const leaving: Statement[] = [
    { kind: "declare", variable: outcome, value: call },
    when(not(operation("isAbsent", local(outcome))), [{ kind: "return", value }]),
  ];
  return [
    ...[...outliving].map((variable): Statement => ({ kind: "declare", variable })),
    {
      kind: "closure",
      variable: part,
      parameters: [{ variable: absent, isNamed: false, hasDefault: true }],
      captures: [...variables],
      body: [
        ...group.flatMap((node) => asAssignment(node, outliving)),
        { kind: "return", value: local(absent) },
      ],
    },
    ...(exit ? leaving : [evaluated(call)]),
  ];
}

/** The declaration of a variable that now is declared further out. */
function asAssignment(node: Statement, outer: ReadonlySet<Variable>): Statement[] {
  if ((node.kind !== "declare" && node.kind !== "closure") || !outer.has(node.variable)) {
    return [node];
  }
  if (node.kind === "declare") return node.value ? [assign(local(node.variable), node.value)] : [];
  const variable = variableOf(node.variable.name, FUNCTION);
  return [{ ...node, variable }, assign(local(node.variable), local(variable))];
}
