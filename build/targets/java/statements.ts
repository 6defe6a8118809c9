// Printing the statements of one procedure.
import type { Block, Closure, Expression, Procedure, Statement, Variable } from "../../lower/ir.ts";
import { operandsOf } from "../../lower/walk.ts";
import { chainOf, isCaptured, reads } from "../analysis.ts";
import { quoted } from "../code-writer.ts";
import { Level, primary, within } from "../precedence.ts";
import { ExpressionPrinter, type Position } from "./expressions.ts";
import { fittedBody } from "./large-code.ts";
import type { SourceFile } from "./source-file.ts";
import { CLOSURE, isPrimitive, type JavaType, named, OBJECT, RUNTIME } from "./types.ts";
import { defaultValue } from "./values.ts";

type Kind<Name> = Extract<Statement, { kind: Name }>;

const LONG = named("long");
/** The runtime has a form of closure for each number of plain parameters up to this. */
const MOST_PLAIN_PARAMETERS = 2;

export class StatementPrinter extends ExpressionPrinter {
  private shared: ReadonlySet<Variable> = new Set();
  private readonly nativeErrors = new Map<Variable, string>();

  constructor(
    file: SourceFile,
    position: Position,
    private resultType: JavaType,
  ) {
    super(file, position);
  }

  body(procedure: Procedure): void {
    const { body, shared } = fittedBody(procedure);
    this.shared = shared;
    this.block(body);
  }

  private block(statements: Block): void {
    this.scoped(() => statements.forEach((each) => this.statement(each)));
  }

  /** The names that `write` takes are free again afterwards. */
  private scoped(write: () => void): void {
    const outer = this.names;
    this.names = this.naming.scope(outer);
    write();
    this.names = outer;
  }

  private nested(statements: Block): void {
    this.file.out.indented(() => this.block(statements));
  }

  private statement(node: Statement): void {
    const { file } = this;
    const { out } = file;
    switch (node.kind) {
      case "declare":
        return this.declaration(node);
      case "closure": {
        const name = this.bind(node.variable, CLOSURE);
        return this.scoped(() => this.closure(node, name));
      }
      case "assign": {
        const target = this.value(node.target);
        return out.line(`${target.text} = ${this.text(node.value, target.type)};`);
      }
      case "evaluate": {
        const { text, level } = this.value(node.value);
        const isCall = level === Level.Primary && text.endsWith(")");
        return out.line(isCall ? `${text};` : `${file.helper("discard")}(${text});`);
      }
      case "initialize":
        return out.line(`${this.initialize(this.self(), node)};`);
      case "if":
        return this.branches(node);
      case "while":
        return out.braces(`while (${this.loopCondition(node.condition)})`, () =>
          this.block(node.body),
        );
      case "count":
        return this.scoped(() => this.count(node));
      case "each":
        return this.each(node);
      case "break":
      case "continue":
        return out.line(`${node.kind};`);
      case "return":
        if (this.resultType.name === "void") return out.line("return;");
        return out.line(`return ${node.value ? this.text(node.value, this.resultType) : "null"};`);
      case "throw":
        return out.line(`throw ${this.exception(node.value)};`);
      case "rethrow":
        return out.line(`throw ${this.nativeErrors.get(node.variable)};`);
      case "try":
        return this.scoped(() => this.attempt(node));
    }
  }

  /** A lambda cannot assign a local, so a shared variable lives in a cell or an array of one. */
  private declaration({ variable, value }: Kind<"declare">): void {
    const { file } = this;
    const type = this.stored(variable.type);
    const name = this.bind(variable, type);
    const initial = value ? this.text(value, type) : defaultValue(type);
    if (!variable.isShared && !this.shared.has(variable)) {
      return file.out.line(`${file.type(type)} ${name} = ${initial};`);
    }
    this.locals.set(variable, {
      ...primary(isPrimitive(type) ? `${name}[0]` : `${name}.value`),
      type,
    });
    if (isPrimitive(type)) return file.out.line(`${file.type(type)}[] ${name} = {${initial}};`);
    const cell = named(`${RUNTIME}.Cell`, type);
    file.out.line(`${file.type(cell)} ${name} = new ${file.rawType(cell)}<>(${initial});`);
  }

  private exception(node: Expression): string {
    const { text, type } = this.value(node);
    const isNative =
      typeof type.name === "string" ? type.name === `${RUNTIME}.BallError` : type.name.isThrowable;
    return isNative ? text : `${this.file.helper("thrown")}(${text})`;
  }

