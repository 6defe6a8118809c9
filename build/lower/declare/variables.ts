// Top-level variables and static fields. One that does not start as a literal is computed on first
// use, behind a getter and a setter.
import { functionDefinition } from "../../../language/expressions.ts";
import { isPrivate } from "../../../language/metadata.ts";
import type * as ball from "../../../proto/schema.ts";
import { Body } from "../code/body.ts";
import { choose } from "../code/branches.ts";
import { value } from "../code/expressions.ts";
import type { Slot } from "../inference.ts";
import type { Block, Expression, Global, Place } from "../ir.ts";
import { assign, type Draft, FALSE, literal, local, not, TRUE } from "../nodes.ts";
import { OPERATIONS, RUNTIME_PARTS } from "../operations.ts";
import { type Guess, guessOf, slotOf } from "../type-text.ts";
import { BOOL, DYNAMIC, hintOf } from "../types.ts";
import type { ClassInfo, Routine, Unit } from "../unit.ts";
import { forEachExpression } from "../walk.ts";
import { memberNameOf } from "./classes.ts";
import { declareRoutine, define } from "./routines.ts";
import { docOf, isExported } from "./visibility.ts";

/** The value of a literal that is no list, or of a negated one. Undefined for anything else. */
function literalOf(source: ball.Expression | undefined): Expression | undefined {
  const expr = source?.expr;
  if (!expr || (expr.case === "reference" && expr.value.name === "__no_init__")) {
    return literal(null);
  }
  if (expr.case === "call" && expr.value.module === "std" && expr.value.function === "negate") {
    const input = expr.value.input?.expr;
    const inner =
      input?.case === "messageCreation" ? literalOf(input.value.fields[0]?.value) : undefined;
    return inner?.type.kind === "int" || inner?.type.kind === "double" ? inner : undefined;
  }
  const content = expr.case === "literal" ? expr.value.value : undefined;
  return !content || content.case === "listValue" || content.case === "bytesValue"
    ? undefined
    : literal(content.value ?? null);
}

/** The type of storage that declares none. */
export function literalGuess(initial: ball.Expression | undefined): Guess {
  const type = literalOf(initial)?.type;
  return type && !hintOf(type) ? { type, isDeclared: false } : { type: DYNAMIC, isDeclared: true };
}

export function declareVariable(
  unit: Unit,
  definition: ball.FunctionDefinition,
  owner?: ClassInfo,
): void {
  const name = memberNameOf(definition);
  const subject = owner ? `${owner.name}.${name}` : name;
  const { outputType, metadata, body: source } = definition;
  const slot = slotOf(
    unit,
    `${subject} variable`,
    outputType ? guessOf(unit, outputType, []) : literalGuess(source),
  );
  const isFinal =
    (metadata?.is_final === true || metadata?.is_const === true) &&
    !unit.facts.has(subject, "assigned");
  const isPublic = owner ? !isPrivate(name, definition) : isExported(name, definition);
  const members = owner?.statics ?? unit.topLevel;
  const addGlobal = (parts: Partial<Global>): Draft<Global> => {
    const { type, declared } = slot;
    const global = {
      name,
      type,
      declared,
      owner: owner?.ir,
      isPublic: false,
      isFinal: false,
      doc: undefined,
      initial: undefined,
      ...parts,
    };
    (owner?.ir.staticFields ?? unit.globals).push(global);
    return global;
  };
  const compute = (body: Body) => slot.accept(value(body, source));

  if (literalOf(source)) {
    const global = addGlobal({ isPublic, isFinal, doc: docOf(definition) });
    members.set(name, { kind: "global", global, slot });
    unit.pending.push(() => (global.initial = compute(new Body(unit, { key: subject, owner }))));
    return;
  }
  const storage = placeOf(addGlobal({ name: `_${name}Value` }));
  const isSet = placeOf(
    addGlobal({ name: `_${name}IsSet`, type: BOOL, declared: BOOL, initial: FALSE }),
  );
  const accessor = (role: "getter" | "setter"): Routine => {
    const routine = lazyAccessor(unit, {
      name,
      role,
      slot,
      owner,
      description: docOf(definition) ?? "",
    });
    routine.procedure.isPublic = isPublic;
    members.set(role === "getter" ? name : `${name}=`, routine);
    (owner?.ir.statics ?? unit.functions).push(routine.procedure);
    return routine;
  };
  const getter = accessor("getter");
  define(unit, getter, (body) => {
    choose(
      body,
      not(isSet),
      () => body.emit(assign(storage, compute(body)), assign(isSet, TRUE)),
      () => {},
    );
    body.emit({ kind: "return", value: storage });
    getter.procedure.isConstant =
      isFinal && !owner && !unit.isProgram && !hasCalls(body.statements);
  });
  if (isFinal) return;
  const setter = accessor("setter");
  define(unit, setter, (body) => {
    for (const { variable } of setter.parameters) {
      body.emit(assign(storage, local(variable)), assign(isSet, TRUE));
    }
  });
}

const placeOf = (global: Global): Place => ({ kind: "global", type: global.type, global });

function hasCalls(block: Block): boolean {
  let isFound = false;
  forEachExpression(block, (node) => {
    const isEffectful =
      node.kind === "operation" && RUNTIME_PARTS[OPERATIONS[node.operation].part].isEffectful;
    isFound ||=
      isEffectful ||
      (node.kind.startsWith("call") && !(node.kind === "call" && node.callee.isConstant));
  });
  return isFound;
}

/** An accessor whose value is the variable's own slot. */
function lazyAccessor(
  unit: Unit,
  options: {
    name: string;
    role: "getter" | "setter";
    slot: Slot;
    owner?: ClassInfo;
    description: string;
  },
): Routine {
  const { name, role, slot, owner, description } = options;
  const definition = functionDefinition({ description, metadata: { params: [{ name: "value" }] } });
  const routine = declareRoutine(unit, {
    definition,
    name,
    role,
    owner,
    key: `${slot.key} ${role}`,
    slot,
  });
  routine.procedure.isSynthetic = true;
  return routine;
}
