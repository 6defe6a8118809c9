// Printing classes and enums.
import type { Class, Field, Parameter, Procedure, Program } from "../../lower/ir.ts";
import { lineageOf } from "../../lower/types.ts";
import { loneClassesOf, typedOf } from "../analysis.ts";
import { type CodeWriter, quoted } from "../code-writer.ts";
import { exported, imported, isWrapped } from "./boundary.ts";
import { type Context, ExpressionPrinter, memberUse } from "./expressions.ts";
import {
  optionKeys,
  publicParameters,
  writeDoc,
  writeProcedure,
  writeWrapper,
} from "./procedures.ts";
import { StatementPrinter } from "./statements.ts";

/** The classes that need no initialiser apart from their native constructor. */
export const plainClassesOf = (program: Program): Set<Class> =>
  new Set(
    loneClassesOf(program).filter(
      (each) => !each.isThrowable && !each.constructors.some(isWrapped),
    ),
  );

export class ClassPrinter {
  private readonly name: string;

  constructor(
    private readonly context: Context,
    private readonly out: CodeWriter,
    private readonly owner: Class,
  ) {
    this.name = context.naming.class(owner);
  }

  write(): void {
    const { out, owner, context } = this;
    const parent = this.parent();
    writeDoc(out, owner.doc);
    const head = `${owner.isPublic ? "export " : ""}class ${this.name}${parent ? ` extends ${parent}` : ""}`;
    out.braces(head, () => {
      this.staticFields();
      if (context.plainClasses.has(owner)) this.plainConstructor();
      else this.constructors();
      for (const field of owner.fields) this.fieldAccessors(field);
      for (const method of [...owner.methods, ...owner.statics]) this.method(method);
      this.hooks();
    });
  }

  private parent(): string | undefined {
    const { superclass, values, isThrowable } = this.owner;
    if (superclass) return this.context.naming.class(superclass);
    if (values) return "$.Enum";
    return isThrowable ? "$.Throwable" : undefined;
  }

  private staticFields(): void {
    const { out, owner, context } = this;
    out.line(`static $$name = ${quoted(owner.printedName)};`);
    const names = (owner.values ?? []).map((value) => {
      const name = context.naming.enumValue(owner, value);
      out.line(`static ${name} = new ${this.name}(${value.index}, ${quoted(value.name)});`);
      return `${this.name}.${name}`;
    });
    if (owner.values) out.line(`static values = Object.freeze([${names.join(", ")}]);`);
    for (const field of owner.staticFields) {
      const value = field.initial ? new ExpressionPrinter(context).text(field.initial) : "null";
      out.line(`static ${context.naming.internal(field)} = ${value};`);
    }
  }

  private plainConstructor(): void {
    for (const only of this.owner.constructors.filter((each) => each.body?.length)) {
      this.out.gap();
      writeProcedure(this.context, this.out, only, {
        head: "constructor",
        isExposed: only.isPublic,
      });
    }
  }

  private constructors(): void {
    const { out, owner, context } = this;
    if (!owner.values) this.nativeConstructor();
    for (const each of owner.constructors) {
      const head = context.naming.internal(each);
      if (each.isPublic && each.name !== "" && !owner.isAbstract) {
        out.gap();
        const call = (values: string) => `new ${this.name}($.BLANK).${head}(${values})`;
        writeWrapper(context, out, each, `static ${context.naming.exposed(each)}`, call);
      }
      out.gap();
      writeProcedure(context, out, each, { head, isExposed: false, isInitializer: true });
    }
  }

  /** Generated code passes BLANK and calls an initialiser; users get the unnamed constructor. */
  private nativeConstructor(): void {
    const { out, owner, context } = this;
    const unnamed = unnamedConstructorOf(owner);
    const { list, values } = publicParameters(
      new StatementPrinter(context, out),
      unnamed?.parameters ?? [],
    );
    out.gap();
    out.braces(`constructor(${list})`, () => {
      if (this.parent()) out.line(owner.superclass ? "super($.BLANK);" : "super();");
      if (!unnamed) return;
      const call = `${context.naming.internal(unnamed)}(${values})`;
      const action = unnamed.role === "factory" ? `return ${this.name}.${call}` : `this.${call}`;
      out.line(`if (arguments[0] !== $.BLANK) ${action};`);
    });
  }

