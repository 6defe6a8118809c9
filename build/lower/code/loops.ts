// Loops and labels.
import { elementsOf, stringOf } from "../../../language/expressions.ts";
import { textOf } from "../../../language/metadata.ts";
import { parseLoopStart, parsePattern } from "../../../language/source/parse.ts";
import { Slot, trusted } from "../inference.ts";
import type { Expression, Statement, Variable } from "../ir.ts";
import {
  assign,
  FALSE,
  isConstant,
  local,
  not,
  NOTHING,
  raise,
  TRUE,
  variableOf,
  when,
} from "../nodes.ts";
import { guessOf } from "../type-text.ts";
import { DYNAMIC, INT } from "../types.ts";
import { operandsOf } from "../walk.ts";
import { type BaseCall, baseCallOf } from "./base-calls.ts";
import type { Body, Sink } from "./body.ts";
import { choose } from "./branches.ts";
import { listOfElements } from "./collections.ts";
import { condition, effect, into, lowerStatements, type Source, value } from "./expressions.ts";
import { type Frame, inBlock, inLoop, isFlagDeclaration, jumpTo, targetsOf } from "./jumps.ts";
import { declareBindings, matchCase } from "./patterns.ts";

/** A loop's labels, and what each pass does with its body. */
interface Pass {
  readonly labels: readonly string[];
  run(source: Source): void;
}

const LOOPS = new Set(["for", "for_in", "dart_await_for", "while", "do_while"]);

export function lowerLoop(
  body: Body,
  call: BaseCall,
  pass: Pass = { labels: [], run: (source) => effect(body, source) },
): void {
  body.scoped(() => {
    if (call.field("iterable")) lowerForIn(body, call, pass);
    else if (call.name === "do_while") lowerDoWhile(body, call, pass);
    else lowerFor(body, call, pass);
  });
}

const jumps = (
  body: Body,
  keyword: string,
  labels: readonly string[],
  kind: "break" | "continue",
) => targetsOf(keyword, labels, (frame: Frame) => jumpTo(body, frame, kind));

const loopTargets = (body: Body, labels: readonly string[]) => ({
  targets: new Map([
    ...jumps(body, "break", labels, "break"),
    ...jumps(body, "continue", labels, "continue"),
  ]),
});

/** Runs the body so that `continue` goes on with what follows it in the same pass. */
const runBeforeStep = (body: Body, call: BaseCall, { labels, run }: Pass) =>
  inBlock(body, { targets: new Map(jumps(body, "continue", labels, "break")) }, () =>
    run(call.field("body")),
  );

const leaveUnless = (test: Expression): Statement[] =>
  isConstant(test, true) ? [] : [when(not(test), [{ kind: "break" }])];

/** A loop that starts by leaving unless a condition holds has that as its own. */
function whileLoop(inner: Statement[]): Statement {
  const start = inner.findIndex((each) => !isFlagDeclaration(each));
  const [flags, first] = [inner.slice(0, start), inner[start]];
  const isTest = first?.kind === "if" && first.else.length === 0 && first.then[0]?.kind === "break";
  if (!isTest || !readsAnything(first.condition)) return { kind: "while", body: inner };
  return {
    kind: "while",
    condition: not(first.condition),
    body: [...flags, ...inner.slice(start + 1)],
  };
}

const readsAnything = (node: Expression): boolean =>
  node.kind === "global"
    ? !node.global.isFinal
    : /^(local|field|call)/.test(node.kind) || operandsOf(node).some(readsAnything);

function lowerDoWhile(body: Body, call: BaseCall, pass: Pass): void {
  const lower = () => {
    runBeforeStep(body, call, pass);
    body.append(leaveUnless(condition(body, call.field("condition"))));
  };
  inLoop(body, loopTargets(body, pass.labels), lower, (inner) => ({ kind: "while", body: inner }));
}

function lowerFor(body: Body, call: BaseCall, pass: Pass): void {
  const text = stringOf(call.field("init"));
  const start = text?.trim() ? parseLoopStart(text) : call.field("init");
  if (lowerCount(body, call, start, pass)) return;
  if (start?.expr.case === "block") lowerStatements(body, start.expr.value);
  effects(body, start?.expr.case === "block" ? start.expr.value.result : start);

  // A closure keeps its own pass's variables, so each pass declares them anew from these.
  const shared = [...body.scope.names.values()].flatMap(({ variable, slot }) =>
    variable?.isShared && slot
      ? [{ variable, slot, next: local(body.temporary(local(variable), variable.name, true)) }]
      : [],
  );
  const update = call.field("update");
  const hasStarted =
    shared.length > 0 ? local(body.temporary(FALSE, "hasStarted", true)) : undefined;
  const lower = () => {
    const copies = shared.map(({ variable, slot, next }) => {
      const copy: Variable = { ...variable };
      body.emit({ kind: "declare", variable: copy, value: next });
      body.bind(copy, slot);
      return assign(next, local(copy));
    });
    if (hasStarted) {
      body.emit(
        when(
          hasStarted,
          body.block(() => effects(body, update)),
        ),
        assign(hasStarted, TRUE),
      );
    }
    if (call.field("condition")) body.append(leaveUnless(condition(body, call.field("condition"))));
    if (!update && !hasStarted) return pass.run(call.field("body"));
    runBeforeStep(body, call, pass);
    if (hasStarted) body.append(copies);
    else effects(body, update);
  };
  inLoop(body, loopTargets(body, pass.labels), lower, whileLoop);
}

function effects(body: Body, source: Source): void {
  for (const each of elementsOf(source) ?? [source]) effect(body, each);
}

