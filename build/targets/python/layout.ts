// Fitting a procedure to Python's scopes and limits. A local lives as long as its function, so a
// closure in a loop binds its captures when it is made. A function may nest 20 loops and `try`s
// and 100 indents, so a deeper block becomes a function of its own.
import type { Block, Expression, Statement, Variable } from "../../lower/ir.ts";
import { blocksOf, expressionsOf, operandsOf } from "../../lower/walk.ts";

const DEEPEST_INDENT = 60;
const MOST_BLOCKS = 15;

/** What a statement uses of the 20 blocks: a `try` with a handler and a `finally` takes three. */
const BLOCKS: Partial<Record<Statement["kind"], number>> = { while: 1, count: 1, each: 1, try: 3 };

export const isLoop = ({ kind }: Statement): boolean => BLOCKS[kind] === 1;

interface Depth {
  readonly indents: number;
  readonly blocks: number;
  readonly isInLoop: boolean;
}

const TOP: Depth = { indents: 0, blocks: 0, isInLoop: false };

export class Layout {
  /** The blocks that become functions, each with the variables that it needs from outside. */
  readonly outlined = new Map<Block, readonly Variable[]>();
  /** Variables that are made afresh in each pass of a loop. */
  readonly perPass = new Set<Variable>();
  /** Variables that are held in a cell, because `nonlocal` would not reach the right one. */
  readonly cells = new Set<Variable>();

  constructor(body: Block) {
    this.visit(body, TOP);
  }

  /** Gives the variables that the block uses and does not declare. */
  private visit(block: Block, depth: Depth): Set<Variable> {
    const isTooDeep = depth.indents > DEEPEST_INDENT || depth.blocks > MOST_BLOCKS;
    const here = isTooDeep ? TOP : depth;
    const free = new Set<Variable>();
    const use = (node: Expression) => {
      if (node.kind === "local") free.add(node.variable);
      operandsOf(node).forEach(use);
    };
    for (const node of block) {
      expressionsOf(node).forEach(use);
      if (node.kind === "rethrow") free.add(node.variable);
      const inner = innerDepth(node, here);
      for (const each of blocksOf(node)) this.visit(each, inner).forEach((used) => free.add(used));
    }
    for (const node of block) {
      for (const variable of declaredBy(node)) {
        free.delete(variable);
        if (here.isInLoop || isLoop(node)) this.perPass.add(variable);
        if (here.isInLoop && variable.isShared) this.cells.add(variable);
      }
    }
    if (isTooDeep && block.length > 0) {
      this.outlined.set(block, [...free]);
      for (const variable of free) if (variable.isReassigned) this.cells.add(variable);
    }
    return free;
  }
}

const innerDepth = (node: Statement, { indents, blocks, isInLoop }: Depth): Depth =>
  node.kind === "closure"
    ? { ...TOP, indents: indents + 1 }
    : {
        indents: indents + 1,
        blocks: blocks + (BLOCKS[node.kind] ?? 0),
        isInLoop: isInLoop || isLoop(node),
      };

function declaredBy(node: Statement): Variable[] {
  if (node.kind === "try") return node.catch ? [node.catch.variable] : [];
  if (node.kind === "closure") return [node, ...node.parameters].map((each) => each.variable);
  return "variable" in node && node.kind !== "rethrow" ? [node.variable] : [];
}
