// Finds every place where code can have an effect. What cannot be classified is `unknown`.
import { memoize } from "../../support/memoize.ts";
import { type BaseFunction, baseFunction } from "../base-functions.ts";
import type { Bindings } from "../binder/bind.ts";
import { OBJECT_MEMBERS } from "../binder/built-ins.ts";
import { seesHostLibrary } from "../binder/imports.ts";
import { displayName } from "../binder/declare.ts";
import type { Callable, Family, Meaning, TypeDeclaration, Unit } from "../binder/model.ts";
import { declaredBaseNames } from "../binder/scope.ts";
import { entryMeaning, structuralProblems } from "../binder/structure.ts";
import { Walker } from "../binder/walker.ts";
import type { Capability } from "../capability-names.ts";
import { STANDARD_MODULES } from "../standard-modules.ts";

/** A function, or a type for the initialisers of its fields. */
export type Code = Callable | TypeDeclaration;

export interface Effect {
  readonly capability: Capability;
  readonly unit: Unit;
  /** Undefined when the fault is the module's as a whole. */
  readonly code: Code | undefined;
  /** What is called. Empty for a fault that is no call. */
  readonly calleeModule: string;
  readonly callee: string;
  /** Such as "id calls file_read". */
  readonly description: string;
}

/** Walks all code, whether or not it can run. `onUse` hears of every name in it. */
export function findEffects(
  bindings: Bindings,
  onUse?: (code: Code, meaning: Meaning) => void,
): Effect[] {
  const effects = structuralProblems(bindings).map(({ unit, message }) => fault(unit, message));
  const methodCalls: { code: Code; base: BaseFunction }[] = [];
  let code: Code | undefined;
  const walker = new Walker({
    seen(meaning) {
      if (!code) return;
      onUse?.(code, meaning);
      const base = isMethodCall(meaning) ? effectful(meaning.name) : undefined;
      if (base) methodCalls.push({ code, base });
      else addEffects(code, meaning, effects);
    },
  });
  const walk = (next: Code, visit: () => unknown) => {
    code = next;
    visit();
    for (const { message } of walker.problems.splice(0)) {
      effects.push(fault(next.unit, message, next));
    }
  };
  for (const unit of bindings.units) {
    for (const type of unit.types) walk(type, () => walker.type(type));
    for (const { declaration, definition } of unit.functions) {
      walk(declaration, () => walker.function(declaration, definition));
      if (definition.isBase && !STANDARD_MODULES.has(unit.module.name)) {
        effects.push(fault(unit, "the host supplies it, with any power", declaration));
      }
    }
  }
  return [...effects, ...methodCallEffects(methodCalls, effects), ...entryEffects(bindings)];
}

const isMethodCall = (
  meaning: Meaning,
): meaning is Extract<Meaning, { kind: "dynamic" | "member" }> =>
  (meaning.kind === "dynamic" && meaning.isCall === true) ||
  (meaning.kind === "member" && meaning.sort === "method");

function effectful(name: string): BaseFunction | undefined {
  const base = baseFunction(name);
  return base?.capability === "pure" ? undefined : base;
}

function addEffects(code: Code, meaning: Meaning, effects: Effect[]): void {
  const add = (name: string, module: string, remark?: string) => {
    // An engine picks a base function by its name alone, wherever the call seems to lead.
    const base = effectful(name.slice(name.lastIndexOf(".") + 1));
    if (base) effects.push(baseEffect(code, base));
    if (remark === undefined) return;
    const description = `${displayName(code)} uses ${name}, ${remark}`;
    effects.push({
      ...fault(code.unit, "", code),
      calleeModule: module,
      callee: name,
      description,
    });
  };
  if (meaning.kind === "base") {
    if (!meaning.base) add(meaning.name, "std", "a base function that Ball does not define");
    else if (meaning.base.capability !== "pure") effects.push(baseEffect(code, meaning.base));
  } else if (meaning.kind === "unresolved") {
    add(meaning.name, "", meaning.isHost ? "which is left to a host library" : undefined);
  } else if (meaning.kind === "member" && meaning.sort === "undeclared") {
    const isCertain = OBJECT_MEMBERS.has(meaning.name) || !seesHostLibrary(code.unit);
    if (!isCertain) add(meaning.name, "", "which may be inherited or come from a host library");
  } else if (meaning.kind === "global" && meaning.declaration.kind === "host") {
    const { name, unit } = meaning.declaration;
    if (unit.package === code.unit.package) add(name, unit.module.name, "which the host supplies");
  }
}

/**
 * A method call falls into a declared base function of its name when the receiver has no such
 * method. It is harmless only if the package has that method and nothing declares the function.
 */
function methodCallEffects(
  calls: { code: Code; base: BaseFunction }[],
  effects: Effect[],
): Effect[] {
  const called = new Set(effects.map(({ callee }) => callee));
  const isHarmless = ({ family }: Unit, name: string) =>
    methodNames(family).has(name) && !called.has(name) && !declaredBaseNames(family).has(name);
  return calls
    .filter(({ code, base }) => !isHarmless(code.unit, base.name))
    .map(({ code, base }) => ({
      ...baseEffect(code, base),
      description: `${displayName(code)} calls a method that can fall through to ${base.name}`,
    }));
}

const methodNames = memoize((family: Family) => {
  const types = family.units.flatMap((unit) => unit.types);
  return new Set(types.flatMap(({ members }) => [...members.keys()]));
});

function entryEffects(bindings: Bindings): Effect[] {
  const entry = entryMeaning(bindings);
  const base = entry?.kind === "base" ? effectful(entry.name) : undefined;
  if (!base) return [];
  return [{ ...fault(bindings.root, `the entry point is ${base.name}`), ...calleeOf(base) }];
}

const calleeOf = ({ capability, module, name }: BaseFunction) => ({
  capability: capability as Capability,
  calleeModule: module,
  callee: name,
});

const baseEffect = (code: Code, base: BaseFunction): Effect => ({
  ...calleeOf(base),
  unit: code.unit,
  code,
  description: `${displayName(code)} calls ${base.name}`,
});

const fault = (unit: Unit, message: string, code?: Code): Effect => ({
  capability: "unknown",
  unit,
  code,
  calleeModule: "",
  callee: "",
  description: code ? `${displayName(code)}: ${message}` : message,
});

/** Leaves out repeats, as when one function prints twice. */
export function distinctEffects(effects: readonly Effect[]): Effect[] {
  const key = ({ unit, capability, description }: Effect) =>
    [unit.family.id, unit.module.name, capability, description].join("\n");
  return [...new Map(effects.map((effect) => [key(effect), effect])).values()];
}
