// Printing classes, enums, and the typed views of generic classes.
import type { Class, EnumValue, Procedure } from "../../lower/ir.ts";
import { lineageOf } from "../../lower/types.ts";
import { quoted } from "../code-writer.ts";
import { asMembers, DeclarationPrinter, isWrappable, reachableMethods } from "./declarations.ts";
import { type Context, ExpressionPrinter } from "./expressions.ts";
import { hasView, isPlainEnum, isTextHook } from "./members.ts";
import { WrapperPrinter } from "./wrappers.ts";
import type { CSharpWriter } from "./writer.ts";

export class ClassPrinter {
  private readonly name: string;
  private readonly access: string;

  constructor(
    private readonly context: Context,
    private readonly out: CSharpWriter,
    private readonly owner: Class,
  ) {
    this.name = context.naming.class(owner);
    this.access = owner.isPublic ? "public" : "internal";
  }

  write(): void {
    const { out, owner } = this;
    out.describe(owner.doc);
    this.ballName(owner.printedName, this.name);
    if (isPlainEnum(owner)) {
      return out.braces(`${this.access} enum ${this.name}`, () => this.plainValues());
    }
    out.braces(this.head(), () => this.members());
    if (hasView(owner)) this.view();
  }

  private ballName(printed: string, name: string): void {
    if (printed !== name) this.out.line(`[BallName(${quoted(printed)})]`);
  }

  private plainValues(): void {
    for (const value of this.owner.values ?? []) {
      const name = this.context.naming.enumValue(this.owner, value);
      this.out.describe(value.doc);
      this.ballName(value.name, name);
      this.out.line(`${name},`);
    }
  }

  private head(): string {
    const { naming, members } = this.context;
    const { superclass, values, isThrowable, isAbstract } = this.owner;
    const parent = superclass
      ? naming.class(superclass)
      : values
        ? "BallEnum"
        : isThrowable
          ? "BallException"
          : undefined;
    const modifier = isAbstract ? "abstract " : members.isExtensible(this.owner) ? "" : "sealed ";
    return `${this.access} ${modifier}class ${this.name}${parent ? ` : ${parent}` : ""}`;
  }

  private members(): void {
    const { context, out, owner } = this;
    const declarations = new DeclarationPrinter(context, out, owner);
    if (owner.values) this.values(owner.values);
    declarations.storage([...owner.staticFields, ...owner.fields]);
    if (!owner.values) this.blankConstructor();
    declarations.constructors(owner);
    declarations.procedures([...owner.methods, ...owner.statics]);
    const operators = owner.methods.filter((each) => each.isPublic && !each.overrides);
    new WrapperPrinter(context, out, owner).operators(operators, this.name);
    this.hooks();
  }

  private blankConstructor(): void {
    const { members } = this.context;
    const { constructors, superclass } = this.owner;
    const isNeeded =
      members.isExtensible(this.owner) ||
      constructors.length === 0 ||
      constructors.some((each) => members.isInitializer(each));
    if (isNeeded) {
      this.member(`internal ${this.name}(Blank blank)${superclass ? " : base(blank)" : ""} { }`);
    }
  }

  private values(values: readonly EnumValue[]): void {
    const { context, out, owner, name } = this;
    const { naming } = context;
    for (const value of values) {
      out.describe(value.doc);
      out.line(
        `public static readonly ${name} ${naming.enumValue(owner, value)} = new(${value.index}, ${quoted(value.name)});`,
      );
    }
    const printer = new ExpressionPrinter(context, owner);
    const creations = values.flatMap((each) =>
      each.creation
        ? `${naming.enumValue(owner, each)}.${printer.initializer(each.creation)};`
        : [],
    );
    out.gap();
    if (creations.length > 0) out.braces(`static ${name}()`, () => out.line(...creations));
    this.member(`private ${name}(long index, string name) : base(index, name) { }`);
    const list = `${naming.system("System.Collections.Generic.IReadOnlyList")}<${name}>`;
    const all = values.map((each) => naming.enumValue(owner, each)).join(", ");
    this.member(
      `public static ${list} ${naming.added(owner, "Values")} { get; } = [${all}];`,
      "Every value, in order.",
    );
  }

  private hooks(): void {
    const { owner, name } = this;
    const { text, equals, hash } = owner.hooks;
    if (text ? !isTextHook(text) : !owner.superclass && !owner.values) {
      this.member(
        `public override string ToString() => ${text ? this.use(text) : "Ops.InstanceText(this)"};`,
      );
    }
    if (equals) {
      this.member(
        `public override bool Equals(object? obj) => obj is not null && ${this.use(equals, "obj")};`,
      );
      this.equalityOperators(name);
    }
    if (hash || (equals && !lineageOf(owner).some(({ hooks }) => hooks.hash))) {
      this.member(
        `public override int GetHashCode() => ${hash ? `${this.use(hash)}.GetHashCode()` : "0"};`,
      );
    }
    const message = [
      ...owner.fields,
      ...owner.methods.filter(({ role }) => role === "getter"),
    ].find((each) => each.name === "message");
    if (owner.isThrowable && message) {
      const value = "role" in message ? this.use(message) : this.context.naming.internal(message);
      this.member(
        `internal override string BallMessage => Ops.MessageText(${value}) ?? ToString();`,
      );
    }
  }

  private equalityOperators(type: string): void {
    this.member(
      `public static bool operator ==(${type}? left, ${type}? right) => Ops.Equals(left, right);`,
    );
    this.member(
      `public static bool operator !=(${type}? left, ${type}? right) => !Ops.Equals(left, right);`,
    );
  }

  private use(method: Procedure, values = ""): string {
    const { naming, members } = this.context;
    return naming.internal(method) + (members.isProperty(method) ? "" : `(${values})`);
  }

  private member(line: string, doc?: string): void {
    this.out.describe(doc);
    this.out.line(line);
  }

  /** `Box<T>` beside `Box`. Views inherit from each other where the type parameters are the same. */
  private view(): void {
    const { context, out, owner, name } = this;
    const view = context.types.view(owner);
    const parent = lineageOf(owner)
      .slice(1)
      .find((each) => hasView(each) && each.typeParameters.join() === owner.typeParameters.join());
    const inherited = parent ? lineageOf(parent) : [];
    const isNew = (member: { owner: Class | undefined }) =>
      !inherited.some((each) => each === member.owner);
    const wrappers = new WrapperPrinter(context, out, owner, true);
    out.describe(owner.doc);
    out.braces(`public class ${view} : ${parent ? context.types.view(parent) : "BallView"}`, () => {
      this.member(`internal ${name}(Blank blank) : base(blank) { }`);
      for (const each of owner.constructors) {
        if (each.isPublic && !owner.isAbstract) wrappers.creation(each, owner);
      }
      for (const each of lineageOf(owner).flatMap(({ fields }) => fields)) {
        if (each.isPublic && isNew(each)) wrappers.storage(each);
      }
      const methods = reachableMethods(owner).filter(isWrappable);
      for (const each of asMembers([...methods, ...owner.statics.filter(isWrappable)])) {
        if (each.some(isNew)) wrappers.procedures(each);
      }
      wrappers.operators(methods.filter(isNew), view);
      if (!parent) this.equalityOperators(view);
      this.member(
        `public static implicit operator ${name}(${view} view) => (${name})view?.BallTarget;`,
      );
      this.member(
        `public static implicit operator ${view}(${name} target) => Interop.Export<${view}>(target);`,
      );
    });
  }
}
