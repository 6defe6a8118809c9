// Instance members. Those of one name in one lineage form a family. A family of like methods, or of
// accessors and fields, becomes native overrides; the members of any other get names of their own,
// and are reached by testing the receiver.
import { functionDefinition } from "../../../language/expressions.ts";
import {
  type Field,
  fieldsOf,
  initializersOf,
  isConstructor,
  isGetter,
  isSetter,
  parametersOf,
} from "../../../language/metadata.ts";
import type * as ball from "../../../proto/schema.ts";
import { emitReturn } from "../code/jumps.ts";
import { useMember } from "../code/members.ts";
import { TYPE_ARGUMENTS } from "../code/type-tests.ts";
import { PROGRAM } from "../facts.ts";
import { local } from "../nodes.ts";
import { ERROR_KINDS } from "../operations.ts";
import { sourceExpression } from "../source-text.ts";
import { guessOf, slotOf } from "../type-text.ts";
import {
  ancestry,
  type ClassInfo,
  freshMemberName,
  memberOf,
  positional,
  type Routine,
  type StoredField,
  type Unit,
} from "../unit.ts";
import { isInstanceMember, hasNoInstances, memberNameOf } from "./classes.ts";
import { OPERATOR_WORDS, operatorSymbol } from "./operators.ts";
import {
  declareRoutine,
  define,
  defineFunction,
  signatureOf,
  writtenParameters,
} from "./routines.ts";
import { literalGuess } from "./variables.ts";

type Role = "function" | "getter" | "setter";

interface Method {
  readonly name: string;
  readonly owner: ClassInfo;
  readonly role: Role;
  readonly definition: ball.FunctionDefinition;
}

interface Variable {
  readonly name: string;
  readonly owner: ClassInfo;
  readonly role: "field";
  readonly field: Field;
}

type Declared = Method | Variable;

const isConcrete = (each: Declared) => each.role === "field" || each.definition.body !== undefined;
const covers = (a: Declared, b: Declared) =>
  a.name === b.name && (a.role === b.role || a.role === "field");

export const roleOf = (definition: ball.FunctionDefinition): Role =>
  isGetter(definition) ? "getter" : isSetter(definition) ? "setter" : "function";

export function declareMembers(unit: Unit): void {
  const declared = new Map<ClassInfo, Declared[]>();
  const families = new Map<string, Declared[]>();
  const familyKey = ({ owner, name }: Declared) =>
    `${ancestry(owner).findLast((each) => declared.get(each)?.some((other) => other.name === name))?.name}.${name}`;
  for (const info of unit.classes.filter((each) => !hasNoInstances(each))) {
    const own = declaredIn(
      unit,
      info,
      ancestry(info.parent).flatMap((each) => declared.get(each) ?? []),
    );
    declared.set(info, own);
    for (const each of own) {
      unit.memberNames.add(each.name);
      families.set(familyKey(each), [...(families.get(familyKey(each)) ?? []), each]);
    }
  }
  const words = new Map<string, string>();
  const nameOf = (name: string) => {
    const word = OPERATOR_WORDS.get(name);
    if (word && !words.has(name)) words.set(name, freshMemberName(unit, word));
    return words.get(name) ?? name;
  };
  for (const [info, own] of declared) {
    for (const each of own) {
      declareMember(
        unit,
        each,
        familyKey(each),
        families.get(familyKey(each)) ?? [],
        nameOf(each.name),
      );
    }
    if (!info.parent && unit.facts.has(PROGRAM, `tests type arguments of ${info.name}`)) {
      store(
        unit,
        { name: TYPE_ARGUMENTS, owner: info, role: "field", field: plainField(TYPE_ARGUMENTS) },
        freshMemberName(unit, "_typeArguments"),
      );
    }
  }
}

const plainField = (name: string): Field => ({
  name,
  type: undefined,
  initializer: undefined,
  isFinal: false,
  isLate: false,
  isStatic: false,
});

/** What the class itself adds. `inherited` lists the nearest first. */
function declaredIn(unit: Unit, owner: ClassInfo, inherited: readonly Declared[]): Declared[] {
  const constructors = owner.functions.filter(isConstructor);
  const initialized = constructors.flatMap((each) => [
    ...parametersOf(each).flatMap(({ name, isThis }) => (isThis ? [name] : [])),
    ...initializersOf(each).flatMap((entry) => (entry.kind === "field" ? [entry.name] : [])),
  ]);
  const inherits = (name: string) =>
    inherited.some((each) => each.name === name && each.role === "field");
  const statics = owner.functions
    .filter((each) => !isInstanceMember(each) && !isConstructor(each))
    .map(memberNameOf);
  const hasMessage = owner.errorKind !== undefined && owner.errorKind !== "Error";
  const implied = [
    ...initialized,
    ...unit.facts.about(`${owner.name} fields`),
    ...(hasMessage ? ["message"] : []),
  ];
  const written = fieldsOf(owner.definition).filter(
    ({ name, isStatic }) => !isStatic && !statics.includes(name),
  );
  const fields = [...implied.filter((name) => !inherits(name)).map(plainField), ...written]
    // A field that only repeats the superclass's is the same field.
    .filter(
      ({ name, initializer }) =>
        !inherits(name) || initializer !== undefined || initialized.includes(name),
    )
    .map((field): Declared => ({ name: field.name, owner, role: "field", field }));

  const label = hasMessage && owner.errorKind ? ERROR_KINDS[owner.errorKind].label : undefined;
  const describe = label
    ? [
        functionDefinition({
          name: "toString",
          outputType: "String",
          body: sourceExpression(`'${label}: $message'`),
        }),
      ]
    : [];
  const methods = [...describe, ...owner.functions.filter(isInstanceMember)].map(
    (definition): Declared => {
      const role = roleOf(definition);
      const name = memberNameOf(definition);
      return {
        name:
          operatorSymbol(name, writtenParameters(definition, false).length) ??
          name.replace(/=$/, ""),
        owner,
        role,
        definition,
      };
    },
  );
  const own = [...fields, ...methods]
    .filter(
      (each, index, all) =>
        !all.some(
          (later, place) => place > index && later.name === each.name && later.role === each.role,
        ),
    )
    .filter(
      (each, _, all) =>
        each.role === "field" ||
        !all.some((other) => other.role === "field" && other.name === each.name),
    )
    .filter(
      (each) =>
        isConcrete(each) || !inherited.some((other) => covers(other, each) && isConcrete(other)),
    );
  if (owner.ir.isAbstract) return own;
  // A class that is instantiated needs a body, if only one that throws, for every abstract member.
  const missing = inherited.filter(
    (each, index) =>
      !isConcrete(each) &&
      each.owner.ir.isAbstract &&
      ![...own, ...inherited.slice(0, index)].some((other) => covers(other, each)),
  );
  return [...own, ...missing.map((each) => ({ ...each, owner }))];
}

