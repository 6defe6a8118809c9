// Gives every top-level declaration of a graph a name that is unique in the linked program.
import { baseFunction } from "../../language/base-functions.ts";
import type { Bindings } from "../../language/binder/bind.ts";
import { BUILT_IN_TYPES } from "../../language/binder/built-ins.ts";
import { entryMeaning } from "../../language/binder/structure.ts";
import type { Callable, Declaration, Unit } from "../../language/binder/model.ts";
import { isEntryPoint, isPublic } from "../../language/binder/top-level.ts";
import { STANDARD_MODULES } from "../../language/standard-modules.ts";
import { memoize } from "../../support/memoize.ts";
import type { Survey } from "./survey.ts";

const KEYWORDS = new Set(["input", "self", "super", "this", "identical"]);

const identifierOf = (text: string) => text.replace(/\W+/g, "_").replace(/^_+|_+$/g, "");

const prefixOf = memoize(({ name }: { name: string }) =>
  identifierOf(name).replace(/^(?![A-Za-z])/, "p"),
);

/** The name of a custom base module in the linked program. */
export const hostModuleName = ({ module }: Unit): string =>
  /^\w+$/.test(module.name) ? module.name : `${identifierOf(module.name)}_host`;

export class Names {
  /** The one module of user code. */
  readonly module: string;
  /** Public variables of the root that keep their name through a getter and a setter. */
  readonly behindAccessors = new Set<Declaration>();
  private readonly renamed = new Map<Declaration, string>();
  private readonly renamedLocals = new Map<string, string>();
  private readonly taken = new Set<string>();
  /** The taken names that no local may have. */
  private readonly unlikeLocals = new Set<string>();
  private readonly hostFunctions = new Set<string>();
  private readonly nextNumber = new Map<string, number>();

  constructor(
    private readonly bindings: Bindings,
    private readonly survey: Survey,
  ) {
    const own: Declaration[] = [];
    const others: Declaration[] = [];
    const hostModules = new Set<string>();
    for (const unit of bindings.units) {
      for (const declaration of unit.names.values()) {
        if (declaration.kind !== "host") (this.isOwn(declaration) ? own : others).push(declaration);
        else {
          this.hostFunctions.add(declaration.name);
          hostModules.add(hostModuleName(unit));
        }
      }
    }
    this.module = userModuleName(bindings, hostModules);
    // All who can keep their name claim it before any new name is made up.
    const displaced = [
      ...inOrderOfClaim(own, bindings).filter((declaration) => !this.claimForRoot(declaration)),
      ...others.filter((declaration) => !this.claimForDependency(declaration)),
    ];
    for (const declaration of displaced) {
      this.renamed.set(declaration, this.fresh(this.prefixed(declaration)));
    }
    for (const declaration of own) {
      const { kind, name } = declaration;
      if (kind !== "variable" || this.renamed.has(declaration)) continue;
      this.unlikeLocals.add(name);
      if (survey.variables.has(name)) this.renamedLocals.set(name, this.fresh(`local_${name}`));
    }
  }

  /** Whether it is the root package's, and no part of a library that the root embeds. */
  isOwn({ unit }: Declaration): boolean {
    return unit.family === this.bindings.root.family;
  }

  /** The bare name of a top-level declaration. */
  of(declaration: Declaration): string {
    return this.renamed.get(declaration) ?? declaration.name;
  }

  qualified(declaration: Declaration): string {
    return `${this.module}:${this.of(declaration)}`;
  }

  /** A function's whole name: `helper`, or `main:Point.origin`. */
  ofCallable(callable: Callable): string {
    return callable.owner
      ? `${this.qualified(callable.owner)}.${callable.name}`
      : this.of(callable);
  }

  ofLocal(name: string): string {
    return this.renamedLocals.get(name) ?? name;
  }