const isReference = (source: Source, name: string) =>
  source?.expr.case === "reference" && source.expr.value.name === name;
const isOne = (source: Source) =>
  source?.expr.case === "literal" && source.expr.value.value.value === 1n;

function isIncrement(body: Body, source: Source, name: string): boolean {
  const call = baseCallOf(body, source);
  if (call?.name.endsWith("_increment")) return isReference(call.field("value"), name);
  if (call?.name !== "assign" || !isReference(call.field("target"), name)) return false;
  const operator = stringOf(call.field("op")) || "=";
  if (operator !== "=") return operator === "+=" && isOne(call.field("value"));
  const sum = baseCallOf(body, call.field("value"));
  return sum?.name === "add" && isReference(sum.field("left"), name) && isOne(sum.field("right"));
}

function isInvariant(node: Expression, counter: Variable): boolean {
  if (node.kind === "local") return node.variable !== counter && !node.variable.isReassigned;
  if (node.kind === "global") return node.global.isFinal;
  if (node.kind !== "operation") return node.kind === "literal";
  const isPure = /^(intAdd|intSubtract|intMultiply|stringLength)$/.test(node.operation);
  return isPure && node.arguments.every((each) => isInvariant(each, counter));
}

/** Lowers `for (var i = a; i < b; i++)` as a counting loop, if the body leaves `i` and `b` alone. */
function lowerCount(body: Body, call: BaseCall, start: Source, pass: Pass): boolean {
  const { statements = [], result } = start?.expr.case === "block" ? start.expr.value : {};
  const first = statements[0]?.stmt;
  if (first?.case !== "let" || statements.length > 1 || result) return false;
  const { name, metadata } = first.value;
  const test = baseCallOf(body, call.field("condition"));
  const isBounded =
    (test?.name === "less_than" || test?.name === "lte") && isReference(test.field("left"), name);
  const isInt = (textOf(metadata?.type) ?? "int") === "int";
  if (!isBounded || !isInt || !isIncrement(body, call.field("update"), name)) return false;

  const { facts } = body.unit;
  const subject = body.subject(`count ${name}`);
  if (facts.has(subject, "irregular") || facts.has(subject, "reassigned")) return false;
  const variable = variableOf(name, INT);
  const from = body.share(value(body, first.value.value), "from");
  body.bind(variable, new Slot(facts, subject, INT));
  const bound = body.capture(() => value(body, test.field("right")));
  const areInts = from.type.kind === "int" && bound.value.type.kind === "int";
  if (!areInts || bound.statements.length > 0 || !isInvariant(bound.value, variable)) {
    facts.note(subject, "irregular");
  }
  const to = body.hold(bound.value, "end");
  const isInclusive = test.name === "lte";
  inLoop(
    body,
    loopTargets(body, pass.labels),
    () => pass.run(call.field("body")),
    (inner) => ({ kind: "count", variable, from, to, isInclusive, body: inner }),
  );
  return true;
}

function lowerForIn(body: Body, call: BaseCall, pass: Pass): void {
  const list = listOfElements(body, value(body, call.field("iterable")));
  const pattern = stringOf(call.field("pattern"));
  const variable = variableOf(stringOf(call.field("variable")) || "item", DYNAMIC);
  const written = stringOf(call.field("variable_type"));
  const element = trusted(body.unit.facts, list.type.kind === "list" ? list.type.element : DYNAMIC);
  const guess = written
    ? guessOf(body.unit, written, body.typeParameters)
    : { type: element, isDeclared: true };
  const lower = () => {
    if (pattern) destructure(body, local(variable), pattern);
    else body.adopt(variable, guess);
    pass.run(call.field("body"));
  };
  inLoop(body, loopTargets(body, pass.labels), lower, (inner) => ({
    kind: "each",
    variable,
    list,
    body: inner,
  }));
}

function destructure(body: Body, item: Expression, text: string): void {
  const match = matchCase(body, item, parsePattern(text, { declares: true }));
  choose(
    body,
    not(match.test()),
    () => body.emit(raise("StateError", "Pattern matching error")),
    () => {},
  );
  declareBindings(body, match);
}

export function lowerLabeled(
  body: Body,
  call: BaseCall,
  sink: Sink,
  outerLabels: readonly string[] = [],
): void {
  const labels = [...outerLabels, stringOf(call.field("label")) ?? ""];
  const inner = baseCallOf(body, soleExpression(call.field("body")));
  if (inner?.name === "labeled") return lowerLabeled(body, inner, sink, labels);
  if (inner && LOOPS.has(inner.name)) {
    lowerLoop(body, inner, { labels, run: (source) => effect(body, source) });
    return body.deliver(NOTHING, sink);
  }
  const targets = new Map(
    targetsOf("break", labels, (frame) => jumpTo(body, frame, "break"), false),
  );
  inBlock(body, { targets }, () => into(body, call.field("body"), sink));
}

function soleExpression(source: Source): Source {
  if (source?.expr.case !== "block") return source;
  const { statements, result } = source.expr.value;
  const [first] = statements;
  if (!first) return soleExpression(result);
  const isSole = statements.length === 1 && !result;
  return isSole && first.stmt.case === "expression" ? soleExpression(first.stmt.value) : source;
}

export function lowerGotoLabel(body: Body, call: BaseCall, sink: Sink): void {
  const labels = [stringOf(call.field("name")) ?? ""];
  const targets = new Map(
    targetsOf("goto", labels, (frame) => jumpTo(body, frame, "continue"), false),
  );
  inBlock(body, { targets }, () => into(body, call.field("body"), sink));
}
