// Printing expressions.
import type { Class, Construction, Expression, Variable } from "../../lower/ir.ts";
import { isUpcast, type Type } from "../../lower/types.ts";
import { quoted } from "../code-writer.ts";
import { type NameScope, toSnakeCase } from "../identifiers.ts";
import { callOf, type Code, infix, primary, within } from "../precedence.ts";
import { attribute, compared, Level, literal, negation } from "./code.ts";
import { Layout } from "./layout.ts";
import type { Naming } from "./naming.ts";
import { INLINE_OPERATIONS, keyOf, type Operands, runtimeName } from "./operations.ts";
import { fits, Knowledge } from "./knowledge.ts";

type Kind<Name> = Extract<Expression, { kind: Name }>;

/** Those that are tested with `type(x) is`, since a bool is an instance of int. */
const EXACT_CLASSES: Partial<Record<Type["kind"], string>> = {
  int: "int",
  double: "float",
  bool: "bool",
  string: "str",
};
const BUILTIN_CLASSES: Partial<Record<Type["kind"], string>> = {
  ...EXACT_CLASSES,
  list: "list",
  map: "dict",
};
const RUNTIME_CLASSES: Partial<Record<Type["kind"], string>> = {
  set: "OrderedSet",
  buffer: "StringBuffer",
  entry: "MapEntry",
  record: "Record",
  error: "BallError",
};

export class ExpressionPrinter {
  known = new Knowledge();
  /** In a loop, checks are written out: a call would cost more than the work that it guards. */
  protected isInLoop = false;
  protected readonly locals: NameScope;

  constructor(
    protected readonly naming: Naming,
    protected readonly layout = new Layout([]),
  ) {
    this.locals = naming.locals();
  }

  local(variable: Variable): string {
    return this.locals.name(variable, toSnakeCase(variable.name));
  }

  text(node: Expression): string {
    return this.code(node).text;
  }

  code(node: Expression): Code {
    const code = this.unwrapped(node);
    return this.mayOverflow(node) ? callOf("_rt.wrap", [code]) : code;
  }

  codes(nodes: readonly Expression[]): Code[] {
    return nodes.map((each) => this.code(each));
  }

  callBuiltin(name: string, ...values: Code[]): Code {
    return callOf(this.naming.builtin(name), values);
  }

  /** `slow(value)`, which gives the value itself whenever `isFine(value)` holds. */
  checked(value: Code, isFine: (value: string) => string, slow: (value: string) => string): Code {
    if (!this.isInLoop) return primary(slow(value.text));
    const isName = /^[a-z]\w*$/.test(value.text);
    const [name, first] = isName ? [value.text, value.text] : ["_t", `_t := ${value.text}`];
    const test = isFine(isName ? first : `(${first})`);
    return { text: `${name} if ${test} else ${slow(name)}`, level: Level.Conditional };
  }

  /** Runs a constructor on an object that exists already, and gives the object. */
  initialize(object: string, { constructor, arguments: values }: Construction): Code {
    const owner = this.naming.class(constructor.owner as Class);
    const callee = `${owner}.${this.naming.internal(constructor)}`;
    return callOf(callee, [primary(object), ...this.codes(values)]);
  }

  protected mayOverflow(node: Expression): boolean {
    return node.kind === "operation" && !fits(this.known.unwrappedRangeOf(node));
  }

  /** The code, except that an int may have bits above the 64th. */
  unwrapped(node: Expression): Code {
    const { naming } = this;
    switch (node.kind) {
      case "literal":
        return literal(node.value);
      case "local": {
        const name = primary(this.local(node.variable));
        return this.layout.cells.has(node.variable) ? attribute(name, "value") : name;
      }
      case "self":
        return primary("self");
      case "global":
        return primary(naming.internal(node.global));
      case "enum":
        return primary(`${naming.class(node.class)}.${naming.enumValue(node.class, node.value)}`);
      case "field":
        return attribute(this.code(node.object), naming.internal(node.field));
      case "convert":
        return this.conversion(node.value, node.type);
      case "is":
        return this.typeTest(this.code(node.value), node.tested);
      case "not":
        return negation(this.code(node.value));
      case "and":
      case "or": {
        const right = this.codeIf(node.left, node.kind === "and", node.right);
        return infix(node.kind, node.kind === "and" ? Level.And : Level.Or, [
          this.code(node.left),
          right,
        ]);
      }
      case "conditional": {
        const then = within(Level.Or, this.codeIf(node.condition, true, node.then));
        const condition = within(Level.Or, this.code(node.condition));
        const otherwise = this.codeIf(node.condition, false, node.else).text;
        return { text: `${then} if ${condition} else ${otherwise}`, level: Level.Conditional };
      }
      case "concat":
        return this.concatenation(node.parts);
      case "list":
        return primary(`[${node.elements.map((each) => this.text(each)).join(", ")}]`);
      case "map": {
        const pairs = node.entries.map(
          ([key, item]) => `${keyOf(this, key).text}: ${this.text(item)}`,
        );
        return primary(`{${pairs.join(", ")}}`);
      }
      case "operation":
        return (
          INLINE_OPERATIONS[node.operation]?.(this, ...(node.arguments as Operands)) ??
          callOf(`_rt.${runtimeName(node.operation)}`, this.codes(node.arguments))
        );
      case "new":
        return this.initialize(allocation(naming, node.constructor.owner as Class), node);
      case "call":
      case "callHost":
        return callOf(naming.internal(node.callee), this.codes(node.arguments));
      case "callMethod":
        return this.methodCall(node);
      case "callValue":
        return this.valueCall(node);
    }
  }

