// Printing classes and enums.
import type { Class, Procedure } from "../../lower/ir.ts";
import { instanceOf, lineageOf, type Type } from "../../lower/types.ts";
import { typedOf } from "../analysis.ts";
import { type CodeWriter, quoted } from "../code-writer.ts";
import { shapeOf } from "./boundary.ts";
import { suite, wideGap, writeDocstring } from "./code.ts";
import type { Context } from "./context.ts";
import { allocation } from "./expressions.ts";
import { HintPrinter } from "./hints.ts";
import { isAccessor, type Naming, parameterNames } from "./naming.ts";
import { writeProcedure, writeProperty, writeWrapper } from "./procedures.ts";
import { accessorProperties, staticProperties, storedProperty } from "./properties.ts";

/** `==` is missing because the `equals` hook gives it. */
const SPECIAL_METHODS: Readonly<Record<string, string>> = {
  "+": "add",
  "-": "sub",
  "*": "mul",
  "/": "truediv",
  "~/": "floordiv",
  "%": "mod",
  "<": "lt",
  "<=": "le",
  ">": "gt",
  ">=": "ge",
  "unary-": "neg",
  "&": "and",
  "|": "or",
  "^": "xor",
  "~": "invert",
  "<<": "lshift",
  ">>": "rshift",
  "[]": "getitem",
  "[]=": "setitem",
};

export class ClassPrinter {
  private readonly naming: Naming;
  private readonly name: string;
  private readonly hints: HintPrinter;

  constructor(
    private readonly context: Context,
    private readonly out: CodeWriter,
    private readonly owner: Class,
    /** Of the classes printed so far. Statics need one, since properties belong to instances. */
    private readonly metaclasses: Map<Class, string>,
  ) {
    this.naming = context.naming;
    this.name = context.naming.class(owner);
    this.hints = new HintPrinter(context.naming, owner.typeParameters);
  }

  write(): void {
    const { out, owner, naming, context } = this;
    const bases = [this.parent(), ...this.generic(), ...this.metaclass()];
    wideGap(out);
    const labels = [owner.printedName, ...(owner.values ?? []).map((each) => each.name)];
    if (owner.values || owner.printedName !== this.name) {
      out.line(`@_rt.printed_as(${labels.map(quoted).join(", ")})`);
    }
    suite(out, `class ${this.name}(${bases.join(", ")})`, () => {
      writeDocstring(out, owner.doc);
      out.gap();
      for (const value of owner.values ?? []) {
        out.line(`${naming.enumValue(owner, value)} = ${value.index}`);
        writeDocstring(out, value.doc);
      }
      this.fields();
      if (owner.isPublic) this.publicStatics();
      this.publicMembers();
      this.hooks();
      for (const each of [...owner.constructors, ...owner.methods]) {
        if (this.isExposed(each)) continue;
        out.gap();
        writeProcedure(context, out, each);
      }
      if (owner.isPublic && !owner.values) this.overridableMembers();
    });
  }

  private parent(): string {
    const { superclass, values, isThrowable } = this.owner;
    if (superclass) return this.naming.class(superclass);
    if (values) return "_rt.Enum";
    return isThrowable ? "_rt.Throwable" : "_rt.Object";
  }

  private generic(): string[] {
    const { naming, owner } = this;
    const variables = [...new Set(owner.typeParameters.map((each) => naming.typeVariable(each)))];
    if (variables.length === 0 || owner.values || !owner.isPublic) return [];
    return [`${naming.library("typing", "Generic")}[${variables.join(", ")}]`];
  }

  private metaclass(): string[] {
    const { out, owner, naming, metaclasses } = this;
    const properties = staticProperties(naming, owner.staticFields, owner.statics);
    const inherited = lineageOf(owner).flatMap((each) => metaclasses.get(each) ?? [])[0];
    const hasFactory = owner.statics.some(({ name, isPublic }) => name === "" && isPublic);
    if (properties.length === 0 && !hasFactory) return [];
    const parent =
      inherited ?? (owner.values ? naming.library("enum", "EnumMeta") : "_rt.Metaclass");
    if (properties.length === 0) {
      metaclasses.set(owner, parent);
      return [`metaclass=${parent}`];
    }
    const name = naming.helper(`_${this.name.replace(/^_/, "")}Statics`);
    wideGap(out);
    suite(out, `class ${name}(${parent})`, () => {
      for (const each of properties) writeProperty(naming, out, new HintPrinter(naming), each);
    });
    metaclasses.set(owner, name);
    return [`metaclass=${name}`];
  }

  private fields(): void {
    const { out, naming, hints } = this;
    for (const field of this.owner.fields) {
      if (!field.isPublic || naming.isWrapped(field)) continue;
      out.line(`${naming.exposed(field)}: ${hints.given(field)}`);
      writeDocstring(out, field.doc);
    }
  }

