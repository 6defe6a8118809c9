// The files of a program's Java package: its classes, the library's class, host interfaces and Main.
import type { OutputFile } from "../../../support/file-tree.ts";
import type { HostModule, Procedure, Program } from "../../lower/ir.ts";
import { proceduresOf } from "../../lower/walk.ts";
import { hasNamedCalls, loneClassesOf } from "../analysis.ts";
import type { CodeNames } from "../backend.ts";
import { ClassPrinter } from "./classes.ts";
import { MemberPrinter } from "./members.ts";
import { MAIN_CLASS, Naming } from "./naming.ts";
import type { Runtime } from "./runtime-files.ts";
import { type Context, SourceFile } from "./source-file.ts";
import { stringLiteral } from "./values.ts";

export function printPackage(program: Program, names: CodeNames, runtime: Runtime): OutputFile[] {
  const naming = new Naming(program, names, runtime.packageName);
  const loneClasses = new Set(loneClassesOf(program));
  const context = { program, naming, runtime, loneClasses, hasNamedCalls: hasNamedCalls(program) };
  const print = (className: string, write: (file: SourceFile) => void) => {
    const file = new SourceFile(context, className);
    write(file);
    return file.finish();
  };
  const { classes, hostModules, entry } = program;
  return [
    print(names.className, writeLibrary),
    ...classes.map((each) =>
      print(naming.class(each), (file) => new ClassPrinter(file, each).write()),
    ),
    ...hostModules.map((each) => print(naming.class(each), (file) => writeHost(file, each))),
    ...(entry ? [print(MAIN_CLASS, (file) => writeMain(file, entry))] : []),
  ];
}

function writeLibrary(file: SourceFile): void {
  const { out, className } = file;
  const { program, naming } = file.context;
  const members = new MemberPrinter(file);
  file.javadoc(`The top-level functions and variables of ${program.name || "the package"}.`);
  out.braces(`public final class ${className}`, () => {
    for (const each of program.globals) members.field(each);
    for (const each of program.hostModules) {
      out.line(`static volatile ${naming.class(each)} ${naming.host(each).variable};`);
    }
    out.gap();
    out.line(`private ${className}() {}`);
    for (const each of program.hostModules) {
      const { variable, register } = naming.host(each);
      out.gap();
      file.javadoc(`Provides the module ${each.name}. Call this before anything that uses it.`);
      out.braces(`public static void ${register}(${naming.class(each)} implementation)`, () =>
        out.line(`${variable} = implementation;`),
      );
    }
    for (const each of program.globals) members.accessors(each);
    for (const each of program.functions) members.method(each);
  });
}

function writeHost(file: SourceFile, module: HostModule): void {
  const members = new MemberPrinter(file);
  file.javadoc(module.doc ?? `What the application provides as the module ${module.name}.`);
  file.out.braces(`public interface ${file.className}`, () => {
    for (const each of module.functions) members.hostMethod(each);
  });
}

function writeMain(file: SourceFile, entry: Procedure): void {
  const { out, context } = file;
  const { naming } = context;
  const frames = framesOf(context).map((each) => stringLiteral(file, each));
  const values = [`${naming.class(undefined)}::${naming.method(entry)}`, "arguments", ...frames];
  file.javadoc("Starts the program.");
  out.braces(`public final class ${MAIN_CLASS}`, () => {
    out.line(`private ${MAIN_CLASS}() {}`, "");
    out.braces("public static void main(String[] arguments)", () => {
      out.line(`${file.helper("launch")}(`);
      out.line(
        ...values.map((each, index) => `    ${each}${index + 1 < values.length ? "," : ");"}`),
      );
    });
  });
}

/** Each method as a stack trace names it, and then its name in Ball. */
function framesOf({ program, naming, loneClasses }: Context): string[] {
  return proceduresOf(program)
    .filter(({ isSynthetic, body }) => !isSynthetic && body)
    .map((each) => {
      const { owner, role, name } = each;
      const initializer = () =>
        owner && loneClasses.has(owner) ? "<init>" : naming.initializer(each);
      const method = role === "constructor" ? initializer() : naming.method(each);
      return `${naming.class(owner)}.${method} ${owner ? `${owner.printedName}.${name || "new"}` : name}`;
    });
}
