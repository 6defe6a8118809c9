// A catch that only tests types and otherwise rethrows is better said with an exception filter.
// .NET runs each catch block on top of the stack that threw, so a rethrow in every one of a few
// thousand nested calls would overflow it.
import type { Block, Expression, Variable } from "../../lower/ir.ts";
import { BOOL } from "../../lower/types.ts";
import { operandsOf } from "../../lower/walk.ts";

/** What the handler accepts, and its body without the rethrow. */
export function withFilter(
  body: Block,
  caught: Variable,
): { filter: Expression; body: Block } | undefined {
  const [only] = body;
  if (body.length !== 1 || only?.kind !== "if" || !onlyTests(only.condition, caught)) {
    return undefined;
  }
  const [otherwise] = only.else;
  if (otherwise?.kind === "rethrow" && otherwise.variable === caught) {
    return { filter: only.condition, body: only.then };
  }
  const rest = withFilter(only.else, caught);
  return (
    rest && {
      filter: { kind: "or", type: BOOL, left: only.condition, right: rest.filter },
      body: [{ ...only, else: rest.body }],
    }
  );
}

/** A filter runs before the inner `finally` blocks, so it may look at nothing that they can change. */
function onlyTests(node: Expression, caught: Variable): boolean {
  if (node.kind === "local") return node.variable === caught;
  const isTest =
    node.kind === "operation"
      ? ["isError", "isNull"].includes(node.operation)
      : ["literal", "is", "not", "and", "or"].includes(node.kind);
  return isTest && operandsOf(node).every((each) => onlyTests(each, caught));
}
