// Spells every name in the one way that all engines read correctly, and surveys the code meanwhile.
import { throughAliases } from "../../language/binder/hierarchy.ts";
import type {
  AliasDeclaration,
  Callable,
  Declaration,
  Local,
  Meaning,
  TypeDeclaration,
} from "../../language/binder/model.ts";
import { BUILT_IN_TYPES } from "../../language/binder/built-ins.ts";
import type { Scope } from "../../language/binder/scope.ts";
import type { TypeUse, Visitor } from "../../language/binder/visitor.ts";
import { call, fieldAccess, reference } from "../../language/expressions.ts";
import { originalName } from "../../language/metadata.ts";
import type { Expression } from "../../proto/schema.ts";
import { getOrCompute } from "../../support/maps.ts";
import { hostModuleName, type Names } from "./names.ts";
import {
  asCall,
  asCreation,
  asInvocation,
  asMethodCall,
  asName,
  forwardingLambda,
  hasReceiver,
  isQualifiedRead,
  isRead,
} from "./shapes.ts";
import type { Survey, Uses } from "./survey.ts";

export class Rewriter implements Visitor {
  private uses: Uses = { now: [], later: [] };

  constructor(
    private readonly names: Names,
    private readonly survey: Survey,
  ) {}

  /** Says whose code is walked next. */
  begin(user: Declaration): void {
    this.uses = getOrCompute(this.survey.uses, user, () => ({ now: [], later: [] }));
  }

  declared({ name, role }: Local): string {
    (role === "variable" ? this.survey.variables : this.survey.fixedNames).add(name);
    return role === "variable" ? this.names.ofLocal(name) : name;
  }

  seen(meaning: Meaning, _scope: Scope, isInLambda: boolean): void {
    const { survey } = this;
    switch (meaning.kind) {
      case "base":
        if (meaning.base) survey.baseCalls.set(meaning.name, meaning.base.module);
        else survey.notices.see(meaning);
        break;
      case "global":
      case "type":
      case "construct":
      case "enum-value":
        (isInLambda ? this.uses.later : this.uses.now).push(meaning);
        break;
      case "input":
        survey.builtIns.add("input");
        break;
      case "built-in":
        survey.builtIns.add(meaning.name.replace(/\..*/s, ""));
        break;
      case "unresolved":
        survey.notices.see(meaning);
        survey.hostNames.add(this.names.ofUndeclared(meaning.name));
    }
  }

  rewrite(expression: Expression, meaning: Meaning, scope: Scope, isTarget: boolean): Expression {
    const { names } = this;
    switch (meaning.kind) {
      case "local": {
        const { name, role } = meaning.local;
        return asName(expression, role === "variable" ? names.ofLocal(name) : name);
      }
      case "base":
        return this.baseCall(expression, meaning.name, meaning.base?.module);
      case "self":
      case "input":
        return asName(expression, meaning.kind);
      case "member":
        if (isRead(expression) && meaning.sort === "undeclared") {
          return fieldAccess(reference("self"), meaning.name);
        }
        return isRead(expression) || meaning.sort === "field" || meaning.sort === "accessor"
          ? asName(expression, meaning.name)
          : asMethodCall(expression, meaning.name);
      case "dynamic":
        return isRead(expression) ? expression : asCall(expression, "", meaning.name);
      case "global":
        return this.global(expression, meaning.declaration, scope, isTarget);
      case "type":
        return asName(expression, this.bareName(meaning.type, scope));
      case "construct":
        return isRead(expression)
          ? asName(expression, `${names.qualified(meaning.type)}.new`)
          : asCreation(expression, names.qualified(meaning.type));
      case "enum-value":
        return fieldAccess(reference(this.bareName(meaning.type, scope)), meaning.name);
      case "built-in":
        return isRead(expression) || meaning.name === "identical"
          ? asName(expression, meaning.name)
          : asCreation(expression, `${names.module}:${meaning.name}`);
      case "message":
        return meaning.name === ""
          ? expression
          : asCreation(expression, names.ofUndeclared(meaning.name));
      case "unresolved": {
        const name = this.hostName(meaning.name, scope);
        const isCreation = expression.expr.case === "messageCreation";
        return isCreation
          ? asCreation(expression, `${names.module}:${name}`)
          : asName(expression, name);
      }
      default:
        return expression;
    }
  }

