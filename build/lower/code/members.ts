// Reading, assigning and calling a member. When the receiver's type does not settle which one is
// meant, a generated function tests the receiver against every type that has such a member.
import { Slot, trusted } from "../inference.ts";
import type { Expression } from "../ir.ts";
import {
  assign,
  boxed,
  concat,
  convert,
  isStable,
  literal,
  local,
  not,
  NOTHING,
  operation,
  raise,
  variableOf,
} from "../nodes.ts";
import { DYNAMIC, FUNCTION, instanceOf, MAP, type Type, withoutNull } from "../types.ts";
import {
  ancestry,
  type Argument,
  type ClassInfo,
  infoOf,
  isPositional,
  type Member,
  memberOf,
  positional,
  procedureOf,
  type Unit,
} from "../unit.ts";
import { Body } from "./body.ts";
import { choose } from "./branches.ts";
import { builtInMember, builtInReceivers } from "./builtins.ts";
import { asInstance, callRoutine } from "./calls.ts";
import { tearOff } from "./closures.ts";
import { finish } from "./finish.ts";
import { emitReturn } from "./jumps.ts";
import { hasRepresentation, typeTest } from "./type-tests.ts";
import { OPERATOR_WORDS } from "../declare/operators.ts";

export type Access = "get" | "set" | "call";

interface Use {
  readonly access: Access;
  readonly values: readonly Argument[];
  readonly receiver?: Expression;
  readonly isSuper?: boolean;
}

export const getMember = (body: Body, receiver: Expression, name: string): Expression =>
  body.operand(send(body, receiver, name, "get", []));

export const setMember = (
  body: Body,
  receiver: Expression,
  name: string,
  value: Expression,
): void => body.discard(send(body, receiver, name, "set", positional(value)));

/** What follows `#` in the name picks a variant of a built-in member, and means nothing to a class. */
export const callMember = (
  body: Body,
  receiver: Expression,
  name: string,
  values: readonly Argument[],
): Expression => send(body, receiver, name, "call", values);

/** Uses a member that is known. */
export function useMember(
  body: Body,
  member: Member,
  { access, values, receiver, isSuper }: Use,
): Expression {
  if (member.kind === "routine") {
    if (member.procedure.role === "getter") {
      const value = callRoutine(body, member, [], receiver, isSuper);
      // The linker reads a top-level getter by calling it with no input.
      const isRead =
        access === "get" ||
        (values.length === 0 && (receiver ? !mayBeCalled(value) : !member.procedure.isSynthetic));
      return isRead ? value : callValue(body, body.operand(value), values);
    }
    if (access !== "get") return callRoutine(body, member, values, receiver, isSuper);
    const held = receiver && body.hold(receiver, "receiver");
    return tearOff(body, member, (inner, given) =>
      callRoutine(inner, member, given, held, isSuper),
    );
  }
  const stored = access === "set" ? member.slot.accept(values[0]?.value ?? NOTHING) : undefined;
  // Python evaluates an assigned value before the object that receives it.
  const object =
    stored && receiver && !isStable(stored) ? body.share(receiver, "object") : receiver;
  const place =
    member.kind === "global"
      ? ({ kind: "global", type: member.global.type, global: member.global } as const)
      : ({
          kind: "field",
          type: member.field.type,
          field: member.field,
          object: asInstance(object ?? NOTHING, member.field.owner),
        } as const);
  if (!stored) return access === "get" ? place : callValue(body, place, values);
  body.emit(assign(place, stored));
  return NOTHING;
}

/** Calling a getter that gives nothing callable can only mean reading it. */
const mayBeCalled = ({ type }: Expression) => ["dynamic", "function", "object"].includes(type.kind);

