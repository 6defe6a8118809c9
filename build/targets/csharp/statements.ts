// Printing the statements of one procedure.
import type { Block, Closure, Expression, Procedure, Statement, Variable } from "../../lower/ir.ts";
import type { OperationName } from "../../lower/operations.ts";
import { operandsOf } from "../../lower/walk.ts";
import { chainOf, isCaptured, reads } from "../analysis.ts";
import { quoted } from "../code-writer.ts";
import { Level, within } from "../precedence.ts";
import { withFilter } from "./catch-filters.ts";
import { type Context, ExpressionPrinter } from "./expressions.ts";
import type { CSharpWriter } from "./writer.ts";

type Kind<Name> = Extract<Statement, { kind: Name }>;

type Handler = NonNullable<Kind<"try">["catch"]>;

const COMPOUND_ASSIGNMENTS: Partial<Record<OperationName, string>> = {
  intAdd: "+=",
  intSubtract: "-=",
  intMultiply: "*=",
  doubleAdd: "+=",
  doubleSubtract: "-=",
  doubleMultiply: "*=",
  doubleDivide: "/=",
};

/** A function value with more parameters takes them as an array. */
const MOST_DIRECT_PARAMETERS = 2;

export class StatementPrinter extends ExpressionPrinter {
  /** The native exception behind each catch variable. */
  private readonly faults = new Map<Variable, string>();
  /** The catch variable whose exception a bare `throw;` would throw here. */
  private handling: Variable | undefined;

  constructor(
    context: Context,
    private readonly out: CSharpWriter,
    private readonly procedure: Procedure,
  ) {
    super(context, procedure.owner);
  }

  /** Writes the procedure's body after `head`. */
  body(head: string): void {
    const { body = [] } = this.procedure;
    const [only] = body;
    const checksStack = this.context.recursive.has(this.procedure);
    if (only?.kind === "return" && only.value && !checksStack) {
      return this.out.line(`${head} => ${this.text(only.value)};`);
    }
    this.out.braces(head, () => {
      if (checksStack) this.out.line("Ops.CheckStack();");
      this.block(body);
      if (this.givesSelf) this.out.line("return this;");
    });
  }

  private get givesSelf(): boolean {
    return this.context.members.isInitializer(this.procedure);
  }

  private block(statements: Block): void {
    for (const statement of statements) this.statement(statement);
  }

  private braces(head: string, body: Block, ...prologue: string[]): void {
    this.out.braces(head, () => {
      this.out.line(...prologue);
      this.block(body);
    });
  }

  private declaration(variable: Variable, value: string): string {
    const type = this.context.types.stored(variable.type);
    return `${type} ${this.local(variable)} = ${value};`;
  }

  private statement(node: Statement): void {
    const { out } = this;
    switch (node.kind) {
      case "declare":
        return out.line(
          this.declaration(node.variable, node.value ? this.text(node.value) : "default"),
        );
      case "closure":
        return this.whileHandling(undefined, () => this.closure(node));
      case "assign":
        return out.line(this.assignment(node));
      case "evaluate":
        return out.line(`${this.isStatement(node.value) ? "" : "_ = "}${this.text(node.value)};`);
      case "initialize":
        return out.line(`${this.initializer(node)};`);
      case "if":
        return this.branches(node);
      case "while":
        return this.braces(
          `while (${node.condition ? this.text(node.condition) : "true"})`,
          node.body,
        );
      case "count":
        return this.count(node);
      case "each":
        return this.braces(
          `foreach (object? ${this.local(node.variable)} in ${this.text(node.list)})`,
          node.body,
        );
      case "break":
      case "continue":
        return out.line(`${node.kind};`);
      case "return":
        return out.line(
          node.value
            ? `return ${this.text(node.value)};`
            : this.givesSelf
              ? "return this;"
              : "return;",
        );
      case "throw":
        return out.line(`throw Ops.Thrown(${this.text(node.value)});`);
      case "rethrow":
        return out.line(
          node.variable === this.handling
            ? "throw;"
            : `throw Ops.Rethrown(${this.faults.get(node.variable)});`,
        );
      case "try":
        return this.attempt(node);
    }
  }