  /** Constructors, factories and static methods. */
  private publicStatics(): void {
    const { out, owner, naming } = this;
    const all = [...owner.statics, ...owner.constructors].filter(
      (each) => each.isPublic && !isAccessor(each),
    );
    const unnamed = all.find(({ name }) => name === "");
    if (unnamed?.role === "factory") {
      out.gap();
      const callee = naming.internal(unnamed);
      writeWrapper(naming, out, unnamed, {
        name: "__new__",
        receiver: "_cls",
        callee,
        result: this.instanceHint(),
      });
    } else if (unnamed) {
      out.gap();
      const callee = `${this.name}.${naming.internal(unnamed)}`;
      writeWrapper(naming, out, unnamed, {
        name: "__init__",
        receiver: "self",
        result: "None",
        callee,
        object: "self",
      });
    } else if (!owner.values && !owner.isAbstract) {
      out.gap();
      suite(out, "def __init__(self) -> None", () =>
        out.line(
          `raise ${naming.builtin("TypeError")}("${this.name} has no public unnamed constructor")`,
        ),
      );
    }
    for (const each of all.filter(({ name }) => name !== "")) {
      const isConstructor = each.role === "constructor";
      if (isConstructor && owner.isAbstract) continue;
      out.gap();
      out.line(`@${naming.builtin("staticmethod")}`);
      writeWrapper(naming, out, each, {
        name: naming.exposed(each),
        callee: (isConstructor ? `${this.name}.` : "") + naming.internal(each),
        object: isConstructor ? allocation(naming, owner) : undefined,
        result: each.role === "function" ? undefined : this.instanceHint(),
      });
    }
  }

  private instanceHint(): string {
    const parts = this.owner.typeParameters.map((name): Type => ({
      kind: "dynamic",
      hint: { kind: "parameter", name },
    }));
    const type = { ...instanceOf(this.owner), arguments: parts };
    return this.hints.given({ type, declared: type });
  }

  private isExposed(method: Procedure): boolean {
    return method.isPublic && method.role === "function" && !this.naming.isWrapped(method);
  }

  /** A wrapper names its class, so that `super()` in a Python subclass does not lead back there. */
  private publicMembers(): void {
    const { out, owner, naming, hints } = this;
    const inherited = lineageOf(owner)
      .slice(1)
      .flatMap(({ methods }) => methods);
    const properties = [
      ...this.wrappedFields().map((each) => storedProperty(naming, each)),
      ...accessorProperties(naming, owner.methods, inherited),
    ];
    for (const each of properties) writeProperty(naming, out, hints, each);
    for (const method of owner.methods.filter((each) => each.isPublic && !isAccessor(each))) {
      const name = naming.exposed(method);
      out.gap();
      if (this.isExposed(method)) {
        writeProcedure(this.context, out, method, true);
      } else {
        const callee = `${this.name}.${naming.internal(method)}`;
        writeWrapper(naming, out, method, { name, receiver: "self", callee, object: "self" });
      }
      const special = method.operator && SPECIAL_METHODS[method.operator];
      if (special) out.line("", `__${special}__ = ${name}`);
    }
  }

  private wrappedFields() {
    return this.owner.fields.filter((each) => each.isPublic && this.naming.isWrapped(each));
  }

  private hooks(): void {
    const { out, owner, naming } = this;
    const { text, equals, hash } = owner.hooks;
    const define = (head: string, result: string) => {
      out.gap();
      suite(out, `def ${head}`, () => out.line(`return ${result}`));
    };
    if (text) define("_ball_text(self)", `self.${naming.internal(text)}()`);
    if (equals) {
      const head = `__eq__(self, other: ${naming.builtin("object")}) -> ${naming.builtin("bool")}`;
      define(head, `other is not None and self.${naming.internal(equals)}(other)`);
    }
    // A class that defines `__eq__` does not inherit `__hash__`.
    const nearest = lineageOf(owner).find(({ hooks }) => hooks.hash)?.hooks.hash;
    if (equals || hash) {
      const result = nearest ? `self.${naming.internal(nearest)}()` : "0";
      define(`__hash__(self) -> ${naming.builtin("int")}`, result);
    }
  }

  /** The table from which runtime/objects.py leads Ball code to a Python subclass's overrides. */
  private overridableMembers(): void {
    const { out, naming } = this;
    const methods = this.owner.methods.filter((each) => each.isPublic && naming.isWrapped(each));
    if (methods.length === 0) return;
    out.gap();
    out.line("_ball_members = [");
    for (const method of methods) {
      const keywords = parameterNames(method.parameters);
      const parameters = method.parameters.map(
        (each, index) =>
          `(${each.isNamed ? `"${keywords[index]}"` : "None"}, ${shapeOf(typedOf(each))})`,
      );
      const names = [naming.internal(method), method.role, naming.exposed(method)].map(quoted);
      out.indented(() =>
        out.line(`(${names.join(", ")}, ${shapeOf(method.result)}, [${parameters.join(", ")}]),`),
      );
    }
    out.line("]");
  }
}
