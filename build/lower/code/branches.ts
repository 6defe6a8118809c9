// `if`, `switch`, and the operators that may skip their right side.
import {
  block,
  elementsOf,
  fieldNamed,
  statementOf,
  stringOf,
} from "../../../language/expressions.ts";
import type * as ball from "../../../proto/schema.ts";
import type { Expression } from "../ir.ts";
import {
  assign,
  concat,
  convert,
  isConstant,
  isNull,
  literal,
  local,
  not,
  NOTHING,
  operation,
  raise,
  textOf,
  when,
} from "../nodes.ts";
import { BOOL, hintOf, withoutNull } from "../types.ts";
import { type BaseCall, baseCallOf } from "./base-calls.ts";
import type { Body, Sink } from "./body.ts";
import { condition, into, type Source, value } from "./expressions.ts";
import { type Frame, inBlock, jumpTo, targetsOf } from "./jumps.ts";
import { anyOf, declareBindings, type Match, matchCase } from "./patterns.ts";

/** `left && right` or `left || right`, where the right side may need statements. */
export function shortCircuit(
  body: Body,
  kind: "and" | "or",
  left: Expression,
  lowerRight: () => Expression,
): Expression {
  const isAnd = kind === "and";
  if (isConstant(left, !isAnd)) return left;
  if (isConstant(left, isAnd)) return convert(lowerRight(), BOOL);
  const { statements, value: right } = body.capture(() => convert(lowerRight(), BOOL));
  if (statements.every((each) => each.kind === "closure")) {
    body.append(statements);
    return isConstant(right, isAnd) ? left : body.operand({ kind, type: BOOL, left, right });
  }
  const result = local(body.temporary(left, "isMet", true));
  body.emit(when(isAnd ? result : not(result), [...statements, assign(result, right)]));
  return result;
}

export function choose(
  body: Body,
  test: Expression,
  then: () => void,
  otherwise: () => void,
): void {
  if (test.kind === "literal") body.scoped(test.value ? then : otherwise);
  else body.emit(when(test, body.block(then), body.block(otherwise)));
}

export const conditional = (
  body: Body,
  test: Expression,
  then: () => Expression,
  otherwise: () => Expression,
): Expression =>
  body.collect((sink) =>
    choose(
      body,
      test,
      () => body.deliver(then(), sink),
      () => body.deliver(otherwise(), sink),
    ),
  );

export function nullCoalesce(
  body: Body,
  left: Expression,
  lowerRight: () => Expression,
): Expression {
  if (left.type.kind !== "dynamic") return left;
  if (hintOf(left.type)?.kind === "null" && left.kind === "literal") return lowerRight();
  const held = body.share(left);
  const present = () => convert(held, withoutNull(held.type));
  return conditional(body, isNull(held), lowerRight, present);
}

/** Runs the arm of an `if` or `collection_if` that its condition or pattern picks. */
export function lowerChoice(body: Body, call: BaseCall, arm: (source: Source) => void): void {
  const [then, otherwise] = [() => arm(call.field("then")), () => arm(call.field("else"))];
  const [pattern, text] = [call.field("case_pattern_expr"), stringOf(call.field("case_pattern"))];
  if (!pattern && !text) {
    return choose(body, condition(body, call.field("condition")), then, otherwise);
  }
  const subject = body.hold(value(body, call.field("condition")), "subject");
  const match = matchCase(body, subject, {
    pattern,
    text,
    guard: call.field("guard"),
    hasGuardInText: true,
  });
  const matched = () => {
    declareBindings(body, match);
    then();
  };
  choose(body, match.test(), matched, otherwise);
}

interface Arm {
  readonly match: Match;
  readonly isDefault: boolean;
  readonly labels: readonly string[];
  readonly source: Source;
}

