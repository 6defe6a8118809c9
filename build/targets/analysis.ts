// Questions about the IR that more than one printer asks.
import type {
  Block,
  Class,
  Expression,
  Parameter,
  Program,
  Statement,
  Typed,
  Variable,
} from "../lower/ir.ts";
import { forEachExpression, forEachStatement, proceduresOf } from "../lower/walk.ts";

export function someExpression(block: Block, isWanted: (node: Expression) => boolean): boolean {
  let isFound = false;
  forEachExpression(block, (node) => (isFound ||= isWanted(node)));
  return isFound;
}

export const typedOf = ({ variable, declared }: Parameter): Typed => ({
  type: variable.type,
  declared,
});

export function someStatement(block: Block, isWanted: (node: Statement) => boolean): boolean {
  let isFound = false;
  forEachStatement(block, (node) => (isFound ||= isWanted(node)));
  return isFound;
}

export const isCaptured = (block: Block, variable: Variable): boolean =>
  someStatement(block, (node) => node.kind === "closure" && node.captures.includes(variable));

type If = Extract<Statement, { kind: "if" }>;

/** An `if` with its `else if`s, and what runs when none of them does. */
export function chainOf(first: If): { arms: If[]; otherwise: Block } {
  const [only, ...others] = first.else;
  if (only?.kind !== "if" || others.length > 0) return { arms: [first], otherwise: first.else };
  const { arms, otherwise } = chainOf(only);
  return { arms: [first, ...arms], otherwise };
}

export const reads = (block: Block, variable: Variable): boolean =>
  someExpression(block, (node) => node.kind === "local" && node.variable === variable);

/** Whether closures must know their parameters' names. */
export const hasNamedCalls = (program: Program): boolean =>
  proceduresOf(program).some(({ body = [] }) =>
    someExpression(body, (node) => node.kind === "callValue" && node.names.length > 0),
  );

/** The classes with no relatives and one unnamed constructor, whose body a native one can hold. */
export function loneClassesOf({ classes }: Program): Class[] {
  const parents = new Set(classes.map((each) => each.superclass));
  return classes.filter((owner) => {
    const [only, ...others] = owner.constructors;
    if (only?.name !== "" || others.length > 0) return false;
    const initializes = someStatement(only.body ?? [], ({ kind }) => kind === "initialize");
    return !initializes && !parents.has(owner) && !owner.superclass && !owner.values;
  });
}
