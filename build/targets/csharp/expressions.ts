// Printing expressions.
import type {
  Class,
  Constant,
  Construction,
  Expression,
  Global,
  Procedure,
  Variable,
} from "../../lower/ir.ts";
import { isUpcast, type Type } from "../../lower/types.ts";
import { typedOf } from "../analysis.ts";
import { quoted } from "../code-writer.ts";
import { NameScope, toCamelCase } from "../identifiers.ts";
import { prefixed } from "../number-operators.ts";
import { callOf, type Code, infix, Level, primary, within } from "../precedence.ts";
import { type Members } from "./members.ts";
import type { Naming } from "./naming.ts";
import { inlineForm, mayOverflowWhenCompiled, runtimeCall } from "./operations.ts";
import { CSHARP_KEYWORDS } from "./reserved-words.ts";
import type { TypePrinter } from "./types.ts";

/** What is known of the whole program while any part of it is printed. */
export interface Context {
  readonly naming: Naming;
  readonly members: Members;
  readonly types: TypePrinter;
  /** The procedures that check the stack. */
  readonly recursive: ReadonlySet<Procedure>;
  /** Whether closures must know their parameters' names. */
  readonly hasNamedCalls: boolean;
}

type Kind<Name> = Extract<Expression, { kind: Name }>;

const UNBOXING: Partial<Record<Type["kind"], string>> = {
  int: "Ops.AsInt",
  double: "Ops.AsDouble",
  bool: "Ops.AsBool",
};

/** Passed to a constructor that only allocates. */
export const BLANK = "default(Blank)";

export class ExpressionPrinter {
  protected readonly locals = new NameScope(CSHARP_KEYWORDS);

  constructor(
    protected readonly context: Context,
    /** The class whose statics need no prefix: undefined for the top-level functions, null for none. */
    private readonly home: Class | undefined | null,
  ) {}

  local(variable: Variable, wanted = toCamelCase(variable.name)): string {
    return this.locals.name(variable, wanted);
  }

  /** Code for a place of the expression's type, which makes a widening conversion by itself. */
  text(node: Expression): string {
    return this.code(node).text;
  }

  list(nodes: readonly Expression[]): string {
    const texts = nodes.map((each) => this.code(each));
    // `F(a < b, c > (d))` would be read as a call of `a<b, c>`.
    const lastGreater = texts.findLastIndex(
      ({ text, level }) => level < Level.Sum && text.includes(" > "),
    );
    return texts
      .map((each, index) =>
        index < lastGreater && each.text.includes(" < ") ? within(Level.Sum, each) : each.text,
      )
      .join(", ");
  }

  /** A call of a constructor's body, on `this` unless an object is put before it. */
  initializer({ constructor, arguments: values }: Construction): string {
    return `${this.context.naming.internal(constructor)}(${this.list(values)})`;
  }

