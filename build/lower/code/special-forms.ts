// The base functions that are syntax or operators, and so have no row in the library.
import { elementsOf, fieldAccess, pair, stringOf } from "../../../language/expressions.ts";
import type { Expression, Global } from "../ir.ts";
import {
  assign,
  boxed,
  concat,
  convert,
  isNull,
  literal,
  local,
  not,
  NOTHING,
  operation,
  raise,
  textOf,
  UNREACHED,
} from "../nodes.ts";
import { INT, withoutNull } from "../types.ts";
import { positional } from "../unit.ts";
import { lowerAssignment, lowerIncrement } from "./assignments.ts";
import type { BaseCall } from "./base-calls.ts";
import type { Body, Sink } from "./body.ts";
import {
  choose,
  conditional,
  lowerChoice,
  lowerSwitch,
  nullCoalesce,
  shortCircuit,
} from "./branches.ts";
import { lowerInvoke, lowerMemberCall } from "./calls.ts";
import { lowerList, lowerMap, lowerRecord, lowerSet, lowerTypedList } from "./collections.ts";
import { lowerRethrow, lowerTry } from "./errors.ts";
import { condition, effect, into, value, values } from "./expressions.ts";
import { emitReturn, lowerJump } from "./jumps.ts";
import { lowerGotoLabel, lowerLabeled, lowerLoop } from "./loops.ts";
import { callMember } from "./members.ts";
import { isSuper } from "./names.ts";
import { binary, equality, negation } from "./operators.ts";
import { typeTest } from "./type-tests.ts";

interface StatementForm {
  lower(body: Body, call: BaseCall, sink: Sink): void;
  /** A jump inside it may leave it without a value. */
  readonly mayFallOut?: boolean;
}

const named = <T>(names: string, form: T) => names.split(" ").map((name) => [name, form] as const);

/** The forms whose value comes from one of their parts. */
export const STATEMENT_FORMS = new Map<string, StatementForm>([
  ["if", { lower: (body, call, sink) => lowerChoice(body, call, (arm) => into(body, arm, sink)) }],
  ["switch", { lower: (...all) => lowerSwitch(...all), mayFallOut: true }],
  ["switch_expr", { lower: (...all) => lowerSwitch(...all) }],
  ["try", { lower: (...all) => lowerTry(...all) }],
  ["labeled", { lower: (...all) => lowerLabeled(...all), mayFallOut: true }],
  ["label", { lower: (...all) => lowerGotoLabel(...all) }],
  ...named<StatementForm>("paren await async", {
    lower: (body, call, sink) => into(body, call.field("value", "body"), sink),
  }),
]);

type Form = (body: Body, call: BaseCall, isUsed: boolean) => Expression;

const operands = (body: Body, call: BaseCall) =>
  values(body, [call.field("left", "arg0"), call.field("right", "arg1")]) as [
    Expression,
    Expression,
  ];
const operand = (body: Body, call: BaseCall) => value(body, call.field("value", "arg0"));

const OPERATORS = {
  add: "+",
  subtract: "-",
  multiply: "*",
  divide: "~/",
  divide_double: "/",
  modulo: "%",
  less_than: "<",
  lte: "<=",
  greater_than: ">",
  gte: ">=",
  bitwise_and: "&",
  bitwise_or: "|",
  bitwise_xor: "^",
  left_shift: "<<",
  right_shift: ">>",
  unsigned_right_shift: ">>>",
};

export const FORMS = new Map<string, Form>([
  ...Object.entries(OPERATORS).map(([name, symbol]): [string, Form] => [
    name,
    (body, call) => onSuper(body, call, symbol) ?? binary(body, symbol, ...operands(body, call)),
  ]),
  ["equals", lowerEquals],
  ["not_equals", (body, call) => not(lowerEquals(body, call))],
  ["negate", (body, call) => onSuper(body, call, "unary-") ?? negation(body, operand(body, call))],
  ["not", (body, call) => not(operand(body, call))],
  [
    "and",
    (body, call) =>
      shortCircuit(body, "and", condition(body, call.field("left")), () =>
        value(body, call.field("right")),
      ),
  ],
  [
    "or",
    (body, call) =>
      shortCircuit(body, "or", condition(body, call.field("left")), () =>
        value(body, call.field("right")),
      ),
  ],
  ["to_string", (body, call) => onSuper(body, call, "toString") ?? textOf(operand(body, call))],
  ...named<Form>("concat string_concat", (body, call) =>
    concat(
      ...body.sequence(
        ["left", "right"].map((side) => () => textOf(value(body, call.field(side)))),
      ),
    ),
  ),
  [
    "null_coalesce",
    (body, call) =>
      nullCoalesce(body, value(body, call.field("left")), () => value(body, call.field("right"))),
  ],
  ["null_check", (body, call) => nullCheck(operand(body, call))],
  ...named<Form>(
    "null_aware_access null_aware_call null_aware_cascade cascade null_aware_index",
    lowerOnTarget,
  ),
  ["is", (body, call) => typeTest(body, operand(body, call), stringOf(call.field("type")))],
  [
    "is_not",
    (body, call) => not(typeTest(body, operand(body, call), stringOf(call.field("type")))),
  ],
  ["as", operand],
  [
    "invoke",
    (body, call) =>
      lowerInvoke(
        body,
        call.field("callee"),
        call.fields.filter(({ name }) => name !== "callee"),
      ),
  ],

  ...named<Form>("assign compound_assign", (...all) => lowerAssignment(...all)),
  ["index_assign", lowerIndexAssignment],
  ...named<Form>("pre_increment pre_decrement post_increment post_decrement", (...all) =>
    lowerIncrement(...all),
  ),

  ...named<Form>("for for_in dart_await_for while do_while", (body, call) => {
    lowerLoop(body, call);
    return NOTHING;
  }),
  ...named<Form>("break continue goto", (body, call) =>
    lowerJump(body, call.name, stringOf(call.field("label"))),
  ),
  ["return", lowerReturn],
  ["throw", (body, call) => body.leave({ kind: "throw", value: boxed(operand(body, call)) })],
  ["rethrow", (body) => lowerRethrow(body)],
  ["assert", lowerAssert],
  ...named<Form>("yield yield_each", lowerYield),

  ["typed_list", (body, call) => lowerTypedList(body, call)],
  ["set_create", (body, call) => lowerSet(body, call)],
  ["map_create", (body, call) => lowerMap(body, call)],
  ["record", (body, call) => lowerRecord(body, call)],
  ...named<Form>("spread null_spread collection_if collection_for", (body, call) =>
    lowerList(body, [call.source]),
  ),
  ["mutex_create", lowerMutex],
]);

