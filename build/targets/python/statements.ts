// Printing the statements of one procedure.
import type {
  Block,
  Closure,
  Expression,
  Global,
  Procedure,
  Statement,
  Variable,
} from "../../lower/ir.ts";
import { not } from "../../lower/nodes.ts";
import { blocksOf, forEachStatement } from "../../lower/walk.ts";
import { reads } from "../analysis.ts";
import { type CodeWriter, quoted } from "../code-writer.ts";
import { type Code, infix, primary } from "../precedence.ts";
import { Level, suite, wideGap } from "./code.ts";
import type { Context } from "./context.ts";
import { ExpressionPrinter } from "./expressions.ts";
import { isLoop, Layout } from "./layout.ts";
import { canGoFirst } from "./operations.ts";
import { Knowledge } from "./knowledge.ts";

type Kind<Name> = Extract<Statement, { kind: Name }>;

/** Where the statements being printed stand. */
interface Position {
  /** In an outlined block, a jump that leaves it is returned: `"break"`, or `(result,)`. */
  readonly isOutlined: boolean;
  /** Whether the innermost loop is in the same Python function. */
  readonly hasLoop: boolean;
  /** What a `return` without a value gives: an initialiser gives its object. */
  readonly bareResult?: string;
}

export class StatementPrinter extends ExpressionPrinter {
  private position: Position;
  /** The catch variables whose exception is thrown again. */
  private readonly rethrown = new Map<Variable, string>();

  constructor(
    private readonly context: Context,
    private out: CodeWriter,
    private readonly procedure: Procedure,
  ) {
    super(context.naming, new Layout(procedure.body ?? []));
    const bareResult = procedure.role === "constructor" ? "self" : undefined;
    this.position = { isOutlined: false, hasLoop: false, bareResult };
  }

  body(): void {
    const { body = [], parameters, role } = this.procedure;
    this.functionBody(body, parameters);
    if (role === "constructor" && completes(body)) this.out.line("return self");
  }

  private functionBody(body: Block, parameters: readonly { variable: Variable }[]): void {
    const globals = [...assignedIn(body)].flatMap((each) => ("initial" in each ? [each] : []));
    const names = globals.map((each) => this.naming.internal(each));
    if (names.length > 0) this.out.line(`global ${names.join(", ")}`);
    for (const { variable } of parameters) {
      if (this.layout.cells.has(variable)) this.declare(variable, this.local(variable));
    }
    this.block(body);
  }

  private block(statements: Block): void {
    const needed = this.layout.outlined.get(statements);
    if (needed) this.outline(statements, needed);
    else for (const statement of statements) this.statement(statement);
  }

  /** Prints a nested block, and gives what is known at its end. */
  private suite(head: string, body: Block, known: Knowledge): Knowledge {
    this.known = known;
    suite(this.out, head, () => this.block(body));
    return this.known;
  }

  private at(position: Position, write: () => void): void {
    const before = this.position;
    this.position = position;
    write();
    this.position = before;
  }

  private statement(node: Statement): void {
    const { out } = this;
    switch (node.kind) {
      case "declare":
        if (!node.value || this.layout.cells.has(node.variable)) {
          return this.declare(node.variable, node.value ? this.text(node.value) : "None");
        }
        return this.assignLocal(node.variable, node.value);
      case "closure":
        return this.closure(node);
      case "assign":
        return this.assignment(node);
      case "evaluate":
        return out.line(this.text(node.value));
      case "initialize":
        return out.line(this.initialize("self", node).text);
      case "if":
        return this.branches(node, "if");
      case "while":
      case "count":
      case "each":
        return this.loop(node);
      case "break":
      case "continue":
        return out.line(this.jump(node.kind));
      case "return":
        return out.line(
          this.returning(node.value ? this.text(node.value) : this.position.bareResult),
        );
      case "throw":
        return out.line(`raise ${this.exception(node.value)}`);
      case "rethrow":
        return out.line(`raise ${this.rethrown.get(node.variable)}`);
      case "try":
        return this.attempt(node);
    }
  }

  private declare(variable: Variable, value: string): void {
    const stored = this.layout.cells.has(variable) ? `_rt.Cell(${value})` : value;
    this.out.line(`${this.local(variable)} = ${stored}`);
  }