  respell(written: string, meaning: Meaning, scope: Scope): string {
    const isBare = !written.includes(".");
    const within = (type: TypeDeclaration, name: string) =>
      isBare ? written : `${this.bareName(type, scope)}.${name}`;
    switch (meaning.kind) {
      case "global": {
        const { declaration } = meaning;
        const { kind, name, owner, unit } = declaration;
        if (kind === "host") return `${hostModuleName(unit)}.${name}`;
        return owner ? within(owner, name) : this.bareName(declaration, scope);
      }
      case "type":
      case "construct":
        return this.bareName(meaning.type, scope) + (/\.\s*new$/.test(written) ? ".new" : "");
      case "enum-value":
        return within(meaning.type, meaning.name);
      case "base":
        this.survey.builtIns.add(meaning.name);
        return written;
      case "built-in":
        return meaning.name;
      case "unresolved":
        return this.hostName(meaning.name, scope);
      default:
        return written;
    }
  }

  retype(name: string, type: TypeDeclaration | AliasDeclaration | undefined, use: TypeUse): string {
    if (use === "printed") return (type && originalName(type.definition)) ?? name;
    if (type) {
      return use === "parent"
        ? this.names.qualified(throughAliases(type) ?? type)
        : this.names.of(type);
    }
    if (BUILT_IN_TYPES.has(name)) this.survey.builtIns.add(name);
    else if (/^_*[A-Z]/.test(name)) return this.names.ofUndeclared(name);
    return name;
  }

  private baseCall(expression: Expression, name: string, home: string | undefined): Expression {
    const { expr } = expression;
    const module = home ?? (expr.case === "call" ? expr.value.module : "std");
    if (home === undefined) this.survey.baseCalls.set(name, module);
    return isRead(expression) ? forwardingLambda(module, name) : asCall(expression, module, name);
  }

  private global(expression: Expression, callable: Callable, scope: Scope, isTarget: boolean) {
    const { module } = this.names;
    const { kind, owner, unit } = callable;
    if (kind === "host") {
      const home = hostModuleName(unit);
      return isRead(expression)
        ? forwardingLambda(home, callable.name)
        : asCall(expression, home, callable.name);
    }
    const name = this.names.ofCallable(callable);
    const wantsValue = isRead(expression) || isQualifiedRead(expression, callable, scope.unit);
    if (kind === "accessor" && !isTarget) {
      const value = call(module, name);
      return wantsValue ? value : this.invoke(value, expression);
    }
    if (kind !== "variable" && !wantsValue) {
      const isMethodCall = callable.needsSelf && hasReceiver(expression);
      return isMethodCall
        ? asCall(expression, "", callable.name)
        : asCall(expression, module, name);
    }
    if (kind === "function") this.survey.values.add(callable);
    const bare = owner ? name : this.bareName(callable, scope);
    if (wantsValue) return isRead(expression) ? asName(expression, bare) : reference(bare);
    return owner ? this.invoke(reference(bare), expression) : asName(expression, bare);
  }

  private invoke(callee: Expression, expression: Expression): Expression {
    this.survey.baseCalls.set("invoke", "std");
    return asInvocation(expression, callee);
  }

  /** A top-level name that is written with no qualifier, so that nothing may stand in its way. */
  private bareName(declaration: Declaration, scope: Scope): string {
    const inTheWay = scope.inner(declaration.name);
    const givesWay =
      declaration.kind === "variable" &&
      inTheWay?.kind === "local" &&
      inTheWay.local.role === "variable";
    if (inTheWay && !givesWay) this.survey.shadowed.add(declaration);
    return this.names.of(declaration);
  }

  private hostName(written: string, scope: Scope): string {
    const name = this.names.ofUndeclared(written, scope.inner(written) !== undefined);
    this.survey.hostNames.add(name);
    return name;
  }
}
