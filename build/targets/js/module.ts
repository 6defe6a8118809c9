// index.js, which holds the whole program, and main.js, which starts it.
import type { Procedure, Program } from "../../lower/ir.ts";
import { proceduresOf } from "../../lower/walk.ts";
import { hasNamedCalls } from "../analysis.ts";
import { CodeWriter, quoted } from "../code-writer.ts";
import { exported } from "./boundary.ts";
import { ClassPrinter, plainClassesOf } from "./classes.ts";
import { type Context, ExpressionPrinter } from "./expressions.ts";
import type { Naming } from "./naming.ts";
import { writeDoc, writeProcedure, writeWrapper } from "./procedures.ts";

export function printModule(program: Program, naming: Naming, header: string): string {
  const context: Context = {
    program,
    naming,
    plainClasses: plainClassesOf(program),
    hasNamedCalls: hasNamedCalls(program),
  };
  const out = new CodeWriter("  ");
  out.line(header, 'import * as $ from "./runtime/index.js";', "");
  out.line('export { BallError, ThrownValue } from "./runtime/index.js";');
  writeVariables(context, out);
  for (const owner of program.classes) {
    out.gap();
    new ClassPrinter(context, out, owner).write();
  }
  for (const each of program.functions) writeFunction(context, out, each);
  writeStartUp(context, out);
  return out.toString();
}

function writeVariables(context: Context, out: CodeWriter): void {
  const { program, naming } = context;
  for (const module of program.hostModules) {
    const { variable, register } = naming.host(module);
    out.line("", `let ${variable};`, "");
    out.braces(`export function ${register}(implementation)`, () =>
      out.line(`${variable} = implementation;`),
    );
  }
  out.gap();
  for (const global of program.globals) {
    const keyword = (global.isPublic ? "export " : "") + (global.isFinal ? "const" : "let");
    const value = global.initial ? new ExpressionPrinter(context).text(global.initial) : "null";
    writeDoc(out, global.doc);
    out.line(`${keyword} ${naming.internal(global)} = ${value};`);
  }
}

function writeFunction(context: Context, out: CodeWriter, procedure: Procedure): void {
  const { naming } = context;
  const name = naming.internal(procedure);
  const isExposed = procedure.isPublic && !naming.isHidden(procedure);
  out.gap();
  writeDoc(out, procedure.doc);
  if (procedure.isPublic && !isExposed && !procedure.isConstant) {
    const head = `export function ${naming.exposed(procedure)}`;
    writeWrapper(context, out, procedure, head, (values) => `${name}(${values})`);
    out.gap();
  }
  writeProcedure(context, out, procedure, {
    head: `${isExposed ? "export " : ""}function ${name}`,
    isExposed,
  });
}

/** What runs on import, once everything is declared. */
function writeStartUp(context: Context, out: CodeWriter): void {
  const { program, naming } = context;
  const printer = new ExpressionPrinter(context);
  out.gap();
  for (const owner of program.classes) {
    for (const value of owner.values ?? []) {
      const object = `${naming.class(owner)}.${naming.enumValue(owner, value)}`;
      if (value.creation) out.line(`${printer.initialize(object, value.creation)};`);
    }
  }
  for (const each of program.functions.filter(
    ({ isConstant, isPublic }) => isConstant && isPublic,
  )) {
    out.line(
      `export const ${naming.exposed(each)} = ${exported(`${naming.internal(each)}()`, each.result)};`,
    );
  }
  if (program.entry) out.line(`export { ${naming.internal(program.entry)} as $$entry };`);
}

export function printMain(program: Program, naming: Naming, header: string): string {
  const out = new CodeWriter("  ");
  out.line("#!/usr/bin/env node", header, 'import { $$entry } from "./index.js";');
  out.line('import { launch } from "./runtime/launcher.js";', "", "launch($$entry, [");
  out.indented(() => {
    for (const [frame, name] of frameNames(program, naming)) {
      out.line(`[${quoted(frame)}, ${quoted(name)}],`);
    }
  });
  out.line("]);");
  return out.toString();
}

/** The Ball name for each frame of a stack trace. A frame names a method by its receiver's class. */
function frameNames(program: Program, naming: Naming): Map<string, string> {
  const names = new Map<string, string>();
  for (const each of proceduresOf(program)) {
    const { owner, role, isSynthetic } = each;
    if (isSynthetic) continue;
    const frame = naming.internal(each);
    if (!owner) {
      names.set(frame, each.name);
      continue;
    }
    const name = `${owner.printedName}.${each.name || "new"}`;
    if (role === "constructor") names.set(`.${frame}`, name).set(naming.class(owner), name);
    else if (role === "function" && each.isInstance) {
      names.set(`${naming.class(owner)}.${frame}`, name).set(`.${frame}`, each.name);
    } else if (!names.has(frame)) names.set(frame, name).set(`.${frame}`, name);
  }
  return names;
}
