// Printing expressions.
import type {
  Class,
  Constant,
  Construction,
  Expression,
  Global,
  Procedure,
  Program,
  Variable,
} from "../../lower/ir.ts";
import { isUpcast, type Type } from "../../lower/types.ts";
import { typedOf } from "../analysis.ts";
import { quoted } from "../code-writer.ts";
import type { NameScope } from "../identifiers.ts";
import { callOf, type Code, infix, Level, primary, within } from "../precedence.ts";
import { exported, imported } from "./boundary.ts";
import { type Naming, valueName } from "./naming.ts";
import { INLINE_OPERATIONS } from "./operations.ts";

/** What is known of the whole program while any part of it is printed. */
export interface Context {
  readonly program: Program;
  readonly naming: Naming;
  /** Classes whose native constructor is the only one, and holds its body. */
  readonly plainClasses: ReadonlySet<Class>;
  /** Whether closures must know their parameters' names. */
  readonly hasNamedCalls: boolean;
}

const NATIVE_CLASSES: Partial<Record<Type["kind"], string>> = {
  map: "Map",
  set: "Set",
  buffer: "$.StringBuffer",
  entry: "$.MapEntry",
  record: "$.Record",
  error: "$.BallError",
};
const TYPEOF: Partial<Record<Type["kind"], string>> = {
  bool: "boolean",
  string: "string",
  function: "function",
};
const capitalized = (word: string) => word.charAt(0).toUpperCase() + word.slice(1);

export class ExpressionPrinter {
  private readonly locals: NameScope;
  protected readonly naming: Naming;

  constructor(protected readonly context: Context) {
    this.naming = context.naming;
    this.locals = context.naming.locals();
  }

  local(variable: Variable): string {
    return this.locals.name(variable, valueName(variable.name));
  }

  text(node: Expression): string {
    return this.code(node).text;
  }

  list(nodes: readonly Expression[]): string {
    return nodes.map((each) => this.text(each)).join(", ");
  }

  /** Runs a constructor on an object that exists already. */
  initialize(object: string, { constructor, arguments: values }: Construction): string {
    return `${object}.${this.naming.internal(constructor)}(${this.list(values)})`;
  }

  protected code(node: Expression): Code {
    const codes = (nodes: readonly Expression[]) => nodes.map((each) => this.code(each));
    switch (node.kind) {
      case "literal":
        return literal(node.value);
      case "local":
        return primary(this.local(node.variable));
      case "self":
        return primary("this");
      case "global":
        return primary(this.staticName(node.global));
      case "enum":
        return primary(
          `${this.naming.class(node.class)}.${this.naming.enumValue(node.class, node.value)}`,
        );
      case "field":
        return primary(`${this.operand(node.object)}.${this.naming.internal(node.field)}`);
      case "convert":
        return this.conversion(node.value, node.type);
      case "is":
        return this.typeTest(this.code(node.value), node.tested);
      case "not":
        return this.negation(node.value);
      case "and":
        return infix("&&", Level.And, codes([node.left, node.right]));
      case "or":
        return infix("||", Level.Or, codes([node.left, node.right]));
      case "conditional": {
        const condition = within(Level.Or, this.code(node.condition));
        const text = `${condition} ? ${this.text(node.then)} : ${this.text(node.else)}`;
        return { text, level: Level.Conditional };
      }
      case "concat":
        return this.concatenation(node.parts);
      case "list":
        return primary(`[${this.list(node.elements)}]`);
      case "map": {
        const entries = node.entries.map((entry) => `[${this.list(entry)}]`).join(", ");
        return primary(entries ? `$.mapOf([${entries}])` : "new Map()");
      }
      case "operation": {
        const [first, ...rest] = codes(node.arguments);
        const inline = INLINE_OPERATIONS[node.operation];
        if (inline && first) return inline(first, ...rest);
        return callOf(`$.${node.operation}`, first ? [first, ...rest] : []);
      }
      case "new":
        return primary(this.construction(node));
      case "call":
        return this.invocation(this.staticName(node.callee), node.callee, node.arguments);
      case "callMethod": {
        const object = node.isSuper ? "super" : this.operand(node.object);
        const member = `${object}.${this.naming.internal(node.callee)}`;
        return this.invocation(member, node.callee, node.arguments);
      }
      case "callValue":
        return primary(this.valueCall(node.callee, node.arguments, node.names));
      case "callHost": {
        const { variable, register } = this.naming.host(node.module);
        const host = `$.registered(${variable}, ${quoted(node.module.name)}, "${register}")`;
        const values = node.callee.parameters.map((parameter, index) =>
          exported(this.list(node.arguments.slice(index, index + 1)), typedOf(parameter)),
        );
        const name = this.naming.hostFunction(node.module, node.callee);
        return primary(imported(`${host}.${name}(${values.join(", ")})`, node.callee.result));
      }
    }
  }