export function callValue(body: Body, callee: Expression, given: readonly Argument[]): Expression {
  const type = withoutNull(callee.type);
  const isCallableObject =
    type.kind !== "function" && body.unit.classes.some(({ members }) => members.has("call"));
  if (isCallableObject) return callMember(body, callee, "call", given);
  const isInOrder = given.every(({ name }, index) => !isPositional(name) || name === `arg${index}`);
  const target = convert(isInOrder ? callee : body.hold(callee), FUNCTION);
  const held = isInOrder ? given : given.map((each) => ({ ...each, value: body.hold(each.value) }));
  const named = held.filter(({ name }) => !isPositional(name));
  const values = [...held.filter(({ name }) => isPositional(name)), ...named].map(({ value }) =>
    boxed(value),
  );
  const call: Expression = {
    kind: "callValue",
    type: DYNAMIC,
    callee: target,
    arguments: values,
    names: named.map(({ name }) => name),
  };
  const result = type.kind === "function" ? type.signature?.result : undefined;
  return result ? convert(call, trusted(body.unit.facts, result)) : call;
}

function declaredMember(
  info: ClassInfo | undefined,
  name: string,
  access: Access,
): Member | undefined {
  const key = name.replace(/#.*/, "");
  if (access !== "set") return memberOf(info, key);
  const field = memberOf(info, key);
  return memberOf(info, `${key}=`) ?? (field?.kind === "field" ? field : undefined);
}

/** Whether a subclass replaces the member with one that is not a native override. */
const isReplaced = (unit: Unit, info: ClassInfo, name: string, access: Access) =>
  receiversOf(unit, name, access).some((each) => each !== info && ancestry(each).includes(info));

/** The classes to test a receiver against, subclasses first. */
function receiversOf(unit: Unit, name: string, access: Access): ClassInfo[] {
  return unit.classes
    .filter((info) => {
      const member = declaredMember(info, name, access);
      const isOverride = member?.kind === "routine" && member.procedure.overrides !== undefined;
      return member && !isOverride && member !== declaredMember(info.parent, name, access);
    })
    .reverse();
}

/** The encoder writes `isNotEmpty` as the negation of `isEmpty`, which a class need not have. */
const withOnlyOpposite = (unit: Unit, name: string): ClassInfo[] =>
  name === "isEmpty"
    ? receiversOf(unit, "isNotEmpty", "get").filter((info) => !memberOf(info, name))
    : [];

const ROLES = { get: "getter", set: "setter", call: "function" };

const extensionsFor = ({ extensions }: Unit, name: string, access: Access) =>
  extensions.filter((each) => each.name === name.replace(/#.*/, "") && each.role === ROLES[access]);

// What null has too.
const UNIVERSAL = new Set(["toString", "hashCode", "runtimeType"]);

function send(
  body: Body,
  receiver: Expression,
  name: string,
  access: Access,
  values: readonly Argument[],
): Expression {
  const { unit } = body;
  const type = UNIVERSAL.has(name) ? receiver.type : withoutNull(receiver.type);
  const info = type.kind === "object" ? infoOf(unit, type.class) : undefined;
  const member = declaredMember(info, name, access);
  if (info && member && !isReplaced(unit, info, name, access)) {
    return useMember(body, member, { access, values, receiver: convert(receiver, type) });
  }
  const isOpen = type.kind === "dynamic" || (info !== undefined && !info.ir.values);
  const classes = isOpen
    ? [...receiversOf(unit, name, access), ...withOnlyOpposite(unit, name)]
    : [];
  const isAmbiguous =
    classes.length > 0 ||
    (type.kind === "dynamic" && builtInReceivers(unit, name, access).length > 0);
  if (info && !isAmbiguous && access === "set" && !memberOf(info, name)) {
    unit.facts.note(`${info.name} fields`, name);
  }
  const builtIn = isAmbiguous ? undefined : builtInMember(type, name, access);
  if (builtIn) return builtIn(body, convert(receiver, type), values);
  if (!isAmbiguous && access === "get" && extensionsFor(unit, name, access).length === 0) {
    return operation("member", receiver, literal(name));
  }
  const callee = dispatcher(
    unit,
    name,
    access,
    values.map((each) => each.name),
  );
  return {
    kind: "call",
    type: DYNAMIC,
    callee,
    arguments: [receiver, ...values.map((each) => each.value)].map(boxed),
  };
}

function dispatcher(unit: Unit, name: string, access: Access, names: readonly string[]) {
  const key = `${access} ${name}(${names.join(", ")})`;
  const known = unit.helpers.get(key);
  if (known) return known;
  const variables = ["receiver", ...names].map((each) => variableOf(each, DYNAMIC));
  const word = OPERATOR_WORDS.get(name) ?? name.replace(/#.*/, "");
  const procedure = procedureOf({
    name: `${access}_${word}`,
    isSynthetic: true,
    parameters: variables.map((variable) => ({
      variable,
      declared: DYNAMIC,
      isNamed: false,
      default: undefined,
    })),
    result: { type: DYNAMIC, declared: DYNAMIC },
  });
  unit.helpers.set(key, procedure);
  unit.pending.push(() => {
    const body = new Body(unit, { key });
    body.result = new Slot(unit.facts, key, DYNAMIC);
    const [receiver = NOTHING, ...rest] = variables.map(local);
    dispatch(
      body,
      receiver,
      name,
      access,
      rest.map((value, index) => ({ name: names[index] ?? "", value })),
    );
    procedure.body = finish(body);
  });
  return procedure;
}

function dispatch(
  body: Body,
  receiver: Expression,
  name: string,
  access: Access,
  values: readonly Argument[],
): void {
  const answer = (result: Expression) => emitReturn(body, body.operand(result));
  const on = (type: Type, use: (typed: Expression) => Expression) =>
    choose(
      body,
      hasRepresentation(receiver, type),
      () => answer(use(convert(receiver, type))),
      () => {},
    );
  for (const info of receiversOf(body.unit, name, access)) {
    const member = declaredMember(info, name, access);
    if (member) {
      on(instanceOf(info.ir), (typed) =>
        useMember(body, member, { access, values, receiver: typed }),
      );
    }
  }
  for (const info of withOnlyOpposite(body.unit, name)) {
    on(instanceOf(info.ir), (typed) => not(getMember(body, typed, "isNotEmpty")));
  }
  for (const type of builtInReceivers(body.unit, name, access)) {
    const builtIn = builtInMember(type, name, access);
    if (builtIn) on(type, (typed) => builtIn(body, typed, values));
  }
  for (const { on: type, routine } of extensionsFor(body.unit, name, access)) {
    const shifted = values.map((each) => ({
      ...each,
      name: each.name.replace(/(?<=^arg)\d+$/, (index) => String(Number(index) + 1)),
    }));
    const call = () => answer(callRoutine(body, routine, [...positional(receiver), ...shifted]));
    choose(body, typeTest(body, receiver, type), call, () => {});
  }
  // A map stands in for a message, so its entries are its fields.
  const key = literal(name.replace(/#.*/, ""));
  const universal = builtInMember(DYNAMIC, name, access);
  if (universal) return answer(universal(body, receiver, values));
  if (access === "get") return answer(operation("member", receiver, key));
  if (access === "call") {
    const field = convert(operation("member", receiver, key), FUNCTION);
    return answer(callValue(body, field, values));
  }
  on(MAP, (typed) => operation("mapSet", typed, key, values[0]?.value ?? NOTHING));
  body.emit(
    raise(
      "NoSuchMethodError",
      concat(operation("typeName", receiver), literal(` has no setter '${name}'`)),
    ),
  );
}

/** `super.name` where no superclass has it: what every object has. */
export function superFallback(
  body: Body,
  self: Expression,
  name: string,
  values: readonly Argument[],
): Expression {
  if (name === "toString") {
    return concat(literal("Instance of '"), operation("typeName", self), literal("'"));
  }
  if (name === "hashCode") return literal(0n);
  if (name === "==") return operation("identical", self, values[0]?.value ?? NOTHING);
  return body.leave(raise("NoSuchMethodError", `the superclass has no member '${name}'`));
}
