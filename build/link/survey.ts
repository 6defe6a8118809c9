import type { Bindings } from "../../language/binder/bind.ts";
import type { Callable, Declaration, Meaning } from "../../language/binder/model.ts";
import { Notices } from "../../language/binder/notices.ts";

/** What a declaration names outside its lambdas (`now`) and inside them (`later`). */
export interface Uses {
  readonly now: Meaning[];
  readonly later: Meaning[];
}

/** What one pass over all code has seen. Final names, base modules and order follow from it. */
export class Survey {
  /** Locals that may take another name. */
  readonly variables = new Set<string>();
  /** Parameters, fields and pattern variables, whose names are part of their meaning. */
  readonly fixedNames = new Set<string>();
  /** Names that are used with their built-in meaning, which a declaration would take over. */
  readonly builtIns = new Set<string>();
  /** Reached through a prefix from a place where its bare name means something else. */
  readonly shadowed = new Set<Declaration>();
  /** Functions that are used as values. */
  readonly values = new Set<Declaration>();
  /** The module of each base function that is called. */
  readonly baseCalls = new Map<string, string>();
  /** The names that are left to a host library, as the linked program spells them. */
  readonly hostNames = new Set<string>();
  readonly uses = new Map<Declaration, Uses>();
  readonly notices = new Notices();

  constructor({ units }: Bindings) {
    for (const { types } of units) {
      for (const { fields } of types) for (const name of fields) this.fixedNames.add(name);
    }
  }

  /** Whether a variable's name is one that cannot give way to it. */
  clashesWith(variable: Callable): boolean {
    return this.fixedNames.has(variable.name) || this.shadowed.has(variable);
  }
}
