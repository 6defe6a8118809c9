// Printing functions, methods and constructors, and the wrappers that users call.
import type { Parameter, Procedure } from "../../lower/ir.ts";
import { typedOf } from "../analysis.ts";
import { type CodeWriter, docLines } from "../code-writer.ts";
import { NameScope } from "../identifiers.ts";
import { exported, imported } from "./boundary.ts";
import type { Context } from "./expressions.ts";
import { valueName } from "./naming.ts";
import { StatementPrinter } from "./statements.ts";

export function writeDoc(out: CodeWriter, doc: string | undefined): void {
  // An `@` could start a tag that changes how TypeScript reads the declaration.
  const lines = docLines(doc).map((line) =>
    line.replaceAll("*/", "*\\/").replace(/(?<!\w)@/g, "\\@"),
  );
  if (lines.length === 1) out.line(`/** ${lines.join("")} */`);
  else if (lines.length > 1) out.line("/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */");
}

/** The key of each named parameter in the options object. */
export function optionKeys(parameters: readonly Parameter[]): Map<Parameter, string> {
  const scope = new NameScope(new Set());
  const named = parameters.filter((each) => each.isNamed);
  return new Map(named.map((each) => [each, scope.fresh(valueName(each.variable.name))]));
}

/** Writes `head(parameters) { body }`. One that users call directly checks its own arguments. */
export function writeProcedure(
  context: Context,
  out: CodeWriter,
  procedure: Procedure,
  {
    head,
    isExposed,
    isInitializer = false,
  }: { head: string; isExposed: boolean; isInitializer?: boolean },
): void {
  const printer = new StatementPrinter(context, out, isInitializer ? "return this;" : undefined);
  const { parameters, body = [] } = procedure;
  const list = isExposed
    ? publicParameters(printer, parameters).list
    : parameters.map((each) => printer.local(each.variable)).join(", ");
  out.braces(`${head}(${list})`, () => {
    for (const { variable } of isExposed ? parameters : []) {
      const name = printer.local(variable);
      if (variable.type.kind === "int") out.line(`${name} = $.importInt(${name});`);
    }
    printer.block(body);
    if (isInitializer) out.line("return this;");
  });
}

/** Writes a function that converts its arguments, hands them to `call`, and converts the result. */
export function writeWrapper(
  context: Context,
  out: CodeWriter,
  procedure: Procedure,
  head: string,
  call: (values: string) => string,
): void {
  const { list, values } = publicParameters(
    new StatementPrinter(context, out),
    procedure.parameters,
  );
  const hasResult = procedure.result.type.kind !== "void" || procedure.role === "constructor";
  out.braces(`${head}(${list})`, () =>
    out.line(`${hasResult ? "return " : ""}${exported(call(values), procedure.result)};`),
  );
}

/** The parameters as users pass them, and their values as generated code wants them. */
export function publicParameters(printer: StatementPrinter, parameters: readonly Parameter[]) {
  const declaration = (parameter: Parameter) => {
    const name = printer.local(parameter.variable);
    return parameter.default ? `${name} = ${printer.text(parameter.default)}` : name;
  };
  const options = [...optionKeys(parameters)].map(([parameter, key]) =>
    key === printer.local(parameter.variable)
      ? declaration(parameter)
      : `${key}: ${declaration(parameter)}`,
  );
  const positional = parameters.filter((each) => !each.isNamed).map(declaration);
  return {
    list: [...positional, ...(options.length > 0 ? [`{ ${options.join(", ")} } = {}`] : [])].join(
      ", ",
    ),
    values: parameters
      .map((each) => imported(printer.local(each.variable), typedOf(each)))
      .join(", "),
  };
}
