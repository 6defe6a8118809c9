// Calls of base functions: syntax goes to its form, and the rest through the library's tables.
import { baseFunction } from "../../../language/base-functions.ts";
import { fieldAccess, fieldNamed, pair } from "../../../language/expressions.ts";
import { STANDARD_MODULES } from "../../../language/standard-modules.ts";
import type * as ball from "../../../proto/schema.ts";
import { BallError } from "../../../support/errors.ts";
import type { Expression } from "../ir.ts";
import { functionRows, type Route, routes } from "../library/rows.ts";
import { NOTHING } from "../nodes.ts";
import { isPositional } from "../unit.ts";
import type { Body } from "./body.ts";
import { expand } from "./builtins.ts";
import { isConstruction, lowerMemberCall } from "./calls.ts";
import { lowerUnchecked, type Source, values } from "./expressions.ts";
import { declaredMeaning } from "./names.ts";
import { FORMS, STATEMENT_FORMS } from "./special-forms.ts";

export interface BaseCall {
  readonly name: string;
  readonly source: ball.Expression;
  readonly fields: readonly ball.FieldValuePair[];
  /** The first of these fields that is present. */
  field(...spellings: string[]): Source;
}

export function baseCallOf(body: Body, source: Source): BaseCall | undefined {
  if (source?.expr.case !== "call") return undefined;
  const { module, function: name, input } = source.expr.value;
  const base = baseFunction(name);
  const message = input?.expr.case === "messageCreation" ? input.expr.value : undefined;
  const isBare =
    module === "" && !body.scope.isLibrary && !fieldNamed(message?.fields ?? [], "self");
  if (!base || !(STANDARD_MODULES.has(module) || (isBare && !declaredMeaning(body, name)))) {
    return undefined;
  }
  const isPack =
    message &&
    (message.fields.some((each) => base.fields.includes(each.name) && !isPositional(each.name)) ||
      !isConstruction(body, message.typeName));
  const fields = isPack ? message.fields : loneInput(input, base.fields);
  const field = (...spellings: string[]) =>
    spellings.map((each) => fieldNamed(fields, each)).find(Boolean);
  return { name, source, fields, field };
}

/** An input that is no message is the one operand, or else a variable that holds both. */
function loneInput(input: Source, names: readonly string[]): ball.FieldValuePair[] {
  if (!input) return [];
  const holdsPair = input.expr.case === "reference" && names[0] === "left";
  return holdsPair
    ? ["left", "right"].map((name) => pair(name, fieldAccess(input, name)))
    : [pair(names[0] ?? "value", input)];
}

export function lowerBaseCall(body: Body, call: BaseCall, isUsed: boolean): Expression {
  const { name, fields } = call;
  if (name === "paren" || name === "await") {
    return lowerUnchecked(body, call.field("value"), isUsed);
  }
  const statement = STATEMENT_FORMS.get(name);
  if (statement) {
    return body.collect((sink) => statement.lower(body, call, sink), statement.mayFallOut);
  }
  const form = FORMS.get(name);
  if (form) return form(body, call, isUsed);
  const route = routes().get(name);
  if (route) return lowerRoute(body, call, route, isUsed);
  const row = functionRows().get(name);
  if (!row) throw new BallError("compile", `the base function ${name} cannot be compiled`);
  const lowered = values(
    body,
    fields.map((each) => each.value),
  );
  return expand(
    body,
    row,
    fields.map((each, index) => ({ name: each.name, value: lowered[index] ?? NOTHING })),
  );
}

function lowerRoute(body: Body, call: BaseCall, route: Route, isUsed: boolean): Expression {
  const rest = [...call.fields];
  const take = (spellings: readonly string[]) => {
    const index = spellings
      .map((name) => rest.findIndex((each) => each.name === name))
      .find((each) => each >= 0);
    return index === undefined ? [] : rest.splice(index, 1).map((each) => each.value);
  };
  const [receiver] = take([...route.receiver, "value", "self"]);
  if (!route.arguments) return lowerUnchecked(body, fieldAccess(receiver, route.member));
  const seed = call.name === "list_reduce" ? take(["initial"]) : [];
  const listed = [...seed, ...route.arguments.flatMap(take)];
  // A method of the program's own may take more arguments than the built-in one.
  const known = baseFunction(call.name)?.fields ?? [];
  const isExtra = ({ name }: ball.FieldValuePair) => isPositional(name) || known.includes(name);
  const all = [...listed, ...rest.filter(isExtra).map((each) => each.value)];
  const written = [
    ...all.map((each, index) => ({ name: `arg${index}`, value: each })),
    ...rest.filter((each) => !isExtra(each)),
  ];
  const member = seed.length > 0 ? "fold" : isUsed ? route.member : route.member.replace(/#.*/, "");
  return lowerMemberCall(body, receiver, member, written);
}
