// The children of each IR node, for passes and printers that only look.
import type { Block, Expression, Procedure, Program, Statement } from "./ir.ts";

/** An expression's operands, in the order of evaluation. */
export function operandsOf(node: Expression): readonly Expression[] {
  switch (node.kind) {
    case "literal":
    case "local":
    case "global":
    case "self":
    case "enum":
      return [];
    case "field":
      return [node.object];
    case "convert":
    case "is":
    case "not":
      return [node.value];
    case "and":
    case "or":
      return [node.left, node.right];
    case "conditional":
      return [node.condition, node.then, node.else];
    case "concat":
      return node.parts;
    case "list":
      return node.elements;
    case "map":
      return node.entries.flat();
    case "callMethod":
      return [node.object, ...node.arguments];
    case "callValue":
      return [node.callee, ...node.arguments];
    default:
      return node.arguments;
  }
}

/** The expressions that a statement holds outside its blocks. */
export function expressionsOf(node: Statement): readonly Expression[] {
  switch (node.kind) {
    case "declare":
    case "evaluate":
    case "return":
    case "throw":
      return node.value ? [node.value] : [];
    case "assign":
      return [node.target, node.value];
    case "initialize":
      return node.arguments;
    case "if":
    case "while":
      return node.condition ? [node.condition] : [];
    case "count":
      return [node.from, node.to];
    case "each":
      return [node.list];
    default:
      return [];
  }
}

/** A statement's blocks, a closure's body included. */
export function blocksOf(node: Statement): readonly Block[] {
  if (node.kind === "if") return [node.then, node.else];
  if (node.kind === "try") return [node.body, node.catch?.body ?? [], node.finally ?? []];
  return "body" in node ? [node.body] : [];
}

/** The statement with each of its blocks changed. */
export function withBlocks(node: Statement, change: (block: Block) => Block): Statement {
  if (node.kind === "if") return { ...node, then: change(node.then), else: change(node.else) };
  if (node.kind !== "try") return "body" in node ? { ...node, body: change(node.body) } : node;
  return {
    ...node,
    body: change(node.body),
    catch: node.catch && { ...node.catch, body: change(node.catch.body) },
    finally: node.finally && change(node.finally),
  };
}

export function forEachStatement(block: Block, visit: (node: Statement) => void): void {
  for (const statement of block) {
    visit(statement);
    for (const inner of blocksOf(statement)) forEachStatement(inner, visit);
  }
}

export function forEachExpression(block: Block, visit: (node: Expression) => void): void {
  const descend = (node: Expression): void => {
    visit(node);
    operandsOf(node).forEach(descend);
  };
  forEachStatement(block, (statement) => expressionsOf(statement).forEach(descend));
}

/** Every function, constructor, method and static of a program. */
export const proceduresOf = ({
  functions,
  classes,
}: Pick<Program, "functions" | "classes">): Procedure[] => [
  ...functions,
  ...classes.flatMap((each) => [...each.constructors, ...each.methods, ...each.statics]),
];
