// The one traversal of Ball code with its scopes. It reports what does not resolve, lets a Visitor
// see or replace each name, and copies only what changes.
import type {
  Block,
  Expression,
  FieldValuePair,
  FunctionCall,
  FunctionDefinition,
  MessageCreation,
  Statement,
  TypeAlias,
  TypeDefinition,
} from "../../proto/schema.ts";
import type { BaseFunction } from "../base-functions.ts";
import {
  argumentsOf,
  block,
  call,
  expressionOf,
  fieldAccess,
  functionDefinition,
  letStatement,
  message,
  pair,
  statementOf,
} from "../expressions.ts";
import { parameterNamesOf } from "../metadata.ts";
import { mapItems, mapList, mapString, withChanges } from "../rebuild.ts";
import { displayName } from "./declare.ts";
import type {
  AliasDeclaration,
  Callable,
  Declaration,
  Local,
  Meaning,
  Problem,
  TypeDeclaration,
} from "./model.ts";
import { hasQualifier, Scope } from "./scope.ts";
import { SPECIAL_FORMS } from "./special-forms.ts";
import { TextWalker } from "./text-walker.ts";
import type { Visitor } from "./visitor.ts";

const INPUT_DESCRIPTOR = /^(?:\w*Input)?$/;

export class Walker {
  readonly problems: Problem[] = [];
  readonly texts: TextWalker;
  private place: Declaration | undefined;
  private lambdaDepth = 0;

  constructor(private readonly visitor: Visitor = {}) {
    this.texts = new TextWalker(this, visitor);
  }

  function(declaration: Callable, definition: FunctionDefinition): FunctionDefinition {
    this.place = declaration;
    return this.definition(definition, Scope.around(declaration));
  }

  type(declaration: TypeDeclaration): TypeDefinition {
    this.place = declaration;
    return this.texts.typeDefinition(declaration);
  }

  alias(declaration: AliasDeclaration): TypeAlias {
    this.place = declaration;
    const { definition, unit } = declaration;
    const scope = Scope.ofUnit(unit);
    return withChanges(definition, {
      targetType: this.texts.type(definition.targetType, scope, "declared"),
      metadata: this.texts.annotations(definition.metadata, scope),
    });
  }

  report(severity: Problem["severity"], message: string, hint: string): void {
    const { place } = this;
    if (place) {
      this.problems.push({ severity, unit: place.unit, place: displayName(place), message, hint });
    }
  }

  see(meaning: Meaning, scope: Scope): void {
    if (meaning.kind === "unresolved" && !meaning.isHost) {
      this.report("error", meaning.message, meaning.hint);
    }
    this.visitor.seen?.(meaning, scope, this.lambdaDepth > 0);
  }

  declare(scope: Scope, name: string, role: Local["role"]): string {
    const local = scope.declare(name, role);
    return this.visitor.declared?.(local) ?? name;
  }

  expression(expression: Expression, scope: Scope, isTarget = false): Expression {
    const { expr } = expression;
    let meaning: Meaning;
    let walked = expression;
    switch (expr.case) {
      case "reference":
        meaning = scope.reference(expr.value.name);
        break;
      case "call":
        meaning = scope.call(expr.value);
        walked = this.call(expression, expr.value, meaning, scope);
        break;
      case "fieldAccess": {
        const { object, field } = expr.value;
        meaning = scope.access(object, field, "read");
        const inner =
          object && meaning.kind === "dynamic" ? this.expression(object, scope) : object;
        if (inner !== object) walked = fieldAccess(inner, field);
        break;
      }
      case "messageCreation":
        meaning = scope.creation(expr.value.typeName);
        walked = this.creation(expression, expr.value, scope);
        break;
      case "block":
        return this.block(expression, expr.value, scope.child());
      case "lambda": {
        this.lambdaDepth++;
        const value = this.definition(expr.value, scope);
        this.lambdaDepth--;
        return value === expr.value ? expression : expressionOf({ case: "lambda", value });
      }
      default: {
        const literal = expr.value?.value;
        if (literal?.value === "__class_ref__") this.reportForgery(literal.value);
        return literal?.case === "listValue" ? this.list(expression, scope) : expression;
      }
    }
    this.see(meaning, scope);
    if (!this.texts.isInSource) {
      return this.visitor.rewrite?.(walked, meaning, scope, isTarget) ?? walked;
    }
    this.texts.respell(expression, meaning, scope);
    return expression;
  }

  // The hottest path of every pass, so it is a plain loop.
  fields(fields: FieldValuePair[], scope: Scope): FieldValuePair[] {
    let result = fields;
    for (let index = 0; index < fields.length; index++) {
      const { name, value } = fields[index] as FieldValuePair;
      if (!value) continue;
      const walked =
        name[0] === "_" ? this.specialField(name, value, scope) : this.expression(value, scope);
      if (walked === value) continue;
      if (result === fields) result = fields.slice();
      result[index] = pair(name, walked);
    }
    return result;
  }

