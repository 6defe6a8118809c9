// Lambdas, and the closures that the lowering makes itself.
import { isGenerator, parametersOf, typeParametersOf } from "../../../language/metadata.ts";
import type * as ball from "../../../proto/schema.ts";
import { Slot } from "../inference.ts";
import type { Block, ClosureParameter, Expression, Variable } from "../ir.ts";
import {
  assign,
  list,
  literal,
  local,
  map,
  not,
  NOTHING,
  operation,
  variableOf,
} from "../nodes.ts";
import { sourceExpression } from "../source-text.ts";
import { guessOf } from "../type-text.ts";
import { DYNAMIC, FUNCTION } from "../types.ts";
import type { Argument, Routine } from "../unit.ts";
import { forEachExpression, forEachStatement } from "../walk.ts";
import { Body } from "./body.ts";
import { conditional } from "./branches.ts";
import { effect, into, value } from "./expressions.ts";
import { finish } from "./finish.ts";
import { emitReturn } from "./jumps.ts";
import { someOf } from "./type-tests.ts";

const parameterOf = (name: string, isNamed = false, hasDefault = false): ClosureParameter => ({
  variable: variableOf(name, DYNAMIC),
  isNamed,
  hasDefault,
});

const CLOSURE_RESULT = "closure result";

interface ClosureOptions {
  readonly name?: string;
  readonly typeParameters?: readonly string[];
}

function emitClosure(
  body: Body,
  parameters: ClosureParameter[],
  lower: (inner: Body) => void,
  options: ClosureOptions = {},
): Variable {
  const typeParameters = [...body.typeParameters, ...(options.typeParameters ?? [])];
  const inner = new Body(body.unit, { ...body.options, typeParameters }, body);
  inner.result = new Slot(body.unit.facts, CLOSURE_RESULT, DYNAMIC);
  inner.input = body.input;
  lower(inner);
  const statements = finish(inner);
  const captures = capturesOf(statements, parameters);
  for (const each of captures) {
    const slot = body.slots.get(each);
    if (slot) body.unit.facts.note(slot.key, "captured");
  }
  const variable = variableOf(options.name ?? "callback", FUNCTION);
  body.emit({ kind: "closure", variable, parameters, captures, body: statements });
  return variable;
}

function capturesOf(statements: Block, parameters: readonly ClosureParameter[]): Variable[] {
  const used = new Set<Variable>();
  forEachExpression(statements, (node) => node.kind === "local" && used.add(node.variable));
  forEachStatement(statements, (node) => {
    if ("variable" in node) used.delete(node.variable);
    if (node.kind === "try" && node.catch) used.delete(node.catch.variable);
    if (node.kind === "closure") for (const { variable } of node.parameters) used.delete(variable);
  });
  for (const { variable } of parameters) used.delete(variable);
  return [...used];
}

/** A closure that gives what `compute` makes of its parameters. */
export function closureOf(
  body: Body,
  names: readonly string[],
  compute: (inner: Body, values: Expression[]) => Expression,
): Expression {
  const parameters = names.map((name) => parameterOf(name));
  const lower = (inner: Body) =>
    emitReturn(
      inner,
      inner.operand(
        compute(
          inner,
          parameters.map((each) => local(each.variable)),
        ),
      ),
    );
  return local(emitClosure(body, parameters, lower));
}

const orDefault = (body: Body, { variable }: ClosureParameter, fallback: () => Expression) =>
  conditional(body, operation("isAbsent", local(variable)), fallback, () => local(variable));

/** A routine as a function value. */
export function tearOff(
  body: Body,
  routine: Routine,
  call: (inner: Body, values: Argument[]) => Expression,
): Expression {
  const own = routine.parameters.filter(
    ({ takes }) => takes === "one" || routine.parameters.length === 1,
  );
  const parameters = own.map((each) =>
    parameterOf(each.name, each.isNamed, each.default !== undefined),
  );
  const lower = (inner: Body) => {
    const values = parameters.map((parameter, index) => {
      const { name, position, default: fallback } = own[index] ?? {};
      return {
        name: position === undefined ? (name ?? "") : `arg${position}`,
        value: fallback
          ? inner.share(orDefault(inner, parameter, fallback))
          : local(parameter.variable),
      };
    });
    emitReturn(inner, inner.operand(call(inner, values)));
  };
  return local(emitClosure(body, parameters, lower, { name: `${routine.procedure.name}Function` }));
}

/** Lowers a function's own body. A generator collects what it yields, and returns that. */
export function lowerFunctionBody(body: Body, definition: ball.FunctionDefinition): void {
  if (isGenerator(definition)) {
    const type = body.result?.type.kind === "list" ? body.result.type : undefined;
    body.yielded = body.temporary(list([], type), "yielded");
    effect(body, definition.body);
    emitReturn(body, NOTHING);
  } else {
    const hasValue = body.result !== undefined && body.result.type.kind !== "void";
    const sink = hasValue ? (result: Expression) => emitReturn(body, result) : undefined;
    if (body.result?.key === CLOSURE_RESULT) body.lastValue = sink;
    into(body, definition.body, sink);
  }
}

