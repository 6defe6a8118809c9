import type { FunctionCall, Module } from "../proto/schema.ts";
import { embeddedModules } from "./package-module.ts";
import { STANDARD_MODULES } from "./standard-modules.ts";

/** The module names that a package imports or calls, and for which it has neither code nor a source. */
export function foreignModuleNames(top: Module): string[] {
  const modules = embeddedModules(top);
  const imports = modules.flatMap(({ moduleImports }) => moduleImports);
  const supplied = new Set([
    "",
    ...STANDARD_MODULES,
    ...modules.filter(hasCode).map(({ name }) => name),
    ...imports.filter(isFetched).map(({ name }) => name),
  ]);
  const used = new Set([...imports.map(({ name }) => name), ...calledModules(modules)]);
  return [...used].filter((name) => !supplied.has(name));
}

// An encoder writes an empty module in place of each one from outside its package.
const hasCode = ({ functions, typeDefs, enums, moduleConstants }: Module) =>
  functions.length + typeDefs.length + enums.length + moduleConstants.length > 0;

const isFetched = ({ source }: Module["moduleImports"][number]) =>
  source.case !== undefined && source.case !== "inline";

function calledModules(modules: readonly Module[]): Set<string> {
  const names = new Set<string>();
  const pending: unknown[] = modules.flatMap((each) => [each.functions, each.moduleConstants]);
  while (pending.length > 0) {
    const value = pending.pop();
    if (typeof value !== "object" || value === null || value instanceof Uint8Array) continue;
    const call = value as FunctionCall;
    if (call.$typeName === "ball.v1.FunctionCall") names.add(call.module);
    for (const part of Object.values(value)) pending.push(part);
  }
  return names;
}
