// From a linked program to the IR. docs/compiler.md describes the result.
import { functionDefinition } from "../../language/expressions.ts";
import {
  fieldsOf,
  isConstructor,
  isStatic,
  isVariable,
  kindOf,
  textsOf,
} from "../../language/metadata.ts";
import { STANDARD_MODULES } from "../../language/standard-modules.ts";
import type * as ball from "../../proto/schema.ts";
import { BallError } from "../../support/errors.ts";
import { Body } from "./code/body.ts";
import { callRoutine } from "./code/calls.ts";
import { finish } from "./code/finish.ts";
import { declareClasses, hasNoInstances, memberNameOf, ownerNameOf } from "./declare/classes.ts";
import { declareConstructors } from "./declare/constructors.ts";
import { declareExtension } from "./declare/extensions.ts";
import { declareHooks } from "./declare/hooks.ts";
import { declareMembers, roleOf } from "./declare/members.ts";
import { declareRoutine, defineFunction } from "./declare/routines.ts";
import { declareVariable } from "./declare/variables.ts";
import { isExported, settleVisibility } from "./declare/visibility.ts";
import { Facts, PROGRAM } from "./facts.ts";
import type { Procedure, Program } from "./ir.ts";
import { operation } from "./nodes.ts";
import { OPERATIONS, type RuntimePart } from "./operations.ts";
import { sourceExpression } from "./source-text.ts";
import { VOID } from "./types.ts";
import { type ClassInfo, type Members, positional, procedureOf, type Unit } from "./unit.ts";
import { forEachExpression, proceduresOf } from "./walk.ts";

// A wrong type can spread by one call in each round. Past this many, no type is relied on.
const MOST_TYPED_ROUNDS = 24;

export function lowerProgram(linked: ball.Program): Program {
  const facts = new Facts();
  for (let round = 1; ; round++) {
    if (round > MOST_TYPED_ROUNDS) facts.note(PROGRAM, "untyped");
    const program = lowerOnce(linked, facts);
    if (!facts.takeGrowth()) return program;
  }
}

const isHostModule = ({ functions }: ball.Module) => functions.some(({ isBase }) => isBase);

function lowerOnce(linked: ball.Program, facts: Facts): Program {
  const modules = linked.modules.filter(({ name }) => !STANDARD_MODULES.has(name));
  const [module, ...unlinked] = modules.filter((each) => !isHostModule(each));
  if (!module || unlinked.length > 0) {
    throw new BallError("compile", `${linked.name} is not a linked program`, {
      hint: "link it first, with linkGraph",
    });
  }
  const unit: Unit = {
    facts,
    isProgram: linked.entryFunction !== "",
    classes: [],
    classByName: new Map(),
    aliases: new Map(module.typeAliases.map(({ name, targetType }) => [name, targetType])),
    unresolved: new Set(textsOf(module.metadata?.unresolved_names)),
    topLevel: new Map(),
    hosts: new Map(),
    extensions: [],
    functions: [],
    globals: [],
    helpers: new Map(),
    memberNames: new Set(),
    pending: [],
  };
  declareClasses(unit, module);
  declareMembers(unit);
  for (const info of unit.classes) {
    declareConstructors(unit, info);
    declareHooks(unit, info);
    if (!info.origin) declareStatics(unit, info);
    if (kindOf(info.definition) === "extension") declareExtension(unit, info);
  }
  for (const each of module.functions) {
    if (ownerNameOf(each) === undefined) declareFunction(unit, each);
  }
  for (const each of modules.filter(isHostModule)) declareHost(unit, each);
  const entry = unit.isProgram ? entryOf(unit, linked.entryFunction) : undefined;
  // Lowering a body may add more.
  for (const lower of unit.pending) lower();
  settleVisibility(unit);

  const program = {
    name: linked.name,
    classes: unit.classes
      .filter(
        (each) => !hasNoInstances(each) || each.ir.statics.length + each.ir.staticFields.length > 0,
      )
      .map(({ ir }) => ir),
    functions: [...unit.functions, ...unit.helpers.values()],
    globals: unit.globals,
    hostModules: [...unit.hosts.values()].map((each) => each.module),
    entry,
  };
  return { ...program, parts: partsUsedBy(program) };
}

