// Printing the statements of one procedure.
import type { Block, Closure, Statement, Variable } from "../../lower/ir.ts";
import { chainOf, reads } from "../analysis.ts";
import { type CodeWriter, quoted } from "../code-writer.ts";
import { Level, within } from "../precedence.ts";
import { type Context, ExpressionPrinter } from "./expressions.ts";

type Kind<Name> = Extract<Statement, { kind: Name }>;

export class StatementPrinter extends ExpressionPrinter {
  constructor(
    context: Context,
    private readonly out: CodeWriter,
    /** What a `return` without a value gives: an initialiser gives its object. */
    private readonly bareReturn = "return;",
  ) {
    super(context);
  }

  block(statements: Block): void {
    for (const statement of statements) this.statement(statement);
  }

  private nested(statements: Block): void {
    this.out.indented(() => this.block(statements));
  }

  private braces(head: string, body: Block): void {
    this.out.braces(head, () => this.block(body));
  }

  private statement(node: Statement): void {
    const { out } = this;
    switch (node.kind) {
      case "declare": {
        const keyword = node.variable.isReassigned || !node.value ? "let" : "const";
        const value = node.value ? ` = ${this.text(node.value)}` : "";
        return out.line(`${keyword} ${this.local(node.variable)}${value};`);
      }
      case "closure":
        return this.closure(node);
      case "assign":
        return out.line(`${this.text(node.target)} = ${this.text(node.value)};`);
      case "evaluate":
        return out.line(`${this.text(node.value)};`);
      case "initialize":
        return out.line(`${this.initialize("this", node)};`);
      case "if":
        return this.branches(node);
      case "while":
        return this.braces(
          node.condition ? `while (${this.text(node.condition)})` : "for (;;)",
          node.body,
        );
      case "count":
        return this.count(node);
      case "each":
        return this.braces(
          `for (const ${this.local(node.variable)} of ${this.text(node.list)})`,
          node.body,
        );
      case "break":
      case "continue":
        return out.line(`${node.kind};`);
      case "return":
        return out.line(node.value ? `return ${this.text(node.value)};` : this.bareReturn);
      case "throw":
        return out.line(`throw $.thrown(${this.text(node.value)});`);
      case "rethrow":
        return out.line(`throw ${this.nativeError(node.variable)};`);
      case "try":
        return this.attempt(node);
    }
  }

  private branches(first: Kind<"if">): void {
    const { arms, otherwise } = chainOf(first);
    for (const [index, { condition, then }] of arms.entries()) {
      this.out.line(`${index > 0 ? "} else " : ""}if (${this.text(condition)}) {`);
      this.nested(then);
    }
    if (otherwise.length > 0) {
      this.out.line("} else {");
      this.nested(otherwise);
    }
    this.out.line("}");
  }

  private count({ variable, from, to, isInclusive, body }: Kind<"count">): void {
    const name = this.local(variable);
    // Counting from a small number never gets as far as the ints that are bigints.
    const isSmall = from.kind === "literal" && Math.abs(Number(from.value)) < 2 ** 32;
    const step = isSmall ? `${name}++` : `${name} = $.intAdd(${name}, 1)`;
    const test = `${name} ${isInclusive ? "<=" : "<"} ${within(Level.Sum, this.code(to))}`;
    this.braces(`for (let ${name} = ${this.text(from)}; ${test}; ${step})`, body);
  }

  private closure({ variable, parameters, body }: Closure): void {
    const list = parameters.map((each) => this.local(each.variable)).join(", ");
    const names = parameters.map((each) => quoted(each.variable.name)).join(", ");
    const isNamed = this.context.hasNamedCalls;
    const head = `const ${this.local(variable)} = ${isNamed ? `$.withNames([${names}], ` : ""}(${list}) =>`;
    const tail = isNamed ? ");" : ";";
    const [only] = body;
    if (only?.kind === "return" && only.value) {
      this.out.line(`${head} ${this.text(only.value)}${tail}`);
    } else this.out.braces(head, () => this.block(body), tail);
  }

  private attempt({ body, catch: handler, finally: cleanup }: Kind<"try">): void {
    this.out.line("try {");
    this.nested(body);
    if (handler) {
      const native = this.nativeError(handler.variable);
      this.out.line(`} catch (${native}) {`);
      if (reads(handler.body, handler.variable)) {
        const name = this.local(handler.variable);
        this.out.indented(() => this.out.line(`const ${name} = $.caught(${native});`));
      }
      this.nested(handler.body);
    }
    if (cleanup) {
      this.out.line("} finally {");
      this.nested(cleanup);
    }
    this.out.line("}");
  }

  private nativeError(variable: Variable): string {
    return `$${this.local(variable)}`;
  }
}