  private assignment({ target, value }: Kind<"assign">): void {
    if (target.kind === "local" && !this.layout.cells.has(target.variable)) {
      return this.assignLocal(target.variable, value);
    }
    if (target.kind === "field" && !canGoFirst(value, target.object)) {
      const object = this.locals.fresh("target");
      this.out.line(`${object} = ${this.text(target.object)}`);
      return this.out.line(`${object}.${this.naming.internal(target.field)} = ${this.text(value)}`);
    }
    this.out.line(`${this.text(target)} = ${this.text(value)}`);
    if (target.kind === "local") this.known = this.known.after(target.variable, value);
  }

  private assignLocal(variable: Variable, value: Expression): void {
    const name = this.local(variable);
    const [first, ...rest] = value.kind === "concat" ? value.parts : [];
    if (first?.kind === "local" && first.variable === variable) {
      // Python can extend a string in place, but only when it is written this way.
      this.out.line(`${name} += ${this.concatenation(rest).text}`);
    } else if (this.isInLoop && this.mayOverflow(value)) {
      this.store(name, value, this.unwrapped(value));
      const { least, most } = this.known.unwrappedRangeOf(value);
      const tests = [
        ...(least < -(2n ** 63n) ? [`${name} < -2**63`] : []),
        ...(most >= 2n ** 63n ? [`${name} >= 2**63`] : []),
      ];
      suite(this.out, `if ${tests.join(" or ")}`, () =>
        this.out.line(`${name} = _rt.wrap(${name})`),
      );
    } else {
      this.store(name, value, this.code(value));
    }
    this.known = this.known.after(variable, value);
  }

  /** `x = x + y` is written `x += y`. */
  private store(name: string, value: Expression, { text, level }: Code): void {
    const [first, second] = value.kind === "operation" ? value.arguments : [];
    const isUpdate = first?.kind === "local" && text.startsWith(`${name} `) && level === Level.Sum;
    if (!isUpdate || !second) return this.out.line(`${name} = ${text}`);
    this.out.line(`${name} ${text.charAt(name.length + 1)}= ${this.unwrapped(second).text}`);
  }

  private branches({ condition, then, else: otherwise }: Kind<"if">, keyword: string): void {
    if (then.length === 0 && otherwise.length > 0) {
      return this.branches(
        { kind: "if", condition: not(condition), then: otherwise, else: then },
        keyword,
      );
    }
    const before = this.known;
    const head = `${keyword} ${this.text(condition)}`;
    const afterThen = this.suite(head, then, before.assuming(condition, true));
    this.known = before.assuming(condition, false);
    const [only, ...others] = this.layout.outlined.has(otherwise) ? [] : otherwise;
    if (only?.kind === "if" && others.length === 0) this.branches(only, "elif");
    else if (otherwise.length > 0) this.suite("else", otherwise, this.known);
    if (completes(then)) this.known = completes(otherwise) ? this.known.join(afterThen) : afterThen;
  }

  private loop(node: Kind<"while" | "count" | "each">): void {
    const wasInLoop = this.isInLoop;
    const steady = this.known.throughout(node.body);
    let [head, inside] = ["while True", steady];
    if (node.kind === "each") {
      head = `for ${this.local(node.variable)} in ${this.text(node.list)}`;
    } else if (node.kind === "count") {
      const { variable, from, to, isInclusive } = node;
      const end = isInclusive
        ? infix("+", Level.Sum, [this.code(to), primary("1")])
        : this.code(to);
      const bounds = from.kind === "literal" && from.value === 0n ? [end] : [this.code(from), end];
      head = `for ${this.local(variable)} in ${this.callBuiltin("range", ...bounds).text}`;
      const most = this.known.rangeOf(to).most - (isInclusive ? 0n : 1n);
      inside = steady.with(variable, { least: this.known.rangeOf(from).least, most });
    }
    this.isInLoop = true;
    if (node.kind === "while" && node.condition) {
      this.known = steady;
      head = `while ${this.text(node.condition)}`;
      inside = steady.assuming(node.condition, true);
    }
    this.at({ ...this.position, hasLoop: true }, () => this.suite(head, node.body, inside));
    this.isInLoop = wasInLoop;
    this.known = steady;
  }

  private jump(kind: string): string {
    return this.position.hasLoop ? kind : `return "${kind}"`;
  }

  private returning(value: string | undefined): string {
    if (this.position.isOutlined) return `return (${value ?? "None"},)`;
    return value === undefined ? "return" : `return ${value}`;
  }

