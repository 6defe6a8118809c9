// Printing classes and enums.
import type { Class, Procedure } from "../../lower/ir.ts";
import { lineageOf } from "../../lower/types.ts";
import { quoted } from "../code-writer.ts";
import { primary } from "../precedence.ts";
import { access, MemberPrinter } from "./members.ts";
import { isToString } from "./naming.ts";
import { jdkMember } from "./operations.ts";
import type { SourceFile } from "./source-file.ts";
import { instanceType, named, RUNTIME, superclassOf, variablesOf } from "./types.ts";
import { stringLiteral } from "./values.ts";

export class ClassPrinter extends MemberPrinter {
  constructor(
    file: SourceFile,
    private readonly owner: Class,
  ) {
    super(file, owner);
  }

  write(): void {
    const { file, owner } = this;
    file.javadoc(owner.doc);
    if (owner.printedName !== file.className) {
      file.out.line(`@${file.imported(`${RUNTIME}.PrintedName`)}(${quoted(owner.printedName)})`);
    }
    if (owner.isThrowable) file.annotation("SuppressWarnings", '"serial"');
    file.out.braces(this.head(), () => {
      if (owner.values) this.enumValues();
      const fields = [...owner.staticFields, ...owner.fields];
      for (const each of fields) this.field(each);
      if (owner.values) this.enumCreation();
      this.constructors();
      for (const each of fields) this.accessors(each);
      for (const each of [...owner.methods, ...owner.statics]) this.method(each);
      this.text();
      if (!owner.values) this.equality();
    });
  }

  private head(): string {
    const { file, owner } = this;
    const { isThrowable, isPublic, isAbstract, values } = owner;
    if (values) return [...access(isPublic), "enum", file.className].join(" ");
    const type = instanceType(owner, this.types);
    const parent = superclassOf(type) ?? (isThrowable && named(`${RUNTIME}.BallException`));
    return [
      ...access(isPublic),
      ...(isAbstract ? ["abstract"] : []),
      `class ${file.type(type)}`,
      ...(parent ? [`extends ${file.type(parent)}`] : []),
    ].join(" ");
  }

  private enumValues(): void {
    const { file, owner, naming } = this;
    const values = owner.values ?? [];
    for (const value of values) {
      file.javadoc(value.doc);
      const end = value === values.at(-1) ? ";" : ",";
      file.out.line(`${naming.enumValue(owner, value)}(${stringLiteral(file, value.name)})${end}`);
    }
    if (values.length === 0) file.out.line(";");
    file.out.gap();
    file.out.line(`private final String ${naming.enumNameField(owner)};`);
  }

  private enumCreation(): void {
    const { file, owner, naming } = this;
    const lines = (owner.values ?? []).flatMap((value) => {
      const object = { ...primary(naming.enumValue(owner, value)), type: named(owner) };
      return value.creation ? `${this.staticPrinter.initialize(object, value.creation)};` : [];
    });
    file.out.gap();
    if (lines.length > 0) file.out.braces("static", () => file.out.line(...lines));
    file.out.gap();
    const field = naming.enumNameField(owner);
    file.out.braces(`${file.className}(String ${field})`, () =>
      file.out.line(`this.${field} = ${field};`),
    );
  }

  /**
   * Ball assigns fields before the superclass's constructor runs, which Java forbids. So a native
   * constructor only allocates, through the one that takes BLANK, and then calls an initialiser.
   */
  private constructors(): void {
    const { file, owner } = this;
    const isLone = file.context.loneClasses.has(owner);
    if (!isLone && !owner.values) {
      file.out.gap();
      const head = `${file.className}(char blank)`;
      if (owner.superclass) file.out.braces(head, () => file.out.line("super(blank);"));
      else file.out.line(`${head} {}`);
    }
    for (const each of owner.constructors) {
      if (each.name === "" && !owner.values) this.nativeConstructor(each, isLone);
      else if (!owner.values && !owner.isAbstract) this.namedConstructor(each);
      if (isLone) continue;
      const name = this.naming.initializer(each);
      this.procedure(each, {
        modifiers: ["final"],
        name,
        result: (nothing) => nothing,
        variables: [],
        isStatic: false,
        isExposed: false,
      });
    }
  }

  private nativeConstructor(constructor: Procedure, holdsBody: boolean): void {
    const { file } = this;
    const initialize = (names: readonly string[]) =>
      file.out.line(
        `this(${this.blank()});`,
        `${this.naming.initializer(constructor)}(${names.join(", ")});`,
      );
    this.procedure(constructor, {
      modifiers:
        constructor.isPublic && this.owner.isAbstract
          ? ["protected"]
          : access(constructor.isPublic),
      name: file.className,
      variables: [],
      isStatic: false,
      isExposed: true,
      body: holdsBody ? undefined : initialize,
    });
  }

  private namedConstructor(constructor: Procedure): void {
    const { file, owner, naming } = this;
    this.procedure(constructor, {
      modifiers: [...access(constructor.isPublic), "static"],
      name: naming.method(constructor),
      result: (_, scope) => instanceType(owner, scope),
      variables: variablesOf(constructor),
      isStatic: true,
      isExposed: true,
      body: (names, scope) => {
        const type = file.type(instanceType(owner, scope));
        // No Ball name converts to one that starts with an underscore.
        file.out.line(
          `${type} _self = new ${type}(${this.blank()});`,
          `_self.${naming.initializer(constructor)}(${names.join(", ")});`,
          "return _self;",
        );
      },
    });
  }

  private blank(): string {
    return `${this.file.imported(`${RUNTIME}.Values`)}.BLANK`;
  }

  private text(): void {
    const { file, owner, naming } = this;
    const { text } = owner.hooks;
    if (owner.methods.some(isToString)) return;
    if (text) this.override("String toString()", `${naming.method(text)}()`);
    else if (owner.values) {
      this.override(
        "String toString()",
        `${quoted(`${owner.printedName}.`)} + ${naming.enumNameField(owner)}`,
      );
    } else if (!owner.superclass && !owner.isThrowable) {
      this.override("String toString()", `${file.helper("instanceText")}(this)`);
    }
  }

  private equality(): void {
    const { file, owner, naming } = this;
    const { equals, hash } = owner.hooks;
    if (equals) {
      this.override(
        "boolean equals(Object other)",
        `other != null && ${naming.method(equals)}(other)`,
      );
    }
    if (hash) {
      this.override(
        "int hashCode()",
        `${jdkMember(file, "Long.hashCode")}(${naming.method(hash)}())`,
      );
    } else if (equals && !lineageOf(owner).some(({ hooks }) => hooks.hash)) {
      this.override("int hashCode()", "0");
    }
  }

  private override(signature: string, result: string): void {
    const { file } = this;
    file.out.gap();
    file.annotation("Override");
    file.out.braces(`public ${signature}`, () => file.out.line(`return ${result};`));
  }
}