  private branches(first: Kind<"if">): void {
    const { out } = this.file;
    const { arms, otherwise } = chainOf(first);
    for (const [index, { condition, then }] of arms.entries()) {
      out.line(`${index > 0 ? "} else " : ""}if (${this.value(condition).text}) {`);
      this.nested(then);
    }
    if (otherwise.length > 0) {
      out.line("} else {");
      this.nested(otherwise);
    }
    out.line("}");
  }

  /** Java sees through constant fields, and would find the loop's body or its end unreachable. */
  private loopCondition(condition: Expression | undefined): string {
    if (!condition) return "true";
    const { text } = this.value(condition);
    return mayBeConstant(condition) ? `${this.file.helper("asBool")}(${text})` : text;
  }

  private count({ variable, from, to, isInclusive, body }: Kind<"count">): void {
    const { out } = this.file;
    const name = this.bind(variable, LONG);
    const counter = isCaptured(body, variable) ? this.names.fresh(`${name}Counter`) : name;
    const test = `${counter} ${isInclusive ? "<=" : "<"} ${within(Level.Sum, this.value(to))}`;
    out.braces(`for (long ${counter} = ${this.value(from).text}; ${test}; ${counter}++)`, () => {
      if (counter !== name) out.line(`long ${name} = ${counter};`);
      this.block(body);
    });
  }

  /** By position, since an iterator would throw when the body changes the list. */
  private each({ variable, list, body }: Kind<"each">): void {
    const { file } = this;
    let items = this.operand(list).text;
    if (list.kind !== "local" || list.variable.isReassigned) {
      const held = this.names.fresh("items");
      file.out.line(`${file.imported("java.util.List")}<?> ${held} = ${items};`);
      items = held;
    }
    this.scoped(() => {
      const index = this.names.fresh("index");
      file.out.braces(`for (int ${index} = 0; ${index} < ${items}.size(); ${index}++)`, () => {
        file.out.line(`Object ${this.bind(variable, OBJECT)} = ${items}.get(${index});`);
        this.block(body);
      });
    });
  }

  private closure({ parameters, body }: Closure, name: string): void {
    const { file } = this;
    const names = parameters.map((each) => this.bind(each.variable, OBJECT));
    const hasNames = file.context.hasNamedCalls && parameters.length > 0;
    const isPlain =
      !hasNames &&
      names.length <= MOST_PLAIN_PARAMETERS &&
      parameters.every((each) => !each.isNamed && !each.hasDefault);
    const all = isPlain ? undefined : this.names.fresh("arguments");
    const type = file.type(CLOSURE) + (isPlain ? `.Of${names.length}` : "");
    const list = all ?? (names.length === 1 ? names.join("") : `(${names.join(", ")})`);
    const head = `${type} ${name} = ${hasNames ? `${file.helper("withNames")}(` : ""}${list} ->`;
    const positional = parameters.filter((each) => !each.isNamed).length;
    const tail = hasNames
      ? `, ${[positional, ...parameters.map((each) => quoted(each.variable.name))].join(", ")});`
      : ";";
    const [only] = body;
    if (isPlain && only?.kind === "return" && only.value) {
      return file.out.line(`${head} ${this.text(only.value, OBJECT)};`);
    }
    const outer = this.resultType;
    this.resultType = OBJECT;
    const write = () => {
      for (const [index, { hasDefault }] of all ? parameters.entries() : []) {
        const read = file.helper(hasDefault ? "optionalArgument" : "argument");
        file.out.line(`Object ${names[index]} = ${read}(${all}, ${index});`);
      }
      this.block(body);
    };
    file.out.braces(head, write, tail);
    this.resultType = outer;
  }

  private attempt({ body, catch: handler, finally: cleanup }: Kind<"try">): void {
    const { file } = this;
    const { out } = file;
    out.line("try {");
    this.nested(body);
    if (handler) {
      const native = this.names.fresh("cause");
      this.nativeErrors.set(handler.variable, native);
      out.line(`} catch (${file.imported("java.lang.Throwable")} ${native}) {`);
      if (reads(handler.body, handler.variable)) {
        const line = `Object ${this.bind(handler.variable, OBJECT)} = ${file.helper("caught")}(${native});`;
        out.indented(() => out.line(line));
      }
      this.nested(handler.body);
    }
    if (cleanup) {
      out.line("} finally {");
      this.nested(cleanup);
    }
    out.line("}");
  }
}

function mayBeConstant(node: Expression): boolean {
  if (node.kind === "global") return node.global.isFinal;
  const operands = operandsOf(node);
  return (
    node.kind === "literal" ||
    (operands.length > 0 && node.kind !== "call" && operands.every(mayBeConstant))
  );
}