  /** The code of something that is evaluated only when the condition turns out this way. */
  private codeIf(condition: Expression, isTrue: boolean, node: Expression): Code {
    const before = this.known;
    this.known = before.assuming(condition, isTrue);
    const code = this.code(node);
    this.known = before;
    return code;
  }

  private methodCall({ object, callee, isSuper, arguments: values }: Kind<"callMethod">): Code {
    const name = this.naming.internal(callee);
    if (!isSuper) return callOf(attribute(this.code(object), name).text, this.codes(values));
    // `super()` does not work in closures.
    const owner = this.naming.class(callee.owner as Class);
    return callOf(`${owner}.${name}`, this.codes([object, ...values]));
  }

  private valueCall({ callee, arguments: values, names }: Kind<"callValue">): Code {
    const [target, codes] = [this.code(callee), this.codes(values)];
    if (names.length === 0) return callOf(within(Level.Primary, target), codes);
    const texts = codes.map((each) => each.text);
    const named = texts
      .splice(-names.length)
      .map((text, index) => `${quoted(names[index] ?? "")}: ${text}`);
    return primary(`_rt.call_named(${target.text}, [${texts.join(", ")}], {${named.join(", ")}})`);
  }

  protected concatenation(parts: readonly Expression[]): Code {
    const isText = (part: Expression) => part.kind === "literal";
    const fields = parts.map((part) => {
      if (isText(part)) return this.text(part).slice(1, -1).replace(/[{}]/g, "$&$&");
      const isInt = part.kind === "operation" && part.operation === "intText";
      return this.text((isInt && part.arguments[0]) || part);
    });
    // Before Python 3.12, an f-string's fields cannot hold quotes or backslashes.
    const isTemplate = parts.every(
      (part, index) => isText(part) || !/["\\{}:]/.test(fields[index] ?? ""),
    );
    if (!isTemplate || !parts.some(isText)) return infix("+", Level.Sum, this.codes(parts));
    const pieces = parts.map((part, index) =>
      isText(part) ? fields[index] : `{${fields[index]}}`,
    );
    return primary(`f"${pieces.join("")}"`);
  }

  private conversion(value: Expression, to: Type): Code {
    const code = this.code(value);
    if (to.kind === "dynamic" || isUpcast(value.type, to)) return code;
    if (value.kind === "local" && this.known.hasType(value.variable, to)) return code;
    if (value.type.kind === "int") return this.callBuiltin("float", code);
    const hasOwnCast = ["int", "double", "function"].includes(to.kind);
    const cast = (text: string) =>
      hasOwnCast ? `_rt.as_${to.kind}(${text})` : `_rt.cast(${text}, ${this.classOf(to)})`;
    return this.checked(code, (text) => this.typeTest(primary(text), to).text, cast);
  }

  private typeTest(value: Code, tested: Type): Code {
    if (tested.kind === "function") return this.callBuiltin("callable", value);
    const type = primary(this.classOf(tested));
    return tested.kind in EXACT_CLASSES
      ? compared(this.callBuiltin("type", value), "is", type)
      : this.callBuiltin("isinstance", value, type);
  }

  private classOf(type: Type): string {
    if (type.kind === "object") return this.naming.class(type.class);
    const builtin = BUILTIN_CLASSES[type.kind];
    return builtin ? this.naming.builtin(builtin) : `_rt.${RUNTIME_CLASSES[type.kind]}`;
  }
}

/** An instance that no constructor has run on yet. */
export const allocation = (naming: Naming, owner: Class): string =>
  `_rt.${owner.isThrowable ? "new_throwable" : "new"}(${naming.class(owner)})`;
