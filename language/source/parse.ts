// Dart source text in metadata becomes ordinary expressions here, and is never pasted into output.
// Each function throws a BallError for text that it does not know.
import type { Expression, FieldValuePair, Statement } from "../../proto/schema.ts";
import { block, letStatement, listLiteral, message, nullLiteral } from "../expressions.ts";
import { readArguments, readVariable } from "./operands.ts";
import { readExpression } from "./operators.ts";
import { readPattern } from "./patterns.ts";
import { Scanner, type Span } from "./scanner.ts";

/** Parsed text, with the places that a renaming has to edit. */
export interface ParsedSource {
  readonly expression: Expression;
  readonly names: ReadonlyMap<Expression, Span>;
  readonly types: readonly Span[];
}

export type SourceForm = "expression" | "arguments";

/** An argument list comes back as an argument pack. */
export function parseSource(text: string, form: SourceForm): ParsedSource {
  const scanner = new Scanner(text);
  const expression =
    form === "arguments"
      ? message("", readArguments(scanner, readExpression))
      : readExpression(scanner);
  return scanner.finish({ expression, names: scanner.names, types: scanner.types });
}

/** A default, an initialiser or a condition. */
export const parseExpression = (text: string): Expression =>
  parseSource(text, "expression").expression;

/** `(1, name: 2)` as the fields `arg0` and `name`. */
export function parseArguments(text: string): FieldValuePair[] {
  const scanner = new Scanner(text);
  return scanner.finish(readArguments(scanner, readExpression));
}

/** A pattern and its `when` clause. With `declares`, a bare name is a variable and no constant. */
export function parsePattern(
  text: string,
  { declares = false } = {},
): { pattern: Expression; guard: Expression | undefined } {
  const scanner = new Scanner(text);
  scanner.accept("case");
  const pattern = readPattern(scanner, declares);
  const guard = scanner.accept("when") ? readExpression(scanner) : undefined;
  return scanner.finish({ pattern, guard });
}

/** The first part of a `for`: `var i = 0, n = 3` as a block of lets, or else expressions. */
export function parseLoopStart(text: string): Expression {
  const scanner = new Scanner(text.replace(/;\s*$/, ""));
  const hasKeyword = /^(?:var|final|const)$/.test(scanner.peek());
  const first = scanner.attempt(() => {
    const variable = readVariable(scanner);
    return hasKeyword || variable.type ? variable : undefined;
  });
  if (!first) return listLiteral(scanner.list("", () => readExpression(scanner)));
  const lets: Statement[] = [];
  for (let { name } = first; ; name = scanner.name()) {
    const value = scanner.accept("=") ? readExpression(scanner) : nullLiteral();
    lets.push(letStatement(name, value, first.type ? { type: first.type } : undefined));
    if (!scanner.accept(",")) return scanner.finish(block(lets));
  }
}
