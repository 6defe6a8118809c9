// A custom base module: a Protocol, the function that registers an implementation, and the
// functions through which generated code calls it.
import type { HostModule } from "../../lower/ir.ts";
import { typedOf } from "../analysis.ts";
import { type CodeWriter, quoted } from "../code-writer.ts";
import { exported, imported } from "./boundary.ts";
import { suite, wideGap, writeDocstring } from "./code.ts";
import { HintPrinter } from "./hints.ts";
import { type Naming, parameterNames } from "./naming.ts";

export function writeHostModule(naming: Naming, out: CodeWriter, module: HostModule): void {
  const { type, variable, register, methods } = naming.host(module);
  wideGap(out);
  suite(out, `class ${type}(${naming.library("typing", "Protocol")})`, () => {
    writeDocstring(out, module.doc);
    for (const [index, { parameters, result, doc }] of module.functions.entries()) {
      const [hints, names] = [new HintPrinter(naming), parameterNames(parameters)];
      const listed = (isNamed: boolean) =>
        parameters.flatMap((each, position) =>
          each.isNamed === isNamed ? [`${names[position]}: ${hints.given(typedOf(each))}`] : [],
        );
      // An implementation may call its positional parameters what it likes.
      const [positional, named] = [listed(false), listed(true)];
      const list = ["self", ...positional, ...(positional.length > 0 ? ["/"] : [])];
      if (named.length > 0) list.push("*", ...named);
      out.gap();
      suite(out, `def ${methods[index]}(${list.join(", ")}) -> ${hints.accepted(result)}`, () => {
        writeDocstring(out, doc);
        out.line("...");
      });
    }
  });

  wideGap(out);
  out.line(`${variable} = None`);
  wideGap(out);
  suite(out, `def ${register}(implementation: ${type}) -> None`, () => {
    writeDocstring(out, `Supplies the functions of the module ${module.name}.`);
    out.line(`global ${variable}`, `${variable} = implementation`);
  });

  for (const [index, procedure] of module.functions.entries()) {
    const names = parameterNames(procedure.parameters);
    const values = procedure.parameters.map((each, position) => {
      const name = names[position] ?? "";
      return (each.isNamed ? `${name}=` : "") + exported(name, typedOf(each));
    });
    const host = `_rt.registered(${variable}, ${quoted(module.name)}, "${register}")`;
    const call = `${host}.${methods[index]}(${values.join(", ")})`;
    wideGap(out);
    suite(out, `def ${naming.internal(procedure)}(${names.join(", ")})`, () =>
      out.line(`return ${imported(call, procedure.result)}`),
    );
  }
}