export function lowerSwitch(body: Body, call: BaseCall, sink: Sink): void {
  const isExpression = call.name === "switch_expr";
  const subject = body.hold(value(body, call.field("subject")), "subject");
  const arms = armsOf(body, subject, elementsOf(call.field("cases")) ?? [], isExpression);
  const noMatch = () =>
    isExpression
      ? body.emit(raise("StateError", concat(literal("no case matches "), textOf(subject))))
      : body.deliver(NOTHING, sink);
  const run = (arm: Arm) => {
    declareBindings(body, arm.match);
    into(body, isExpression ? arm.source : withoutFinalBreak(body, arm.source), sink);
  };
  if (isExpression) return chain(body, arms, (arm) => arm.match.test(), run, noMatch);

  const leave = targetsOf("break", [], (frame) => jumpTo(body, frame, "break"));
  if (arms.every(({ labels }) => labels.length === 0)) {
    return inBlock(body, { targets: new Map(leave) }, () =>
      chain(body, arms, (arm) => arm.match.test(), run, noMatch),
    );
  }
  // `continue` with a case's label picks another arm, and runs the switch again.
  const current = local(body.temporary(literal(-1n), "arm", true));
  const numberOf = (arm: Arm) => literal(BigInt(arms.indexOf(arm)));
  const pick = (arm: Arm) => body.emit(assign(current, numberOf(arm)));
  const restarts = arms.flatMap((arm) => {
    const restart = (frame: Frame) => {
      pick(arm);
      jumpTo(body, frame, "continue");
    };
    return targetsOf("continue", arm.labels, restart, false);
  });
  chain(
    body,
    arms,
    (arm) => arm.match.test(),
    pick,
    () => {},
  );
  inBlock(body, { targets: new Map([...leave, ...restarts]) }, () =>
    chain(body, arms, (arm) => operation("intEquals", current, numberOf(arm)), run, noMatch),
  );
}

/** An `if` for each item, each in the `else` of the one before. */
export function chain<T>(
  body: Body,
  items: readonly T[],
  test: (item: T) => Expression,
  run: (item: T) => void,
  last: () => void,
): void {
  const from = (index: number): void => {
    const item = items[index];
    if (item === undefined) last();
    else {
      choose(
        body,
        test(item),
        () => run(item),
        () => from(index + 1),
      );
    }
  };
  from(0);
}

/** The cases, with each empty one joined to the next, and the default last. */
function armsOf(
  body: Body,
  subject: Expression,
  cases: readonly ball.Expression[],
  isExpression: boolean,
): Arm[] {
  const arms: Arm[] = [];
  let sharing: Arm[] = [];
  for (const [index, { expr }] of cases.entries()) {
    const field = (name: string) =>
      expr.case === "messageCreation" ? fieldNamed(expr.value.fields, name) : undefined;
    const flag = field("is_default")?.expr;
    const isDefault = flag?.case === "literal" && flag.value.value.value === true;
    const written = {
      pattern: field("pattern_expr"),
      constant: field("value"),
      text: stringOf(field("pattern")),
    };
    const match = matchCase(body, subject, { ...(!isDefault && written), guard: field("guard") });
    const label = stringOf(field("label"));
    const source = field("body");
    sharing.push({ match, isDefault, labels: label ? [label] : [], source });
    if (!isExpression && isEmpty(source) && index < cases.length - 1) continue;
    arms.push({
      match: anyOf(
        body,
        sharing.map((each) => each.match),
      ),
      isDefault: sharing.some((each) => each.isDefault),
      labels: sharing.flatMap((each) => each.labels),
      source,
    });
    sharing = [];
  }
  return arms.sort((a, b) => Number(a.isDefault) - Number(b.isDefault));
}

const isEmpty = (source: Source) =>
  !source ||
  (source.expr.case === "block" &&
    source.expr.value.statements.length === 0 &&
    !source.expr.value.result);

/** A case that ends in `break` needs no jump. */
function withoutFinalBreak(body: Body, source: Source): Source {
  const call = baseCallOf(body, source);
  if (call?.name === "break" && !stringOf(call.field("label"))) return undefined;
  if (source?.expr.case !== "block") return source;
  const { statements, result } = source.expr.value;
  if (result) return block(statements, withoutFinalBreak(body, result));
  const last = statements.at(-1)?.stmt;
  if (last?.case !== "expression") return source;
  const rest = withoutFinalBreak(body, last.value);
  return block([
    ...statements.slice(0, -1),
    ...(rest ? [statementOf({ case: "expression", value: rest })] : []),
  ]);
}