  private fieldAccessors(field: Field): void {
    const { out, context } = this;
    if (!field.isPublic || !context.naming.isHidden(field)) return;
    const [name, storage] = [
      context.naming.exposed(field),
      `this.${context.naming.internal(field)}`,
    ];
    out.gap();
    out.braces(`get ${name}()`, () => out.line(`return ${exported(storage, field)};`));
    if (field.isFinal) return;
    out.gap();
    out.braces(`set ${name}(value)`, () => out.line(`${storage} = ${imported("value", field)};`));
  }

  private method(method: Procedure): void {
    const { out, context } = this;
    const { role, isInstance, isPublic } = method;
    const isAccessor = role === "getter" || role === "setter";
    const prefix = (isInstance ? "" : "static ") + (isAccessor ? `${role.slice(0, 3)} ` : "");
    const name = context.naming.internal(method);
    const isHidden = context.naming.isHidden(method);
    if (isPublic && isHidden) {
      const member = `${isInstance ? "this" : this.name}.${name}`;
      const call = (values: string) => memberUse(member, role, values);
      out.gap();
      writeDoc(out, method.doc);
      writeWrapper(context, out, method, prefix + context.naming.exposed(method), call);
      this.inheritedHalf(method, context.naming.exposed(method));
    }
    if (!method.body) {
      if (isPublic && isHidden) this.callOfUserMethod(method, prefix + name);
      return;
    }
    out.gap();
    if (!(isPublic && isHidden)) writeDoc(out, method.doc);
    writeProcedure(context, out, method, { head: prefix + name, isExposed: isPublic && !isHidden });
    this.inheritedHalf(method, name);
  }

  /** A user's subclass implements an abstract method under its public name. */
  private callOfUserMethod(method: Procedure, head: string): void {
    const printer = new ExpressionPrinter(this.context);
    const { parameters, role, result } = method;
    const keys = optionKeys(parameters);
    const valueOf = (each: Parameter) => exported(printer.local(each.variable), typedOf(each));
    const options = [...keys].map(([each, key]) => `${key}: ${valueOf(each)}`).join(", ");
    const values = [
      ...parameters.filter((each) => !keys.has(each)).map(valueOf),
      ...(options ? [`{ ${options} }`] : []),
    ];
    const use = memberUse(`this.${this.context.naming.exposed(method)}`, role, values.join(", "));
    this.out.gap();
    this.out.braces(
      `${head}(${parameters.map((each) => printer.local(each.variable)).join(", ")})`,
      () =>
        this.out.line(result.type.kind === "void" ? `${use};` : `return ${imported(use, result)};`),
    );
  }

  /** Overriding a getter or setter alone would hide the other of the pair. */
  private inheritedHalf({ name: ballName, role, isInstance }: Procedure, name: string): void {
    const isPaired = this.owner.methods.some(
      (each) => each.name === ballName && each.role !== role && each.body,
    );
    const inherits = lineageOf(this.owner)
      .slice(1)
      .some(({ methods }) => methods.some((each) => each.name === ballName && each.role !== role));
    if (role === "function" || !isInstance || isPaired || !inherits) return;
    this.out.gap();
    if (role === "getter") {
      this.out.braces(`set ${name}(value)`, () => this.out.line(`super.${name} = value;`));
    } else this.out.braces(`get ${name}()`, () => this.out.line(`return super.${name};`));
  }

  private hooks(): void {
    for (const [hook, method] of Object.entries(this.owner.hooks) as [string, Procedure][]) {
      const list = method.parameters.length > 0 ? "other" : "";
      const member = `this.${this.context.naming.internal(method)}`;
      const value = memberUse(member, method.role, list);
      this.out.gap();
      this.out.braces(`$$${hook}(${list})`, () => this.out.line(`return ${value};`));
    }
  }
}

export const unnamedConstructorOf = ({ constructors, statics }: Class): Procedure | undefined =>
  [...statics, ...constructors].find((each) => each.name === "" && each.isPublic);