  private assignment({ target, value }: Kind<"assign">): string {
    const place = this.text(target);
    const symbol = value.kind === "operation" ? COMPOUND_ASSIGNMENTS[value.operation] : undefined;
    const [left, right] = operandsOf(value);
    const isPlain = target.kind !== "field" || ["self", "local"].includes(target.object.kind);
    const isCompound = symbol && isPlain && left && right && this.text(left) === place;
    return isCompound
      ? `${place} ${symbol} ${this.text(right)};`
      : `${place} = ${this.text(value)};`;
  }

  private isStatement(node: Expression): boolean {
    if (node.type.kind === "void") return true;
    if (node.kind === "call" || node.kind === "callMethod") {
      return node.callee.role === "setter" || !this.context.members.isProperty(node.callee);
    }
    return ["new", "callValue", "callHost"].includes(node.kind);
  }

  private branches(first: Kind<"if">): void {
    const { arms, otherwise } = chainOf(first);
    for (const [index, { condition, then }] of arms.entries()) {
      this.braces(`${index > 0 ? "else " : ""}if (${this.text(condition)})`, then);
    }
    if (otherwise.length > 0) this.braces("else", otherwise);
  }

  private count({ variable, from, to, isInclusive, body }: Kind<"count">): void {
    // All passes of a C# loop share its variable, so closures get a copy.
    const isCopied = isCaptured(body, variable);
    const counter = isCopied ? this.locals.fresh("pass") : this.local(variable);
    const test = `${counter} ${isInclusive ? "<=" : "<"} ${within(Level.Sum, this.code(to))}`;
    const copy = isCopied ? [this.declaration(variable, counter)] : [];
    this.braces(`for (long ${counter} = ${this.text(from)}; ${test}; ${counter}++)`, body, ...copy);
  }

  private closure({ variable, parameters, body }: Closure): void {
    const names = parameters.map((each) => this.local(each.variable));
    const array =
      names.length > MOST_DIRECT_PARAMETERS ? this.locals.fresh("arguments") : undefined;
    const list = array ? `${names.length}, ${array}` : `(${names.join(", ")})`;
    const head = `var ${this.local(variable)} = new BallFunction(${list} =>`;
    const tail = `)${this.parameterDescriptions(parameters)};`;
    const [only] = body;
    if (!array && only?.kind === "return" && only.value) {
      return this.out.line(`${head} ${this.text(only.value)}${tail}`);
    }
    const write = () => {
      if (array) {
        this.out.line(
          ...parameters.map((each, index) => this.declaration(each.variable, `${array}[${index}]`)),
        );
      }
      this.block(body);
    };
    this.out.braces(head, write, tail);
  }

  private parameterDescriptions(parameters: Closure["parameters"]): string {
    if (!parameters.some((each) => this.context.hasNamedCalls || each.isNamed || each.hasDefault)) {
      return "";
    }
    const described = parameters.map(({ variable, isNamed, hasDefault }) => {
      return `new(${quoted(variable.name)}${isNamed ? ", IsNamed: true" : ""}${hasDefault ? ", HasDefault: true" : ""})`;
    });
    return `.With([${described.join(", ")}])`;
  }

  private attempt({ body, catch: handler, finally: cleanup }: Kind<"try">): void {
    this.braces("try", body);
    if (handler) this.whileHandling(handler.variable, () => this.handler(handler));
    if (cleanup || !handler) {
      this.whileHandling(undefined, () => this.braces("finally", cleanup ?? []));
    }
  }

  private handler({ variable, body }: Handler): void {
    const fault = this.locals.fresh("fault");
    this.faults.set(variable, fault);
    const head = `catch (${this.context.naming.system("System.Exception")} ${fault})`;
    const caught = `Ops.Caught(${fault})`;
    const filtered = withFilter(body, variable);
    if (!filtered) {
      return this.braces(
        head,
        body,
        ...(reads(body, variable) ? [this.declaration(variable, caught)] : []),
      );
    }
    this.braces(
      `${head} when (${caught} is var ${this.local(variable)} && ${within(Level.And, this.code(filtered.filter))})`,
      filtered.body,
    );
  }

  private whileHandling(variable: Variable | undefined, write: () => void): void {
    const outer = this.handling;
    this.handling = variable;
    write();
    this.handling = outer;
  }
}