  /** Walks a block whose lets are declared in `scope` itself. */
  block(expression: Expression, { statements, result }: Block, scope: Scope): Expression {
    const walked = mapItems(statements, (statement) => this.statement(statement, scope));
    const value = result && this.expression(result, scope);
    return walked === statements && value === result ? expression : block(walked, value);
  }

  private specialField(name: string, value: Expression, scope: Scope): Expression {
    if (name === "__type__" || name === "__class_ref__") this.reportForgery(name);
    const retype = (text: string) => this.texts.type(text, scope, "declared");
    const types = name === "__type_args__" ? mapString(value, retype) : undefined;
    return types ?? this.expression(value, scope);
  }

  private list(expression: Expression, scope: Scope): Expression {
    return mapList(expression, (element) => this.expression(element, scope)) ?? expression;
  }

  private statement(statement: Statement, scope: Scope): Statement {
    const { stmt } = statement;
    if (stmt.case === "expression") {
      const value = this.expression(stmt.value, scope);
      return value === stmt.value ? statement : statementOf({ case: "expression", value });
    }
    if (stmt.case !== "let") return statement;
    const binding = stmt.value;
    // A local function can call itself; any other value still sees the name that it will shadow.
    const isFunction = binding.value?.expr.case === "lambda";
    const early = isFunction ? this.declare(scope, binding.name, "variable") : undefined;
    const value = binding.value && this.expression(binding.value, scope);
    const name = early ?? this.declare(scope, binding.name, "variable");
    const metadata = this.texts.annotations(binding.metadata, scope);
    const isSame =
      name === binding.name && value === binding.value && metadata === binding.metadata;
    return isSame ? statement : letStatement(name, value, metadata);
  }

  private definition(definition: FunctionDefinition, outer: Scope): FunctionDefinition {
    const scope = outer.enter(definition);
    if (this.visitor.declared) {
      for (const name of parameterNamesOf(definition)) {
        this.visitor.declared({ name, role: "parameter" });
      }
    }
    const metadata = this.texts.signature(definition, outer);
    const inputType = this.texts.type(definition.inputType, scope, "declared");
    const outputType = this.texts.type(definition.outputType, scope, "declared");
    const body = definition.body && this.expression(definition.body, scope);
    const isSame =
      body === definition.body &&
      metadata === definition.metadata &&
      inputType === definition.inputType &&
      outputType === definition.outputType;
    return isSame
      ? definition
      : functionDefinition({ inputType, outputType, body, metadata }, definition);
  }

  private call(expression: Expression, given: FunctionCall, meaning: Meaning, scope: Scope) {
    let { input } = given;
    if (input && meaning.kind === "base") {
      input = this.baseInput(input, meaning.name, meaning.base, scope);
    } else if (input && hasQualifier(given, meaning)) {
      const args = argumentsOf(given).filter(({ name }) => name !== "self");
      input = args.length > 0 ? message("", this.fields(args, scope)) : undefined;
    } else if (input) {
      input = this.expression(input, scope);
    }
    const typeArgs = this.texts.typeRefs(given.typeArgs, scope);
    const isSame = input === given.input && typeArgs === given.typeArgs;
    return isSame ? expression : call(given.module, given.function, input, typeArgs);
  }

  private baseInput(input: Expression, name: string, base: BaseFunction | undefined, scope: Scope) {
    if (input.expr.case !== "messageCreation") return this.expression(input, scope);
    const { typeName, fields, metadata } = input.expr.value;
    const isDescriptor = typeName === "" || INPUT_DESCRIPTOR.test(typeName);
    if (!isDescriptor && isLoneArgument(input.expr.value, base, scope)) {
      return message("", [pair(base?.fields[0] ?? "value", this.expression(input, scope))]);
    }
    const form = SPECIAL_FORMS.get(name);
    const walked = form ? form(this, fields, scope) : this.fields(fields, scope);
    // The type of a base call's input means nothing, but an engine would run a class of that name.
    if (walked === fields && isDescriptor) return input;
    return message(isDescriptor ? typeName : "", walked, metadata);
  }

  private creation(expression: Expression, given: MessageCreation, scope: Scope): Expression {
    const fields = this.fields(given.fields, scope);
    const metadata = this.texts.annotations(given.metadata, scope);
    const isSame = fields === given.fields && metadata === given.metadata;
    return isSame ? expression : message(given.typeName, fields, metadata);
  }

  private reportForgery(name: string): void {
    const problem = `a hand-made "${name}" field can pose as any class`;
    this.report("warning", problem, "construct the class instead");
  }
}

/** Tells `print(Point(1))`, whose input is an object, from an input that merely has a type name. */
function isLoneArgument(input: MessageCreation, base: BaseFunction | undefined, scope: Scope) {
  const { kind } = scope.creation(input.typeName);
  if (kind === "base") return true;
  const isInputField = ({ name }: FieldValuePair) =>
    !/^arg\d+$/.test(name) && (base?.fields.includes(name) ?? true);
  return (
    kind !== "message" && !input.typeName.endsWith("Input") && !input.fields.some(isInputField)
  );
}
