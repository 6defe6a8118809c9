// Assignment, compound assignment and the increments.
import { stringOf } from "../../../language/expressions.ts";
import { equals } from "@bufbuild/protobuf";
import { ExpressionSchema } from "../../../proto/schema.ts";
import type { Expression } from "../ir.ts";
import { literal, NOTHING, raise } from "../nodes.ts";
import { positional } from "../unit.ts";
import { type BaseCall, baseCallOf, lowerBaseCall } from "./base-calls.ts";
import type { Body } from "./body.ts";
import { nullCoalesce } from "./branches.ts";
import { type Source, value } from "./expressions.ts";
import { callMember, getMember, setMember } from "./members.ts";
import { namedTarget, qualifiedMeaning, type Target } from "./names.ts";
import { binary } from "./operators.ts";

// The encoder assigns the result of these back to the variable that they change in place.
const MUTATORS = new Set(["list_push", "list_insert", "list_sort", "list_clear", "list_concat"]);

/** What an assignment evaluates first, and the place that those values name. */
function targetOf(
  body: Body,
  source: Source,
): { parts: Source[]; at(values: Expression[]): Target } {
  const named = namedTarget(body, source);
  if (named) return { parts: [], at: () => named };
  if (source?.expr.case === "fieldAccess") {
    const { object, field } = source.expr.value;
    const at = ([receiver = NOTHING]: Expression[]): Target => ({
      read: () => getMember(body, receiver, field),
      write: (stored) => setMember(body, receiver, field, stored),
    });
    return { parts: [object], at };
  }
  const call = baseCallOf(body, source);
  if (call?.name === "paren") return targetOf(body, call.field("value"));
  if (call?.name === "index" || call?.name === "null_aware_index") {
    const object = call.field("target");
    const at = ([receiver = NOTHING, index = NOTHING]: Expression[]): Target => {
      const send = (name: string, ...rest: Expression[]) =>
        qualifiedMeaning(body, object, name)?.call(positional(index, ...rest)) ??
        callMember(body, receiver, name, positional(index, ...rest));
      return { read: () => send("[]"), write: (stored) => body.discard(send("[]=", stored)) };
    };
    return { parts: [object, call.field("index")], at };
  }
  const refuse = () =>
    body.leave(raise("UnsupportedError", "this expression cannot be assigned to"));
  return { parts: [], at: () => ({ read: refuse, write: refuse }) };
}

/** A place whose object and index have been evaluated, to be read and then written. */
function settledTarget(body: Body, source: Source): Target {
  const { parts, at } = targetOf(body, source);
  return at(parts.map((part) => body.hold(value(body, part))));
}

function store(body: Body, target: Target, stored: Expression, isUsed: boolean): Expression {
  const result = isUsed ? body.hold(stored) : stored;
  target.write(result);
  return isUsed ? result : NOTHING;
}

export function lowerAssignment(body: Body, call: BaseCall, isUsed: boolean): Expression {
  const [place, source] = [call.field("target"), call.field("value")];
  const operator = (stringOf(call.field("op")) || "=").replace(/=$/, "");
  const right = () => value(body, source);
  if (operator === "") {
    const mutation = baseCallOf(body, source);
    const mutated = mutation && MUTATORS.has(mutation.name) ? mutation.field("list") : undefined;
    if (mutation && mutated && place && equals(ExpressionSchema, mutated, place)) {
      return lowerBaseCall(body, mutation, false);
    }
    const { parts, at } = targetOf(body, place);
    const lowered = body.sequence([...parts.map((part) => () => value(body, part)), right]);
    const stored = lowered.pop() ?? NOTHING;
    return store(
      body,
      at(isUsed ? lowered.map((each) => body.hold(each)) : lowered),
      stored,
      isUsed,
    );
  }
  const target = settledTarget(body, place);
  if (operator === "??") {
    return nullCoalesce(body, target.read(), () => store(body, target, right(), true));
  }
  const [left = NOTHING, operand = NOTHING] = body.sequence([() => target.read(), right]);
  return store(body, target, body.operand(binary(body, operator, left, operand)), isUsed);
}

export function lowerIncrement(body: Body, call: BaseCall, isUsed: boolean): Expression {
  const target = settledTarget(body, call.field("value"));
  const givesOld = isUsed && call.name.startsWith("post");
  const old = givesOld ? body.hold(target.read(), "old") : target.read();
  const changed = body.operand(
    binary(body, call.name.endsWith("increment") ? "+" : "-", old, literal(1n)),
  );
  const result = store(body, target, changed, isUsed && !givesOld);
  return givesOld ? old : result;
}
