// Questions about the IR that more than one printer asks.
import type { Block, Class, Expression, Parameter, Program, Typed, Variable } from "../lower/ir.ts";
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
    let initializes = false;
    forEachStatement(only.body ?? [], ({ kind }) => (initializes ||= kind === "initialize"));
    return !initializes && !parents.has(owner) && !owner.superclass && !owner.values;
  });
}
