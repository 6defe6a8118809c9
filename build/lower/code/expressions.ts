// The entry points for lowering a Ball expression: for its value, or into a sink.
import { textOf } from "../../../language/metadata.ts";
import type * as ball from "../../../proto/schema.ts";
import type { Expression } from "../ir.ts";
import { convert, list, literal, NOTHING } from "../nodes.ts";
import { guessOf } from "../type-text.ts";
import { BOOL, INT, listOf } from "../types.ts";
import { type BaseCall, baseCallOf, lowerBaseCall } from "./base-calls.ts";
import type { Body, Sink } from "./body.ts";
import { lowerCall, lowerMessage, voidResultOf } from "./calls.ts";
import { declareFunction, lowerLambda } from "./closures.ts";
import { lowerList } from "./collections.ts";
import { lowerFieldAccess, lowerReference } from "./names.ts";
import { STATEMENT_FORMS } from "./special-forms.ts";

export type Source = ball.Expression | undefined;

export function value(body: Body, source: Source): Expression {
  const lowered = lowerUnchecked(body, source);
  voidResultOf(lowered)?.admitAnything();
  return body.operand(lowered);
}

export const values = (body: Body, sources: readonly Source[]): Expression[] =>
  body.sequence(sources.map((each) => () => value(body, each)));

export const condition = (body: Body, source: Source): Expression =>
  convert(value(body, source), BOOL);

/** Hands the expression's value to the sink, from inside whichever branch makes it. */
export function into(body: Body, source: Source, sink: Sink): void {
  if (source?.expr.case === "block") {
    const { value: block } = source.expr;
    return body.scoped(() => {
      lowerStatements(body, block);
      into(body, block.result, sink);
    });
  }
  const call = baseCallOf(body, source);
  const form = call && STATEMENT_FORMS.get(call.name);
  if (form) form.lower(body, call, sink);
  else {
    const isUsed = sink !== undefined && !(sink === body.lastValue && isAddAll(call));
    body.deliver(lowerUnchecked(body, source, isUsed), sink);
  }
}

/** The encoder writes `a.b.addAll(c)` as a bare `list_concat`, which may end a lambda like any call. */
function isAddAll(call: BaseCall | undefined): boolean {
  const list = call?.name === "list_concat" ? call.field("list")?.expr : undefined;
  return (
    list?.case === "fieldAccess" ||
    (list?.case === "call" && ["index", "null_check"].includes(list.value.function))
  );
}

export const effect = (body: Body, source: Source): void => into(body, source, undefined);

/** The result may be void or deep: it is not yet fit to be an operand. */
export function lowerUnchecked(body: Body, source: Source, isUsed = true): Expression {
  const expr = source?.expr;
  switch (expr?.case) {
    case "literal":
      return lowerLiteral(body, expr.value);
    case "reference":
      return lowerReference(body, expr.value.name);
    case "fieldAccess":
      return lowerFieldAccess(body, expr.value);
    case "messageCreation":
      return lowerMessage(body, expr.value);
    case "lambda":
      return lowerLambda(body, expr.value);
    case "block":
      return body.scoped(() => {
        lowerStatements(body, expr.value);
        return value(body, expr.value.result);
      });
    case "call": {
      const call = baseCallOf(body, source);
      return call ? lowerBaseCall(body, call, isUsed) : lowerCall(body, expr.value);
    }
    default:
      return NOTHING;
  }
}

function lowerLiteral(body: Body, { value: content }: ball.Literal): Expression {
  if (content.case === "listValue") return lowerList(body, content.value.elements);
  if (content.case !== "bytesValue") return literal(content.value ?? null);
  return list(
    Array.from(content.value, (byte) => literal(BigInt(byte))),
    listOf(INT),
  );
}

/** Lowers a block's statements in the current scope. */
export function lowerStatements(body: Body, { statements }: ball.Block): void {
  for (const { stmt } of statements) {
    if (stmt.case === "let") lowerLet(body, stmt.value);
    else effect(body, stmt.value);
  }
}

function lowerLet(body: Body, { name, value: source, metadata }: ball.LetBinding): void {
  if (source?.expr.case === "lambda") return declareFunction(body, name, source.expr.value);
  const type = textOf(metadata?.type);
  const guess = type ? guessOf(body.unit, type, body.typeParameters) : undefined;
  body.declare(name, value(body, source), guess);
}
