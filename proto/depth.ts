import { BallFormatError } from "./errors.ts";
import type { Expression, Module } from "./schema.ts";
import { requireDeepStack } from "./stack.ts";

/** Ball allows 1,000 levels; the rest is room for the statement around them. */
export const MAX_EXPRESSION_DEPTH = 1024;

// One level is at most five messages: expression, call, input, pack and field.
const MAX_MESSAGE_DEPTH = MAX_EXPRESSION_DEPTH * 5 + 200;
const SHALLOW_MESSAGE_DEPTH = 500;

/** Decodes on any stack when the file is shallow, as nearly all are, and checks depth otherwise. */
export function decodeWithinDepth<T>(
  decode: (recursionLimit: number) => T,
  modulesOf: (decoded: T) => readonly Module[],
): T {
  try {
    return decode(SHALLOW_MESSAGE_DEPTH);
  } catch (error) {
    if (!isRecursionError(error)) throw error;
  }
  requireDeepStack();
  let decoded: T;
  try {
    decoded = decode(MAX_MESSAGE_DEPTH);
  } catch (error) {
    throw isRecursionError(error) ? tooDeep() : error;
  }
  if (modulesOf(decoded).some(isTooDeep)) throw tooDeep();
  return decoded;
}

/** The expressions directly inside one, in evaluation order. */
export function childExpressions({ expr }: Expression): Expression[] {
  const present = (children: (Expression | undefined)[]) =>
    children.filter((child) => child !== undefined);
  switch (expr.case) {
    case "call":
      return present([expr.value.input]);
    case "literal":
      return expr.value.value.case === "listValue" ? expr.value.value.value.elements : [];
    case "fieldAccess":
      return present([expr.value.object]);
    case "messageCreation":
      return present(expr.value.fields.map((field) => field.value));
    case "block":
      return present([
        ...expr.value.statements.map(({ stmt }) =>
          stmt.case === "let" ? stmt.value.value : stmt.value,
        ),
        expr.value.result,
      ]);
    case "lambda":
      return present([expr.value.body]);
    default:
      return [];
  }
}

function isTooDeep(module: Module): boolean {
  const pending = [
    ...module.functions.map((definition) => definition.body),
    ...module.moduleConstants.map((constant) => constant.value),
  ].map((expression) => ({ expression, depth: 1 }));
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (!next.expression) continue;
    if (next.depth > MAX_EXPRESSION_DEPTH) return true;
    const isCall = next.expression.expr.case === "call";
    for (const expression of childExpressions(next.expression)) {
      const isArgumentPack = isCall && expression.expr.case === "messageCreation";
      pending.push({ expression, depth: next.depth + (isArgumentPack ? 0 : 1) });
    }
  }
  return false;
}

const isRecursionError = (error: unknown) =>
  error instanceof Error && /recursion depth|call stack size/i.test(error.message);

const tooDeep = () =>
  new BallFormatError(
    `it nests deeper than the limit of ${MAX_EXPRESSION_DEPTH} levels`,
    "split the deepest expression with `let` bindings or functions",
  );
