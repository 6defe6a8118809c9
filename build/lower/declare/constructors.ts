// Constructors, in Dart's order: field initialisers, `this.x` parameters, the initialiser list, the
// superclass's constructor, and the body.
import { functionDefinition, message, pair, reference } from "../../../language/expressions.ts";
import {
  enumValuesOf,
  type Initializer,
  initializersOf,
  isConstructor,
  isFactory,
  parametersOf,
  redirectOf,
} from "../../../language/metadata.ts";
import { parseArguments } from "../../../language/source/parse.ts";
import type * as ball from "../../../proto/schema.ts";
import type { Body } from "../code/body.ts";
import { choose } from "../code/branches.ts";
import { bindArguments, lowerArguments } from "../code/calls.ts";
import { condition, effect, value } from "../code/expressions.ts";
import { emitReturn } from "../code/jumps.ts";
import { useMember } from "../code/members.ts";
import type { EnumValue, Expression } from "../ir.ts";
import { type Draft, not, NOTHING, raise } from "../nodes.ts";
import { sourceExpression } from "../source-text.ts";
import { declaredType } from "../type-text.ts";
import {
  ancestry,
  type ClassInfo,
  isPositional,
  positional,
  type Routine,
  type StoredField,
  type Unit,
} from "../unit.ts";
import { hasNoInstances, memberNameOf } from "./classes.ts";
import {
  bindParameters,
  declareRoutine,
  define,
  defineFunction,
  type RoutineOptions,
  typeParametersIn,
  withoutStatements,
} from "./routines.ts";

const isGenerative = (routine: Routine | undefined) => routine?.procedure.role === "constructor";

export function declareConstructors(unit: Unit, owner: ClassInfo): void {
  if (hasNoInstances(owner)) return;
  const written = owner.functions.filter(isConstructor);
  for (const definition of written) {
    if (isFactory(definition) || redirectOf(definition)) declareFactory(unit, owner, definition);
    else declareConstructor(unit, owner, definition);
  }
  if (written.length === 0) declareImplicitConstructors(unit, owner);
  if (owner.ir.values) unit.pending.push(() => createEnumValues(unit, owner));
}

/** A class with no constructor passes its arguments up; a mixin's application does so for every name. */
function declareImplicitConstructors(unit: Unit, owner: ClassInfo): void {
  if (owner.ir.values && owner.storage.size === 0) return;
  const inherited = [...(owner.parent?.constructors ?? [])].filter(
    ([name, each]) => isGenerative(each) && (owner.origin || name === "new"),
  );
  for (const [name, parent] of inherited) {
    const params = parent.parameters.map((each) => ({
      name: each.name,
      is_super: true,
      ...(each.isNamed
        ? { is_named: true, is_required_named: !each.default }
        : { is_optional: each.default !== undefined }),
    }));
    const metadata = { params, initializers: [{ kind: "super", name }] };
    declareConstructor(unit, owner, functionDefinition({ name, metadata })).procedure.isSynthetic =
      parent.procedure.isSynthetic;
  }
  if (inherited.length === 0) {
    declareConstructor(unit, owner, functionDefinition({ name: "new" })).procedure.isSynthetic =
      true;
  }
}

function declare(
  unit: Unit,
  owner: ClassInfo,
  options: Omit<RoutineOptions, "name" | "key">,
): Routine {
  const name = memberNameOf(options.definition);
  const routine = declareRoutine(unit, {
    ...options,
    owner,
    name: name === "new" ? "" : name,
    key: `${owner.name}.${name} constructor`,
  });
  owner.constructors.set(name, routine);
  return routine;
}

function declareFactory(unit: Unit, owner: ClassInfo, definition: ball.FunctionDefinition): void {
  const { typeParameters } = owner.ir;
  const type = declaredType(
    unit,
    owner.name + (typeParameters.length > 0 ? `<${typeParameters.join()}>` : ""),
    typeParameters,
  );
  const routine = declare(unit, owner, {
    definition,
    role: "factory",
    result: { type, isDeclared: true },
  });
  owner.ir.statics.push(routine.procedure);
  const target = redirectOf(definition);
  const forwarded = routine.parameters.map(({ name, position }) =>
    pair(position === undefined ? name : `arg${position}`, reference(name)),
  );
  defineFunction(
    unit,
    routine,
    target && !definition.body ? { ...definition, body: message(target, forwarded) } : definition,
  );
}

const storageOf = (owner: ClassInfo, name: string) =>
  ancestry(owner)
    .find(({ storage }) => storage.has(name))
    ?.storage.get(name);