  /** A name that nothing declares where it is used must not meet a declaration now. */
  ofUndeclared(name: string, isShadowed = false): string {
    const head = name.replace(/\..*/s, "");
    const isCaptured =
      isShadowed || this.taken.has(head) || this.hostFunctions.has(head) || baseFunction(head);
    return isCaptured ? this.ofUndeclared(`Unresolved_${name}`) : name;
  }

  /** The root's public declarations that could not keep their names. */
  lostPublicNames(): Declaration[] {
    return [...this.renamed.keys()].filter(
      (each) => this.isOwn(each) && isPublic(each) && !this.behindAccessors.has(each),
    );
  }

  /** Whether these names, chosen before the code was surveyed, clash with nothing in it. */
  suit({ shadowed, builtIns, variables, fixedNames }: Survey): boolean {
    return (
      shadowed.size === 0 &&
      ![...builtIns].some((name) => this.taken.has(name)) &&
      ![...variables, ...fixedNames].some((name) => this.unlikeLocals.has(name))
    );
  }

  private claimForRoot(declaration: Declaration): boolean {
    const { name } = declaration;
    if (this.taken.has(name) || this.survey.builtIns.has(name)) return false;
    if (declaration.kind === "variable" && this.survey.clashesWith(declaration)) {
      if (isPublic(declaration)) this.behindAccessors.add(declaration);
      this.taken.add(name);
      return false;
    }
    if (this.survey.shadowed.has(declaration)) return false;
    this.taken.add(name);
    return true;
  }

  // A variable must differ from every local in the program, so a dependency's always has a prefix.
  private claimForDependency(declaration: Declaration): boolean {
    const { kind, name } = declaration;
    if (kind === "variable" || !this.isFree(name) || name.includes(".")) return false;
    if (isEntryPoint(declaration) || this.survey.shadowed.has(declaration)) return false;
    this.taken.add(name);
    return true;
  }

  private isFree(name: string): boolean {
    if (this.taken.has(name) || this.hostFunctions.has(name)) return false;
    return !KEYWORDS.has(name) && !BUILT_IN_TYPES.has(name) && !baseFunction(name);
  }

  // Always a prefix, because engines read meaning into the endings `Error` and `Exception`.
  private prefixed(declaration: Declaration): string {
    const { kind, name, unit } = declaration;
    const word = this.isOwn(declaration) ? prefixOf(unit.module) : prefixOf(unit.family);
    const prefix =
      kind === "type" || kind === "alias" ? word.charAt(0).toUpperCase() + word.slice(1) : word;
    const rest = name.includes(".") ? name.replaceAll(".", "_") : name;
    if (name.startsWith("_")) return `_${prefix}${rest}`;
    return `${this.behindAccessors.has(declaration) ? "_" : ""}${prefix}_${rest}`;
  }

  private fresh(wanted: string): string {
    const { variables, fixedNames } = this.survey;
    let name = wanted;
    while (!this.isFree(name) || variables.has(name) || fixedNames.has(name)) {
      const number = this.nextNumber.get(wanted) ?? 2;
      this.nextNumber.set(wanted, number + 1);
      name = wanted.replace(/(?<=[^_])_/, `${number}_`);
    }
    this.taken.add(name);
    this.unlikeLocals.add(name);
    return name;
  }
}

/** Where the root's own modules clash: the entry point wins, then its module, then public names. */
function inOrderOfClaim(declarations: Declaration[], bindings: Bindings): Declaration[] {
  const entry = entryMeaning(bindings);
  const mainUnit = entry?.kind === "global" ? entry.declaration.unit : undefined;
  const rank = (each: Declaration) => (each.unit === mainUnit ? 0 : isPublic(each) ? 1 : 2);
  return declarations.toSorted((a, b) => rank(a) - rank(b));
}

function userModuleName({ root, entry }: Bindings, hostModules: ReadonlySet<string>): string {
  let name = identifierOf(entry?.module || root.module.name) || "main";
  while (STANDARD_MODULES.has(name) || hostModules.has(name)) name = `${name}_code`;
  return name;
}
