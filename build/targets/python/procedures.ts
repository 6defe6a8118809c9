// Printing functions, methods and constructors, and the wrappers that users call.
import type { Parameter, Procedure, Typed } from "../../lower/ir.ts";
import { typedOf } from "../analysis.ts";
import type { CodeWriter } from "../code-writer.ts";
import { NameScope } from "../identifiers.ts";
import { within } from "../precedence.ts";
import { exported, imported, isBorrowed, shapeOf } from "./boundary.ts";
import { Level, suite, writeDocstring } from "./code.ts";
import type { Context } from "./context.ts";
import { ExpressionPrinter } from "./expressions.ts";
import { HintPrinter } from "./hints.ts";
import { isWrittenInSignature, type Naming, parameterNames } from "./naming.ts";
import { unboxed } from "./operations.ts";
import { StatementPrinter } from "./statements.ts";

/** Writes a procedure under its internal name. One that users call directly has type hints. */
export function writeProcedure(
  context: Context,
  out: CodeWriter,
  procedure: Procedure,
  isExposed = false,
): void {
  const { naming } = context;
  const { parameters, isInstance, isPublic, body, doc } = procedure;
  const printer = new StatementPrinter(context, out, procedure);
  const receiver = isInstance ? ["self"] : [];
  const names = parameters.map(({ variable }) => printer.local(variable));
  const signature = isExposed
    ? signatureOf(naming, procedure, receiver)
    : `(${[...receiver, ...names].join(", ")})`;
  if (isExposed && !body) out.line(`@${naming.library("abc", "abstractmethod")}`);
  suite(out, `def ${naming.internal(procedure)}${signature}`, () => {
    if (isExposed || !isPublic) writeDocstring(out, doc);
    if (body) printer.body();
    else out.line(`raise ${naming.builtin("NotImplementedError")}`);
  });
}

/** A positional parameter can be left out only if all that follow it can. */
const isOptional = (parameter: Parameter, index: number, all: readonly Parameter[]) =>
  parameter.default !== undefined &&
  (parameter.isNamed || all.slice(index).every((each) => each.isNamed || each.default));

/** `(parameters) -> result`, as users see them. */
export function signatureOf(
  naming: Naming,
  procedure: Procedure,
  receiver: readonly string[],
  result = HintPrinter.of(naming, procedure).given(procedure.result),
): string {
  const { parameters } = procedure;
  const [hints, names] = [HintPrinter.of(naming, procedure), parameterNames(parameters)];
  const list = parameters.flatMap((parameter, index) => {
    const star = parameter.isNamed && !parameters[index - 1]?.isNamed ? ["*"] : [];
    const hint = hints.accepted(typedOf(parameter));
    if (!parameter.default || !isOptional(parameter, index, parameters)) {
      return [...star, `${names[index]}: ${hint}`];
    }
    const value = isWrittenInSignature(parameter)
      ? new ExpressionPrinter(naming).text(unboxed(parameter.default))
      : "_rt.ABSENT";
    const orNone = value === "None" && !/(\bAny|None)$/.test(hint) ? " | None" : "";
    return [...star, `${names[index]}: ${hint}${orNone} = ${value}`];
  });
  return `(${[...receiver, ...list].join(", ")}) -> ${result}`;
}

export interface Wrapper {
  readonly name: string;
  /** The parameter before the procedure's own, such as `self`. */
  readonly receiver?: string;
  /** The result's hint, where it is not the procedure's. */
  readonly result?: string;
  /** The function that it calls, and what goes before the converted arguments. */
  readonly callee: string;
  readonly object?: string;
}

/** Writes a function that converts its arguments, hands them on, and converts the result. */
export function writeWrapper(
  naming: Naming,
  out: CodeWriter,
  procedure: Procedure,
  { name, receiver, result, callee, object }: Wrapper,
): void {
  const { parameters } = procedure;
  const names = parameterNames(parameters);
  const loans = new NameScope(new Set(names)).fresh("loans");
  const lines: string[] = [];
  const values = parameters.map((parameter, index) => {
    const [given = "", typed] = [names[index], typedOf(parameter)];
    const value = isBorrowed(typed)
      ? `${loans}.borrow(${given}, ${shapeOf(typed)})`
      : imported(given, typed);
    if (!parameter.default || isWrittenInSignature(parameter)) return value;
    const fallback = within(Level.Or, new ExpressionPrinter(naming).code(parameter.default));
    lines.push(`${given} = ${fallback} if ${given} is _rt.ABSENT else ${value}`);
    return given;
  });
  const call = `${callee}(${[...(object ? [object] : []), ...values].join(", ")})`;
  const hasResult = result ? result !== "None" : procedure.result.type.kind !== "void";
  lines.push(hasResult ? `return ${exported(call, procedure.result)}` : call);
  if (!procedure.body) out.line(`@${naming.library("abc", "abstractmethod")}`);
  const signature = signatureOf(naming, procedure, receiver ? [receiver] : [], result);
  suite(out, `def ${name}${signature}`, () => {
    writeDocstring(out, procedure.doc);
    if (!parameters.map(typedOf).some(isBorrowed)) out.line(...lines);
    else suite(out, `with _rt.Loans() as ${loans}`, () => out.line(...lines));
  });
}

/** A field, variable or pair of accessors, as users see it. */
export interface Property {
  readonly name: string;
  readonly doc: string | undefined;
  readonly typed: Typed;
  readonly isAbstract?: boolean;
  /** The expression that reads it, unless it has only a setter. */
  readonly read: string | undefined;
  /** The statements that store a value, unless it is read-only. */
  readonly write: { readonly typed: Typed; lines(value: string): string[] } | undefined;
}

export function writeProperty(
  naming: Naming,
  out: CodeWriter,
  hints: HintPrinter,
  { name, doc, typed, isAbstract, read, write }: Property,
): void {
  out.gap();
  out.line(`@${naming.builtin("property")}`);
  if (isAbstract) out.line(`@${naming.library("abc", "abstractmethod")}`);
  suite(out, `def ${name}(self) -> ${hints.given(typed)}`, () => {
    writeDocstring(out, doc);
    if (read) out.line(`return ${exported(read, typed)}`);
    else out.line(`raise ${naming.builtin("AttributeError")}("${name} cannot be read")`);
  });
  if (!write) return;
  out.gap();
  out.line(`@${name}.setter`);
  suite(out, `def ${name}(self, value: ${hints.given(write.typed)}) -> None`, () =>
    out.line(...write.lines(imported("value", write.typed))),
  );
}