/** `super + x` and `super.toString()` arrive as base calls too, and must skip the own member. */
function onSuper(body: Body, call: BaseCall, member: string): Expression | undefined {
  const [receiver, right] = [call.field("left", "value"), call.field("right")];
  return isSuper(body, receiver)
    ? lowerMemberCall(body, receiver, member, right ? [pair("arg0", right)] : [])
    : undefined;
}

function lowerEquals(body: Body, call: BaseCall): Expression {
  return onSuper(body, call, "==") ?? equality(body, ...operands(body, call));
}

function nullCheck(checked: Expression): Expression {
  if (checked.type.kind !== "dynamic") return checked;
  const type = withoutNull(checked.type);
  return convert(type.kind === "dynamic" ? operation("notNull", checked) : checked, type);
}

/** The forms that evaluate `target` once, and may skip the rest when it is null. */
function lowerOnTarget(body: Body, call: BaseCall): Expression {
  const target = body.hold(value(body, call.field("target")), "target");
  const rest = () => {
    const object = body.embed(target);
    const sections = call.field("sections");
    if (call.name.endsWith("cascade")) {
      body.declare("__cascade_self__", target);
      for (const each of elementsOf(sections) ?? [sections]) effect(body, each);
      return target;
    }
    if (call.name === "null_aware_index") {
      return lowerMemberCall(body, object, "[]", [pair("arg0", call.field("index"))]);
    }
    if (call.name === "null_aware_access") {
      return value(body, fieldAccess(object, stringOf(call.field("field")) ?? ""));
    }
    const written = call.fields.filter(({ name }) => name !== "target" && name !== "method");
    return lowerMemberCall(body, object, stringOf(call.field("method")) ?? "", written);
  };
  const mayBeSkipped = call.name !== "cascade" && target.type.kind === "dynamic";
  return mayBeSkipped ? conditional(body, isNull(target), () => NOTHING, rest) : body.scoped(rest);
}

function lowerIndexAssignment(body: Body, call: BaseCall): Expression {
  const parts = ["target", "index", "value"].map((name) =>
    body.hold(value(body, call.field(name))),
  );
  const [target = NOTHING, index = NOTHING, stored = NOTHING] = parts;
  body.discard(callMember(body, target, "[]=", positional(index, stored)));
  return stored;
}

function lowerReturn(body: Body, call: BaseCall): Expression {
  into(body, call.field("value"), (result) => emitReturn(body, result));
  body.emit({ kind: "return" });
  return UNREACHED;
}

function lowerAssert(body: Body, call: BaseCall): Expression {
  const fail = () => body.emit(raise("AssertionError", value(body, call.field("message"))));
  choose(body, not(condition(body, call.field("condition"))), fail, () => {});
  return NOTHING;
}

function lowerYield(body: Body, call: BaseCall): Expression {
  const produced = value(body, call.field("value", "iterable", "expression"));
  if (!body.yielded) return produced;
  body.discard(
    callMember(
      body,
      local(body.yielded),
      call.name === "yield" ? "add" : "addAll",
      positional(produced),
    ),
  );
  return NOTHING;
}

/** Handles count from 0. */
function lowerMutex(body: Body): Expression {
  const { globals } = body.unit;
  const name = "mutex count";
  const counter: Global = globals.find((each) => each.name === name) ?? {
    ...{ name, type: INT, declared: INT, initial: literal(0n) },
    ...{ isPublic: false, isFinal: false, doc: undefined, owner: undefined },
  };
  if (!globals.includes(counter)) globals.push(counter);
  const place = { kind: "global", type: INT, global: counter } as const;
  const handle = body.hold(place, "mutex");
  body.emit(assign(place, operation("intAdd", handle, literal(1n))));
  return handle;
}