function declareConstructor(
  unit: Unit,
  owner: ClassInfo,
  definition: ball.FunctionDefinition,
): Routine {
  const initializers = initializersOf(definition);
  const parentName = initializers.find((each) => each.kind === "super");
  const parent = owner.parent?.constructors.get(
    parentName?.kind === "super" ? parentName.name : "new",
  );
  let passedUp = 0;
  const destination: RoutineOptions["destination"] = ({ name, isThis, isSuper, isNamed }) => {
    if (!isSuper) return isThis ? storageOf(owner, name) : undefined;
    const position = isNamed ? undefined : passedUp++;
    return parent?.parameters.find((each) =>
      isNamed ? each.name === name : each.position === position,
    );
  };
  const routine = declare(unit, owner, {
    definition,
    role: "constructor",
    isInstance: true,
    destination,
  });
  routine.procedure.isPublic &&= !owner.ir.values;
  owner.ir.constructors.push(routine.procedure);
  define(
    unit,
    routine,
    (body) => lowerConstructor(body, owner, routine, definition, parent),
    typeParametersIn(definition, owner),
  );
  return routine;
}

function lowerConstructor(
  body: Body,
  owner: ClassInfo,
  routine: Routine,
  definition: ball.FunctionDefinition,
  parent: Routine | undefined,
): void {
  const initializers = initializersOf(definition);
  const parameters = parametersOf(definition);
  const redirect = initializers.find((each) => each.kind === "redirect");
  const fromParameters = parameters.filter(({ isThis }) => isThis).map(({ name }) => name);
  const assigned = new Set([
    ...fromParameters,
    ...initializers.flatMap((each) => (each.kind === "field" ? [each.name] : [])),
  ]);
  const set = (stored: StoredField | undefined, given: Expression) => {
    const values = positional(given);
    if (stored) {
      useMember(body, { kind: "field", ...stored }, { access: "set", values, receiver: body.self });
    }
  };
  // These run in the class's scope, where the constructor's parameters are not seen.
  const classScope = { ...body.scope, names: new Map() };
  const initialize = (isLate: boolean) => {
    for (const [name, stored] of redirect ? [] : owner.storage) {
      const text = isLate === stored.isLate ? stored.initializer : undefined;
      if (text && !(isLate && assigned.has(name))) {
        set(
          stored,
          body.scoped(() => value(body, sourceExpression(text)), classScope),
        );
      } else if (!isLate && !assigned.has(name)) set(stored, NOTHING);
    }
  };
  const setParameters = (isOwn: boolean) => {
    for (const name of fromParameters.filter((each) => owner.storage.has(each) === isOwn)) {
      set(storageOf(owner, name), value(body, reference(name)));
    }
  };

  initialize(false);
  bindParameters(body, routine);
  setParameters(true);
  for (const each of initializers) {
    if (each.kind === "field") {
      set(storageOf(owner, each.name), value(body, sourceExpression(each.value)));
    } else if (each.kind === "assert") lowerAssertion(body, each);
  }
  const call = redirect ?? initializers.find((each) => each.kind === "super");
  const written = call && "args" in call ? parseArguments(call.args) : [];
  let position = written.filter(({ name }) => isPositional(name)).length;
  for (const { name, isNamed } of parameters.filter(({ isSuper }) => isSuper)) {
    written.push(pair(isNamed ? name : `arg${position++}`, reference(name)));
  }
  const next = redirect?.kind === "redirect" ? owner.constructors.get(redirect.name) : parent;
  if (next && isGenerative(next) && !doesNothing(next)) {
    const { values } = bindArguments(body, next, lowerArguments(body, written));
    body.emit({ kind: "initialize", constructor: next.procedure, arguments: values });
  } else if (owner.errorKind && written[0] && !assigned.has("message")) {
    set(owner.storage.get("message"), value(body, written[0].value));
  }
  setParameters(false);
  initialize(true);
  for (const name of fromParameters) body.scope.names.delete(name);
  effect(body, definition.body);
  emitReturn(body, NOTHING);
}

const doesNothing = ({ procedure, owner }: Routine) =>
  procedure.isSynthetic === true && ancestry(owner).every(({ storage }) => storage.size === 0);

function lowerAssertion(body: Body, assertion: Extract<Initializer, { kind: "assert" }>): void {
  const fail = () =>
    body.emit(raise("AssertionError", value(body, sourceExpression(assertion.message ?? "null"))));
  choose(body, not(condition(body, sourceExpression(assertion.condition))), fail, () => {});
}

function createEnumValues(unit: Unit, owner: ClassInfo): void {
  const routine =
    owner.constructors.get("new") ?? [...owner.constructors.values()].find(isGenerative);
  if (!routine || !isGenerative(routine)) return;
  const written = enumValuesOf(owner.definition);
  for (const each of (owner.ir.values ?? []) as Draft<EnumValue>[]) {
    const given = parseArguments(written.find(({ name }) => name === each.name)?.args ?? "()");
    const values = routine.parameters.map(({ name }, index) =>
      withoutStatements(
        unit,
        { key: `${owner.name}.${each.name} ${name}`, owner },
        `${each.name}_${name}`,
        (body) => {
          return bindArguments(body, routine, lowerArguments(body, given)).values[index] ?? NOTHING;
        },
      ),
    );
    each.creation = { constructor: routine.procedure, arguments: values };
  }
}