  private exception(value: Expression): string {
    const { type } = value.kind === "convert" ? value.value : value;
    const isNative = type.kind === "error" || (type.kind === "object" && type.class.isThrowable);
    return isNative ? this.text(value) : `_rt.thrown(${this.text(value)})`;
  }

  private attempt(node: Kind<"try">): void {
    const steady = this.known.throughout([node]);
    this.suite("try", node.body, this.known);
    if (node.catch) {
      const { variable, body } = node.catch;
      const native = this.locals.fresh("cause");
      this.rethrown.set(variable, native);
      this.known = steady;
      suite(this.out, `except ${this.naming.builtin("Exception")} as ${native}`, () => {
        if (reads(body, variable)) this.declare(variable, `_rt.caught(${native})`);
        this.block(body);
      });
    }
    if (node.finally) this.suite("finally", node.finally, steady);
    this.known = steady;
  }

  private closure({ variable, parameters, captures, body }: Closure): void {
    const { out, layout, known } = this;
    const optional = (isNamed: boolean) =>
      parameters
        .filter((each) => each.isNamed === isNamed)
        .map((each) => `${this.local(each.variable)}=${each.hasDefault ? "_rt.ABSENT" : "None"}`);
    const bound = captures
      .filter((each) => layout.perPass.has(each))
      .map((each) => this.local(each));
    const list = [
      ...optional(false),
      "*_",
      ...optional(true),
      ...bound.map((name) => `${name}=${name}`),
    ];
    const assigned = assignedIn(body);
    const shared = captures.filter((each) => assigned.has(each) && !layout.cells.has(each));
    out.gap();
    if (this.context.hasNamedCalls || parameters.some((each) => each.isNamed)) {
      out.line(
        `@_rt.with_names(${parameters.map((each) => quoted(each.variable.name)).join(", ")})`,
      );
    }
    suite(out, `def ${this.local(variable)}(${list.join(", ")})`, () => {
      if (shared.length > 0) {
        out.line(`nonlocal ${shared.map((each) => this.local(each)).join(", ")}`);
      }
      this.at({ isOutlined: false, hasLoop: false }, () => this.functionBody(body, parameters));
    });
    out.gap();
    this.known = known;
  }

  /** Calls a block as a function of the module, and makes the jump that it hands back. */
  private outline(block: Block, needed: readonly Variable[]): void {
    const { out, context, known } = this;
    const name = this.naming.helper("_nested_block");
    const values = needed.flatMap((each) => {
      const native = this.rethrown.get(each);
      if (native === undefined) return this.local(each);
      return reads(block, each) ? [this.local(each), native] : native;
    });
    const call = `${name}(${[...(this.procedure.isInstance ? ["self"] : []), ...values].join(", ")})`;
    const jumps = jumpsOutOf(block);
    out.line(jumps.size > 0 ? `_t = ${call}` : call);
    for (const kind of jumps) {
      if (kind !== "return") suite(out, `if _t == "${kind}"`, () => out.line(this.jump(kind)));
    }
    if (jumps.has("return")) suite(out, "if _t", () => out.line(this.returning("_t[0]")));

    const position = { ...this.position, isOutlined: true, hasLoop: false };
    context.postponed.push((module) => {
      [this.out, this.known] = [module, new Knowledge()];
      wideGap(module);
      suite(module, `def ${call}`, () =>
        this.at(position, () => this.functionBody([...block], [])),
      );
    });
    this.known = known.throughout(block);
  }
}

/** False only if the block's end cannot be reached. */
function completes(block: Block): boolean {
  const last = block.at(-1);
  if (last?.kind === "if") return completes(last.then) || completes(last.else);
  return !["break", "continue", "return", "throw", "rethrow"].includes(last?.kind ?? "");
}

function assignedIn(block: Block) {
  const assigned = new Set<Variable | Global>();
  forEachStatement(block, (node) => {
    if (node.kind !== "assign" || node.target.kind === "field") return;
    assigned.add(node.target.kind === "local" ? node.target.variable : node.target.global);
  });
  return assigned;
}

function jumpsOutOf(block: Block, isInLoop = false, found = new Set<string>()): Set<string> {
  for (const node of block) {
    const isLoopJump = node.kind === "break" || node.kind === "continue";
    if (node.kind === "return" || (isLoopJump && !isInLoop)) found.add(node.kind);
    if (node.kind === "closure") continue;
    for (const each of blocksOf(node)) jumpsOutOf(each, isInLoop || isLoop(node), found);
  }
  return found;
}