export const lowerLambda = (body: Body, definition: ball.FunctionDefinition): Expression =>
  local(emitLambda(body, definition));

function emitLambda(body: Body, definition: ball.FunctionDefinition, name?: string): Variable {
  const written = parametersOf(definition).sort((a, b) => Number(a.isNamed) - Number(b.isNamed));
  const subject = body.subject("lambda");
  const implicit = written.length === 0 ? inputParameters(body, subject) : [];
  const parameters = written.map((each) =>
    parameterOf(each.name, each.isNamed, each.default !== undefined),
  );
  const lower = (inner: Body) => {
    for (const [index, parameter] of parameters.entries()) {
      const { name = "", type, default: text } = written[index] ?? {};
      const guess = guessOf(inner.unit, type, inner.typeParameters);
      if (text === undefined) inner.adopt(parameter.variable, guess);
      else {
        inner.declare(
          name,
          orDefault(inner, parameter, () => value(inner, sourceExpression(text))),
          guess,
        );
      }
    }
    bindInput(
      inner,
      subject,
      written.map((each) => each.name),
      implicit,
    );
    lowerFunctionBody(inner, definition);
  };
  return emitClosure(body, [...parameters, ...implicit], lower, {
    name,
    typeParameters: typeParametersOf(definition),
  });
}

// What a callback that takes its two arguments as one `input` may call them.
const PAIR_NAMES = [
  ["arg0", "left", "a"],
  ["arg1", "right", "b"],
];

/** A lambda with no parameters that reads `input` takes it whole, or in the parts that it reads. */
function inputParameters({ unit: { facts } }: Body, subject: string): ClosureParameter[] {
  if (!facts.has(subject, "reads input")) return [];
  const parts = facts.about(`${subject} input`);
  return [
    parameterOf("input", false, true),
    ...(parts.length > 0 ? [parameterOf("second", false, true)] : []),
    ...parts.map((part) => parameterOf(part, true, true)),
  ];
}

function bindInput(
  inner: Body,
  subject: string,
  names: readonly string[],
  [first, second, ...named]: ClosureParameter[],
): void {
  const { facts } = inner.unit;
  const outer = inner.input;
  const own = names.map((name) => [name, inner.lookUp(name)] as const);
  let whole = first && orDefault(inner, first, () => outer?.() ?? NOTHING);
  if (first && second && whole) {
    const lone = whole;
    const given = (parameter: ClosureParameter | undefined) =>
      parameter ? orDefault(inner, parameter, () => NOTHING) : NOTHING;
    const part = (parameter: ClosureParameter) =>
      orDefault(inner, parameter, () =>
        given(
          [first, second][PAIR_NAMES.findIndex((each) => each.includes(parameter.variable.name))],
        ),
      );
    const isPack = someOf(
      inner,
      [second, ...named].map(
        ({ variable }) =>
          () =>
            not(operation("isAbsent", local(variable))),
      ),
    );
    whole = conditional(
      inner,
      isPack,
      () => map(named.map((each) => [literal(each.variable.name), part(each)])),
      () => lone,
    );
  }
  const held = whole && inner.hold(whole, "input");
  inner.input = (part) => {
    if (own.length > 0) {
      return packOf(
        own.map(([name, binding]) => ({ name, value: binding?.read() ?? NOTHING })),
        part,
      );
    }
    facts.note(subject, "reads input");
    if (part !== undefined) facts.note(`${subject} input`, part);
    return held ?? NOTHING;
  };
}

/** Parameters as the `input` that they were unpacked from; `read` is the part that is wanted. */
export function packOf(parameters: readonly Argument[], read?: string): Expression {
  const [only] = parameters;
  if (only && parameters.length === 1 && read !== only.name && read !== "arg0") return only.value;
  return map(
    parameters.flatMap(({ name, value: part }, index) => [
      [literal(name), part] as const,
      [literal(`arg${index}`), part] as const,
    ]),
  );
}

/** `let name = lambda`. The name is in scope inside the lambda, so that it can call itself. */
export function declareFunction(
  body: Body,
  name: string,
  definition: ball.FunctionDefinition,
): void {
  const { facts } = body.unit;
  const slot = new Slot(facts, body.subject(name), FUNCTION, false);
  const isShadowing =
    body.lookUp(name) !== undefined && definition.metadata?.kind !== "local_function";
  if (isShadowing) {
    return void body.declare(name, lowerLambda(body, definition), undefined, slot.key);
  }
  if (facts.has(slot.key, "reassigned") || slot.type.kind !== "function") {
    const variable = body.variable(name, slot);
    const declared = variable.isReassigned
      ? variable
      : { ...variable, isReassigned: true, isShared: true };
    body.emit({ kind: "declare", variable: declared });
    body.bind(declared, slot);
    return body.emit(assign(local(declared), lowerLambda(body, definition)));
  }
  const recursion = () => {
    facts.note(slot.key, "reassigned");
    facts.note(slot.key, "captured");
    return local(variableOf(name, FUNCTION));
  };
  body.scope.names.set(name, { read: recursion });
  body.bind(emitLambda(body, definition, name), slot);
}