function shapeOf({ definition }: Method): string {
  const shape = writtenParameters(definition, false).map((each) => [
    each.isNamed && each.name,
    each.isOptional,
    each.default,
    each.takes,
  ]);
  return JSON.stringify(shape);
}

function declareMember(
  unit: Unit,
  member: Declared,
  key: string,
  family: readonly Declared[],
  name: string,
): void {
  const { owner } = member;
  const methods = family.filter((each): each is Method => each.role === "function");
  const isRegular =
    methods.length === 0 ||
    (methods.length === family.length && new Set(methods.map(shapeOf)).size === 1);
  if (!isRegular && !isConcrete(member)) return;
  const ownName =
    isRegular || member === family.find(isConcrete) ? name : freshMemberName(unit, name);
  if (member.role === "field" && (family.length === 1 || !isRegular)) {
    owner.members.set(member.name, { kind: "field", ...store(unit, member, ownName) });
    return;
  }
  const relatives = isRegular ? family.flatMap(asMethods) : asMethods(member);
  const declareMethod = (method: Method): Routine => {
    const { role, definition } = method;
    const options = {
      role,
      isInstance: true,
      key: `${isRegular ? key : `${owner.name}.${member.name}`} ${role}`,
    };
    const signatures = relatives
      .filter((each) => each.role === role)
      .map((each) => signatureOf(unit, { ...each, ...options }));
    const routine = declareRoutine(unit, {
      ...options,
      definition,
      owner,
      name: ownName,
      family: signatures,
    });
    const tableKey = role === "setter" ? `${member.name}=` : member.name;
    const inherited = isRegular ? memberOf(owner.parent, tableKey) : undefined;
    routine.procedure.overrides = inherited?.kind === "routine" ? inherited.procedure : undefined;
    routine.procedure.operator = OPERATOR_WORDS.has(member.name) ? member.name : undefined;
    owner.members.set(tableKey, routine);
    owner.ir.methods.push(routine.procedure);
    return routine;
  };
  if (member.role !== "field") {
    const routine = declareMethod(member);
    if (member.definition.body || !owner.ir.isAbstract) {
      defineFunction(unit, routine, member.definition);
    }
    return;
  }
  // A field that overrides or is overridden hides behind accessors, which can be virtual.
  const field = {
    kind: "field" as const,
    ...store(unit, member, freshMemberName(unit, `_${name}`)),
  };
  for (const routine of asMethods(member).map(declareMethod)) {
    const values = positional(...routine.parameters.map(({ variable }) => local(variable)));
    const access = values.length > 0 ? "set" : "get";
    routine.procedure.isPublic &&= access === "get" || !member.field.isFinal;
    define(unit, routine, (body) =>
      emitReturn(body, useMember(body, field, { access, values, receiver: body.self })),
    );
  }
}

function asMethods(member: Declared): Method[] {
  if (member.role !== "field") return [member];
  const {
    name,
    owner,
    field: { type = "" },
  } = member;
  return [
    { name, owner, role: "getter", definition: functionDefinition({ outputType: type }) },
    {
      name,
      owner,
      role: "setter",
      definition: functionDefinition({ metadata: { params: [{ name: "value", type }] } }),
    },
  ];
}

function store(unit: Unit, { owner, field: written }: Variable, name: string): StoredField {
  const { type, initializer, isFinal, isLate } = written;
  const guess = type
    ? guessOf(unit, type, owner.ir.typeParameters)
    : literalGuess(initializer ? sourceExpression(initializer) : undefined);
  const slot = slotOf(unit, `${owner.name}.${written.name} field`, guess);
  const field = {
    name,
    owner: owner.ir,
    isFinal,
    isPublic: !name.startsWith("_"),
    doc: undefined,
    type: slot.type,
    declared: slot.declared,
  };
  const stored = { field, slot, initializer, isLate };
  owner.ir.fields.push(field);
  owner.storage.set(written.name, stored);
  return stored;
}
