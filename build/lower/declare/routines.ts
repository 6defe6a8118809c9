// A function's signature, and the frame of its body.
import {
  isGenerator,
  isPrivate,
  type Parameter,
  parametersOf,
  typeParametersOf,
} from "../../../language/metadata.ts";
import type * as ball from "../../../proto/schema.ts";
import { Body, type BodyOptions } from "../code/body.ts";
import { lowerFunctionBody, packOf } from "../code/closures.ts";
import { value } from "../code/expressions.ts";
import { finish } from "../code/finish.ts";
import { join, type Slot } from "../inference.ts";
import type { Expression, Procedure } from "../ir.ts";
import { boxed, isNull, local, NOTHING, raise, variableOf } from "../nodes.ts";
import { sourceExpression } from "../source-text.ts";
import { type Guess, guessOf, slotOf } from "../type-text.ts";
import { DYNAMIC, LIST, VOID } from "../types.ts";
import {
  type ClassInfo,
  procedureOf,
  type Routine,
  type RoutineParameter,
  type Unit,
} from "../unit.ts";
import { docOf } from "./visibility.ts";

export interface RoutineOptions extends Pick<Procedure, "name" | "role"> {
  readonly definition: ball.FunctionDefinition;
  readonly key: string;
  readonly owner?: ClassInfo;
  readonly isInstance?: boolean;
  /** The signatures of all methods that override one another with this one. */
  readonly family?: readonly Signature[];
  /** For a constructor: the slot that a `this.x` or `super.x` parameter goes on to. */
  readonly destination?: (
    parameter: Parameter,
    position: number | undefined,
  ) => { slot: Slot; default?: () => Expression } | undefined;
  readonly result?: Guess;
  /** For a variable's accessor: what the getter gives or the setter takes. */
  readonly slot?: Slot;
}

export interface Signature {
  readonly parameters: readonly Guess[];
  readonly result: Guess;
}

type Written = Parameter & Pick<RoutineParameter, "takes">;

const WHOLE_INPUT = {
  name: "input",
  default: undefined,
  isNamed: false,
  isVariadic: false,
  isThis: false,
  isSuper: false,
  takes: "input",
} as const;

/** The declared parameters, named ones last. One that reads more of its input gets that as well. */
export function writtenParameters(
  definition: ball.FunctionDefinition,
  readsInput: boolean,
): Written[] {
  const written = parametersOf(definition).map((each): Written => ({
    ...each,
    takes: each.isVariadic ? "rest" : "one",
  }));
  const type = definition.inputType;
  if (written.length === 0 && ((type && type !== "void") || readsInput)) {
    return [{ ...WHOLE_INPUT, type, isOptional: false }];
  }
  if (readsInput) written.push({ ...WHOLE_INPUT, type: undefined, isOptional: true });
  return written.sort((a, b) => Number(a.isNamed) - Number(b.isNamed));
}

export const typeParametersIn = (
  definition: ball.FunctionDefinition,
  owner: ClassInfo | undefined,
): string[] => [...(owner?.ir.typeParameters ?? []), ...typeParametersOf(definition)];

export function signatureOf(
  unit: Unit,
  { definition, key, owner, role, isInstance }: Omit<RoutineOptions, "name">,
): Signature {
  const names = typeParametersIn(definition, isInstance || role === "factory" ? owner : undefined);
  const parameters = parametersFor(unit, definition, key, role).map(({ type, takes }) =>
    takes === "rest" ? { type: LIST, isDeclared: true } : guessOf(unit, type, names),
  );
  if (role === "setter" || role === "constructor") {
    return { parameters, result: { type: VOID, isDeclared: true } };
  }
  const result = guessOf(unit, definition.outputType, names, role === "function");
  const isUntypedGenerator = isGenerator(definition) && result.type.kind !== "list";
  return { parameters, result: isUntypedGenerator ? { type: LIST, isDeclared: true } : result };
}

function parametersFor(
  unit: Unit,
  definition: ball.FunctionDefinition,
  key: string,
  role: Procedure["role"],
): Written[] {
  if (role === "getter") return [];
  const written = writtenParameters(
    definition,
    role === "setter" ? parametersOf(definition).length === 0 : unit.facts.has(key, "reads input"),
  );
  return role === "setter" ? written.slice(0, 1) : written;
}

function common(guesses: readonly Guess[]): Guess {
  const [first = DYNAMIC, ...rest] = guesses.map(({ type }) => type);
  const isMixed = rest.some((type) => (type.kind === "void") !== (first.kind === "void"));
  return {
    type: isMixed ? DYNAMIC : rest.reduce(join, first),
    isDeclared: guesses.every((each) => each.isDeclared),
  };
}

