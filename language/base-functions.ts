import { BASE_FUNCTION_GROUPS } from "./base-function-table.ts";
import type { Capability } from "./capability-names.ts";

/** A function that the host supplies. Its name alone identifies it, whatever module a call gives. */
export interface BaseFunction {
  readonly name: string;
  /** The standard module that a linked program calls it through. */
  readonly module: string;
  /** The fields that its input may have. Some are other spellings of the same argument. */
  readonly fields: readonly string[];
  readonly capability: Capability | "pure";
}

let table: Map<string, BaseFunction> | undefined;

export function baseFunctions(): ReadonlyMap<string, BaseFunction> {
  if (table) return table;
  table = new Map();
  for (const [module, capability, signatures] of BASE_FUNCTION_GROUPS) {
    for (const signature of signatures.split("\n")) {
      const [names = [], fields = []] = signature.split(":").map(words);
      for (const name of names) table.set(name, { name, module, fields, capability });
    }
  }
  return table;
}

export const baseFunction = (name: string): BaseFunction | undefined => baseFunctions().get(name);

const words = (text: string): string[] => text.match(/\S+/g) ?? [];