  protected code(node: Expression): Code {
    const { naming } = this.context;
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
          `${naming.reference(node.class)}.${naming.enumValue(node.class, node.value)}`,
        );
      case "field":
        return primary(this.receiver(node.object) + naming.internal(node.field));
      case "convert":
        return this.conversion(node.value, node.type);
      case "is":
        return this.test(node.value, this.pattern(node.tested));
      case "not":
        return this.negation(node.value);
      case "and":
        return infix("&&", Level.And, [this.code(node.left), this.code(node.right)]);
      case "or":
        return infix("||", Level.Or, [this.code(node.left), this.code(node.right)]);
      case "conditional": {
        const condition = within(Level.Or, this.code(node.condition));
        return {
          text: `${condition} ? ${this.exact(node.then).text} : ${this.exact(node.else).text}`,
          level: Level.Conditional,
        };
      }
      case "concat":
        return infix(
          "+",
          Level.Sum,
          node.parts.map((each) => this.code(each)),
        );
      case "list":
        return primary(
          node.elements.length > 0
            ? `new BallList([${this.list(node.elements)}])`
            : "new BallList()",
        );
      case "map": {
        const entries = node.entries.map(
          ([key, value]) => `[${this.text(key)}] = ${this.text(value)}`,
        );
        return primary(
          entries.length > 0 ? `new BallMap { ${entries.join(", ")} }` : "new BallMap()",
        );
      }
      case "operation":
        return this.operation(node);
      case "new":
        return primary(this.construction(node));
      case "call":
        return this.invocation(this.staticName(node.callee), node);
      case "callMethod":
        return this.invocation(
          (node.isSuper ? "base." : this.receiver(node.object)) + naming.internal(node.callee),
          node,
        );
      case "callValue":
        return primary(this.valueCall(node));
      case "callHost":
        return primary(this.hostCall(node));
    }
  }

  /** Code that has the expression's type wherever it stands. */
  private exact(node: Expression): Code {
    const code = this.code(node);
    const isWidened =
      node.kind === "convert" &&
      (node.type.kind === "dynamic" || isUpcast(node.value.type, node.type));
    const isLoose = isWidened ? !code.text.startsWith("Ops.Box(") : code.text === "null";
    return isLoose ? prefixed(`(${this.context.types.stored(node.type)})`, code) : code;
  }

  private receiver(object: Expression): string {
    const text = within(Level.Primary, this.code(object));
    return text === "this" ? "" : `${text}.`;
  }

  private staticName(declaration: Procedure | Global): string {
    const { naming } = this.context;
    return (
      (declaration.owner === this.home ? "" : `${naming.reference(declaration.owner)}.`) +
      naming.internal(declaration)
    );
  }

  private invocation(
    name: string,
    { callee, arguments: values }: Kind<"call" | "callMethod">,
  ): Code {
    if (!this.context.members.isProperty(callee)) return primary(`${name}(${this.list(values)})`);
    return primary(callee.role === "setter" ? `${name} = ${this.list(values)}` : name);
  }

  private construction(node: Construction): string {
    const { naming, members } = this.context;
    const name = naming.class(node.constructor.owner as Class);
    return members.isInitializer(node.constructor)
      ? `new ${name}(${BLANK}).${this.initializer(node)}`
      : `new ${name}(${this.list(node.arguments)})`;
  }

  private operation(node: Kind<"operation">): Code {
    const { operation: name, arguments: operands, type } = node;
    if (name === "buffer") return primary(`new ${this.context.types.stored(type)}()`);
    if (name === "isNull" && operands[0]) return this.test(operands[0], "null");
    const [map, key] = operands;
    if (name === "mapGet" && map && key?.kind === "convert" && key.value.type.kind === "int") {
      return primary(`${this.receiver(map)}Get(${this.text(key.value)})`);
    }
    const codes = operands.map((each) =>
      name === "isAbsent" ? this.exact(each) : this.code(each),
    );
    const [first, ...rest] = codes;
    const code =
      (first && inlineForm(name, operands)?.(first, ...rest)) ?? runtimeCall(name, codes);
    return mayOverflowWhenCompiled(node) ? callOf("unchecked", [code]) : code;
  }

  private valueCall({ callee, arguments: values, names }: Kind<"callValue">): string {
    if (names.length === 0 && values.length <= 2) {
      return `${this.receiver(callee)}Call(${this.list(values)})`;
    }
    return `${this.receiver(callee)}Apply([${this.list(values)}], [${names.map(quoted).join(", ")}])`;
  }

  private hostCall({ module, callee, arguments: values }: Kind<"callHost">): string {
    const { naming, types } = this.context;
    const { field, register } = naming.host(module);
    const host = `Interop.Registered(${naming.reference(undefined)}.${field}, ${quoted(module.name)}, "${register}")`;
    const exported = callee.parameters.map((each, index) =>
      types.exported(this.list(values.slice(index, index + 1)), typedOf(each)),
    );
    return types.imported(
      `${host}.${naming.hostFunction(module, callee)}(${exported.join(", ")})`,
      callee.result,
    );
  }

  private pattern(type: Type): string {
    if (type.kind === "object") return this.context.naming.reference(type.class);
    return type.kind === "dynamic" ? "var _" : this.context.types.stored(type);
  }

  private test(value: Expression, pattern: string): Code {
    return infix("is", Level.Relation, [this.exact(value), primary(pattern)]);
  }

  private negation(value: Expression): Code {
    const [first] = value.kind === "operation" ? value.arguments : [];
    if (value.kind === "operation" && value.operation === "isNull" && first) {
      return this.test(first, "not null");
    }
    if (value.kind === "operation" && /^(int|double|string)Equals$/.test(value.operation)) {
      return infix(
        "!=",
        Level.Equality,
        value.arguments.map((each) => this.code(each)),
      );
    }
    return prefixed("!", this.code(value));
  }

  private conversion(value: Expression, to: Type): Code {
    const code = this.code(value);
    const from = value.type;
    if (to.kind === "dynamic") {
      // Box reuses the boxes of bools and small ints.
      const isShared = from.kind === "bool" || (from.kind === "int" && value.kind !== "literal");
      return isShared ? callOf("Ops.Box", [code]) : code;
    }
    if (from.kind === "int") return prefixed("(double)", code);
    return isUpcast(from, to)
      ? code
      : callOf(UNBOXING[to.kind] ?? `Ops.As<${this.context.types.stored(to)}>`, [code]);
  }
}

const NAMED_NUMBERS = new Map<Constant, string>([
  [NaN, "double.NaN"],
  [Infinity, "double.PositiveInfinity"],
  [-Infinity, "double.NegativeInfinity"],
  [-(2n ** 63n), "long.MinValue"],
]);

function literal(value: Constant): Code {
  if (typeof value === "string") return primary(quoted(value));
  const digits = Object.is(value, -0) ? "-0" : String(value);
  const suffix = typeof value === "bigint" ? "L" : /^-?\d+$/.test(digits) ? ".0" : "";
  const text = NAMED_NUMBERS.get(value) ?? digits + suffix;
  return { text, level: text.startsWith("-") ? Level.Prefix : Level.Primary };
}