export function declareRoutine(unit: Unit, options: RoutineOptions): Routine {
  const { definition, key, owner, name, role, isInstance = false } = options;
  const family = options.family ?? [signatureOf(unit, options)];
  let positions = 0;
  const parameters = parametersFor(unit, definition, key, role).map(
    (written, index): RoutineParameter => {
      const position = written.isNamed ? undefined : positions++;
      const destination = options.destination?.(written, position);
      const guess =
        destination && !written.type
          ? { type: destination.slot.declared, isDeclared: true }
          : common(family.flatMap((each) => each.parameters[index] ?? []));
      const slot = options.slot ?? slotOf(unit, `${key}(${index})`, guess);
      const isReassigned =
        unit.facts.has(slot.key, "reassigned") && !unit.facts.has(slot.key, "captured");
      const inherited = written.default === undefined ? destination?.default : undefined;
      return {
        ...{ name: written.name, isNamed: written.isNamed, takes: written.takes, position, slot },
        variable: variableOf(written.name, slot.type, isReassigned),
        default: written.isOptional
          ? defaultOf(unit, { key: `${slot.key} default`, owner }, written, slot, inherited)
          : undefined,
      };
    },
  );
  const result =
    (role === "getter" && options.slot) ||
    slotOf(unit, `${key} result`, options.result ?? common(family.map((each) => each.result)));
  const procedure = procedureOf({
    ...{ name, role, isInstance, result, owner: owner?.ir },
    isPublic: !isPrivate(name, definition),
    doc: docOf(definition),
    typeParameters: typeParametersOf(definition),
  });
  unit.pending.push(() => {
    procedure.parameters = parameters.map(({ variable, slot, isNamed, default: fallback }) => ({
      ...{ variable, isNamed },
      declared: slot.declared,
      default: fallback?.(),
    }));
  });
  return { kind: "routine", procedure, key, owner, parameters, result };
}

function defaultOf(
  unit: Unit,
  options: BodyOptions,
  written: Written,
  slot: Slot,
  inherited?: () => Expression,
): () => Expression {
  let known: Expression | undefined;
  return () => {
    if (known) return known;
    known = NOTHING;
    const lower = (body: Body) =>
      written.default ? value(body, sourceExpression(written.default)) : (inherited?.() ?? NOTHING);
    return (known = withoutStatements(unit, options, `default_${written.name}`, (body) =>
      slot.accept(lower(body)),
    ));
  };
}

/** The value as a lone expression, by way of a new function if it needs statements. */
export function withoutStatements(
  unit: Unit,
  options: BodyOptions,
  name: string,
  lower: (body: Body) => Expression,
): Expression {
  const body = new Body(unit, options);
  const result = lower(body);
  if (body.statements.length === 0) return result;
  const { type } = result;
  body.result = slotOf(unit, `${options.key} value`, { type, isDeclared: true });
  body.emit({ kind: "return", value: result });
  const callee = procedureOf({
    name,
    isSynthetic: true,
    result: { type, declared: type },
    body: finish(body),
  });
  unit.functions.push(callee);
  return { kind: "call", type, callee, arguments: [] };
}

/** Lowers the routine's body later, once everything is declared. */
export function define(
  unit: Unit,
  routine: Routine,
  lower: (body: Body) => void,
  typeParameters: readonly string[] = [],
): void {
  const { procedure, owner, key } = routine;
  procedure.body = [];
  unit.pending.push(() => {
    const body = new Body(unit, {
      key: `${key} in ${owner?.name}`,
      owner,
      hasSelf: procedure.isInstance,
      typeParameters,
    });
    body.result = routine.result;
    lower(body);
    procedure.body = finish(body);
  });
}

export function bindParameters(body: Body, { parameters, key }: Routine): void {
  const own = parameters.filter(({ takes }) => takes !== "input");
  const whole = parameters.find(({ takes }) => takes === "input");
  const reads = new Map<RoutineParameter, () => Expression>();
  for (const parameter of parameters) {
    const { variable, slot } = parameter;
    const copy = body.variable(variable.name, slot);
    if (copy.isShared) body.emit({ kind: "declare", variable: copy, value: local(variable) });
    body.bind(copy.isShared ? copy : variable, slot);
    reads.set(parameter, () => local(copy.isShared ? copy : variable));
  }
  // Any declaration called `input` comes before the whole argument, and so does a lambda's own.
  const binding = whole && body.lookUp("input");
  if (whole) body.scope.names.delete("input");
  body.inputBinding = binding;
  const unpacked = (part?: string) =>
    packOf(
      own.map((each) => ({ name: each.name, value: reads.get(each)?.() ?? NOTHING })),
      part,
    );
  body.input = (part) => {
    const isParameter = own.some(({ name }, index) => part === name || part === `arg${index}`);
    if (own.length === 1 || isParameter) return unpacked(part);
    body.unit.facts.note(key, "reads input");
    const given = binding?.read() ?? NOTHING;
    if (own.length === 0 || given === NOTHING) return given;
    // A caller in the host language passes only the parameters.
    return {
      kind: "conditional",
      type: DYNAMIC,
      condition: isNull(given),
      then: boxed(unpacked()),
      else: given,
    };
  };
}

export function defineFunction(
  unit: Unit,
  routine: Routine,
  definition: ball.FunctionDefinition,
): void {
  const { owner, procedure } = routine;
  const lower = (body: Body) => {
    bindParameters(body, routine);
    if (definition.body || !owner) lowerFunctionBody(body, definition);
    else {
      body.emit(
        raise("NoSuchMethodError", `${owner.ir.printedName}.${procedure.name} is abstract`),
      );
    }
  };
  define(unit, routine, lower, typeParametersIn(definition, owner));
}