function declareStatics(unit: Unit, owner: ClassInfo): void {
  for (const each of owner.functions) {
    if (isStatic(each) && !isConstructor(each)) declareFunction(unit, each, owner);
  }
  for (const { name, type = "", initializer = "null", isFinal, isStatic: isShared } of fieldsOf(
    owner.definition,
  )) {
    if (!isShared || owner.statics.has(name)) continue;
    const parts = {
      name,
      outputType: type,
      body: sourceExpression(initializer),
      metadata: { is_final: isFinal },
    };
    declareVariable(unit, functionDefinition(parts), owner);
  }
}

function declareFunction(unit: Unit, definition: ball.FunctionDefinition, owner?: ClassInfo): void {
  if (isVariable(definition)) return declareVariable(unit, definition, owner);
  const [name, role] = [memberNameOf(definition), roleOf(definition)];
  const routine = declareRoutine(unit, {
    definition,
    name,
    role,
    owner,
    key: `${owner?.name ?? ""}.${name} static ${role}`,
  });
  if (!owner) routine.procedure.isPublic = isExported(name, definition);
  (owner?.statics ?? unit.topLevel).set(role === "setter" ? `${name}=` : name, routine);
  (owner?.ir.statics ?? unit.functions).push(routine.procedure);
  defineFunction(unit, routine, definition);
}

function declareHost(
  unit: Unit,
  { name: module, description, functions: definitions }: ball.Module,
): void {
  const members: Members = new Map();
  const functions = definitions.map((definition) => {
    const { name } = definition;
    const routine = declareRoutine(unit, {
      definition,
      name,
      role: "function",
      key: `host ${module}.${name}`,
    });
    routine.procedure.isPublic = true;
    members.set(name, routine);
    return routine.procedure;
  });
  unit.hosts.set(module, {
    module: { name: module, doc: description || undefined, functions },
    members,
  });
}

/** A function that calls the entry with no input, or with the arguments if it wants a list. */
function entryOf(unit: Unit, name: string): Procedure {
  const target = unit.topLevel.get(name);
  if (target?.kind !== "routine") {
    throw new BallError("compile", `the entry ${name} is not a function`);
  }
  if (target.parameters.length === 0 && target.procedure.role === "function") {
    return target.procedure;
  }
  const entry = procedureOf({
    name: "start",
    isSynthetic: true,
    result: { type: VOID, declared: VOID },
  });
  unit.functions.push(entry);
  unit.pending.push(() => {
    const body = new Body(unit, { key: "entry" });
    const wantsArguments = target.parameters[0]?.slot.declared.kind === "list";
    body.discard(
      callRoutine(body, target, wantsArguments ? positional(operation("programArguments")) : []),
    );
    entry.body = finish(body);
  });
  return entry;
}

function partsUsedBy(program: Omit<Program, "parts">): Set<RuntimePart> {
  const parts = new Set<RuntimePart>(["core"]);
  const procedures = [
    ...proceduresOf(program),
    ...program.hostModules.flatMap(({ functions }) => functions),
  ];
  const loose = [
    ...procedures.flatMap(({ parameters }) => parameters.flatMap((each) => each.default ?? [])),
    ...program.classes.flatMap(({ values = [] }) =>
      values.flatMap(({ creation }) => creation?.arguments ?? []),
    ),
  ];
  const blocks = [
    ...procedures.map(({ body = [] }) => body),
    loose.map((value) => ({ kind: "evaluate", value }) as const),
  ];
  for (const block of blocks) {
    forEachExpression(
      block,
      (node) => node.kind === "operation" && parts.add(OPERATIONS[node.operation].part),
    );
  }
  return parts;
}
