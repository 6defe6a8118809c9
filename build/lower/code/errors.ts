// `try`, with its clauses as type tests in one catch.
import { elementsOf, fieldNamed, stringOf } from "../../../language/expressions.ts";
import type { Expression, Statement, Variable } from "../ir.ts";
import {
  assign,
  literal,
  local,
  not,
  NOTHING,
  operation,
  raise,
  TRUE,
  variableOf,
  when,
} from "../nodes.ts";
import { DYNAMIC, INT } from "../types.ts";
import type { BaseCall } from "./base-calls.ts";
import type { Body, Sink } from "./body.ts";
import { chain } from "./branches.ts";
import { effect, into, type Source } from "./expressions.ts";
import { type Frame, inBlock, jumpTo } from "./jumps.ts";
import { narrowed, typeTest } from "./type-tests.ts";

// Traces differ between targets, and a program's output must not.
const STACK_TRACE = "#0      <stack trace>";

export function lowerTry(body: Body, call: BaseCall, sink: Sink): void {
  const attempt = body.block(() => into(body, call.field("body"), sink));
  const clauses = elementsOf(call.field("catches")) ?? [];
  const handler = clauses.length > 0 ? lowerCatches(body, clauses, sink) : undefined;
  if (call.field("finally")) {
    lowerFinally(body, { kind: "try", body: attempt, catch: handler }, call.field("finally"));
  } else body.append(handler ? [{ kind: "try", body: attempt, catch: handler }] : attempt);
}

function lowerCatches(body: Body, clauses: readonly Source[], sink: Sink) {
  const variable = variableOf("error", DYNAMIC);
  const fields = clauses.map((each) =>
    each?.expr.case === "messageCreation" ? each.expr.value.fields : [],
  );
  body.caught.push(variable);
  const statements = body.block(() =>
    chain(
      body,
      fields.map((each) => ({
        text: (name: string) => stringOf(fieldNamed(each, name)),
        source: fieldNamed(each, "body"),
      })),
      ({ text }) => (text("type") ? typeTest(body, local(variable), text("type")) : TRUE),
      ({ text, source }) => {
        const [name, trace] = [text("variable"), text("stack_trace")];
        if (name) body.declare(name, narrowed(body, local(variable), text("type")));
        if (trace) body.declare(trace, literal(STACK_TRACE));
        into(body, source, sink);
      },
      () => body.emit({ kind: "rethrow", variable }),
    ),
  );
  body.caught.pop();
  return { variable, body: statements };
}

/**
 * C# lets no jump leave a `finally`. One that would records its number and throws, which also
 * cancels whatever was leaving the `try`; it is made once that throw has been caught outside.
 */
function lowerFinally(
  body: Body,
  attempt: Extract<Statement, { kind: "try" }>,
  source: Source,
): void {
  const number = variableOf("jump", INT, true);
  const jumps: (() => void)[] = [];
  const kept: Variable[] = [];
  let own: Frame;
  const postpone = (jump: () => void, variable?: Variable) => {
    if (variable) kept.push(variable);
    body.emit(assign(local(number), literal(BigInt(jumps.push(jump)))));
    jumpTo(body, own, "break");
  };
  const cleanup = body.block(() =>
    inBlock(body, { postpone }, (frame) => {
      own = frame;
      effect(body, source);
    }),
  );
  if (jumps.length === 0) return body.emit({ ...attempt, finally: cleanup });

  const isJump = (index: number) => operation("intEquals", local(number), literal(BigInt(index)));
  const variable = variableOf("error", DYNAMIC);
  body.emit(
    { kind: "declare", variable: number, value: literal(0n) },
    ...kept.map((each): Statement => ({ kind: "declare", variable: each })),
    {
      kind: "try",
      body: [
        {
          ...attempt,
          finally: [...cleanup, when(not(isJump(0)), [{ kind: "throw", value: NOTHING }])],
        },
      ],
      catch: { variable, body: [when(isJump(0), [{ kind: "rethrow", variable }])] },
    },
  );
  for (const [index, jump] of jumps.entries()) body.emit(when(isJump(index + 1), body.block(jump)));
}

export function lowerRethrow(body: Body): Expression {
  const variable = body.caught.at(-1);
  return body.leave(
    variable ? { kind: "rethrow", variable } : raise("StateError", "rethrow outside a catch"),
  );
}
