import { parseExpression } from "../../language/source/parse.ts";
import type * as ball from "../../proto/schema.ts";

const parsed = new Map<string, ball.Expression>();

/** Source text as an expression, parsed once however many rounds and uses there are. */
export function sourceExpression(text: string): ball.Expression {
  const expression = parsed.get(text) ?? parseExpression(text);
  parsed.set(text, expression);
  return expression;
}