  private operand(node: Expression): string {
    return within(Level.Primary, this.code(node));
  }

  private staticName(declaration: Procedure | Global): string {
    const name = this.naming.internal(declaration);
    return declaration.owner ? `${this.naming.class(declaration.owner)}.${name}` : name;
  }

  private invocation(callee: string, { role, owner }: Procedure, values: readonly Expression[]) {
    return primary(memberUse(callee, owner ? role : "function", this.list(values)));
  }

  private construction(node: Construction & { type: Type }): string {
    const owner = node.constructor.owner as Class;
    const name = this.naming.class(owner);
    return this.context.plainClasses.has(owner)
      ? `new ${name}(${this.list(node.arguments)})`
      : this.initialize(`new ${name}($.BLANK)`, node);
  }

  private valueCall(callee: Expression, values: readonly Expression[], names: readonly string[]) {
    if (names.length === 0) return `${this.operand(callee)}(${this.list(values)})`;
    const positional = this.list(values.slice(0, -names.length));
    const named = values
      .slice(-names.length)
      .map((value, index) => `[${quoted(names[index] ?? "")}, ${this.text(value)}]`);
    return `$.callNamed(${this.text(callee)}, [${positional}], [${named.join(", ")}])`;
  }

  private concatenation(parts: readonly Expression[]): Code {
    // `+` writes an int by itself once a string is on its left.
    const codes = parts.map((part, index) => {
      const isInt = index > 0 && part.kind === "operation" && part.operation === "intText";
      return this.code((isInt && part.arguments[0]) || part);
    });
    return infix("+", Level.Sum, codes);
  }

  private negation(value: Expression): Code {
    const code = this.code(value);
    if (value.kind === "operation" && code.level === Level.Equality) {
      const operands = value.arguments.map((each) => this.code(each));
      if (operands.length === 2) return infix("!==", Level.Equality, operands);
      if (value.operation === "isNull") {
        return infix("!=", Level.Equality, [...operands, primary("null")]);
      }
    }
    return { text: `!${within(Level.Prefix, code)}`, level: Level.Prefix };
  }

  private conversion(value: Expression, to: Type): Code {
    const code = this.code(value);
    const from = value.type;
    if (to.kind === "dynamic") {
      const isFraction = value.kind === "literal" && !Number.isSafeInteger(value.value);
      return from.kind === "double" && !isFraction ? callOf("$.box", [code]) : code;
    }
    if (from.kind === "int") return callOf("Number", [code]);
    const type = this.classOf(to);
    if (type === undefined) return callOf(`$.as${capitalized(to.kind)}`, [code]);
    return isUpcast(from, to) ? code : callOf("$.as", [code, primary(type)]);
  }

  private typeTest(value: Code, tested: Type): Code {
    const type = this.classOf(tested);
    if (type !== undefined) return infix("instanceof", Level.Relation, [value, primary(type)]);
    const native = TYPEOF[tested.kind];
    if (native !== undefined) {
      return {
        text: `typeof ${within(Level.Prefix, value)} === "${native}"`,
        level: Level.Equality,
      };
    }
    return callOf(tested.kind === "list" ? "Array.isArray" : `$.is${capitalized(tested.kind)}`, [
      value,
    ]);
  }

  private classOf(type: Type): string | undefined {
    return type.kind === "object" ? this.naming.class(type.class) : NATIVE_CLASSES[type.kind];
  }
}

export function memberUse(member: string, role: Procedure["role"], values: string): string {
  if (role === "getter") return member;
  return role === "setter" ? `${member} = ${values}` : `${member}(${values})`;
}

function literal(value: Constant): Code {
  if (typeof value === "string") return primary(quoted(value));
  const isBig = typeof value === "bigint" && !Number.isSafeInteger(Number(value));
  const text = Object.is(value, -0) ? "-0" : `${value}${isBig ? "n" : ""}`;
  return { text, level: text.startsWith("-") ? Level.Prefix : Level.Primary };
}
