// Printing the members of a class, or of the class that holds the top-level functions.
import { groupBy } from "../../../support/maps.ts";
import type { Class, Field, Global, Procedure } from "../../lower/ir.ts";
import { lineageOf } from "../../lower/types.ts";
import { typedOf } from "../analysis.ts";
import { BLANK, type Context, ExpressionPrinter } from "./expressions.ts";
import {
  firstDeclarationOf,
  type Group,
  isAccessor,
  isInstanceMember,
  isTextHook,
  propertyTypeOf,
} from "./members.ts";
import { StatementPrinter } from "./statements.ts";
import { publicParameters, WrapperPrinter } from "./wrappers.ts";
import type { CSharpWriter } from "./writer.ts";

/** Each method alone, and each getter with its setter. */
export function asMembers(procedures: readonly Procedure[]): Group[] {
  return [
    ...groupBy(procedures, (each) =>
      isAccessor(each) ? `${each.isInstance} ${each.name}` : each,
    ).values(),
  ];
}

/** `==` becomes `Equals`, and the text hook is `ToString` itself. */
export const isWrappable = (method: Procedure): boolean =>
  method.isPublic && method.operator !== "==" && !isTextHook(method);

/** The class's methods and those that it inherits, each at its nearest declaration. */
export const reachableMethods = (owner: Class): Procedure[] => {
  const all = lineageOf(owner).flatMap((each) => each.methods);
  const overridden = new Set(all.map((each) => each.overrides));
  return all.filter((each) => !overridden.has(each));
};

export class DeclarationPrinter {
  private readonly wrappers: WrapperPrinter;

  constructor(
    private readonly context: Context,
    private readonly out: CSharpWriter,
    private readonly owner: Class | undefined,
  ) {
    this.wrappers = new WrapperPrinter(context, out, owner);
  }

  storage(all: readonly (Field | Global)[]): void {
    const { naming, members, types } = this.context;
    const declaration = (member: Field | Global, accessors: string) => {
      const initial = "initial" in member ? member.initial : undefined;
      const value = initial
        ? ` = ${new ExpressionPrinter(this.context, this.owner).text(initial)};`
        : accessors
          ? ""
          : ";";
      return `${isInstanceMember(member) ? "" : "static "}${types.stored(member.type)} ${naming.internal(member)}${accessors}${value}`;
    };
    this.out.gap();
    for (const each of all) {
      if (members.isHidden(each)) this.out.line(`internal ${declaration(each, "")}`);
    }
    for (const each of all.filter(({ isPublic }) => isPublic)) {
      if (members.isHidden(each)) {
        this.wrappers.storage(each);
      } else {
        this.out.describe(each.doc);
        this.out.line(
          `public ${declaration(each, ` { get; ${each.isFinal ? "internal " : ""}set; }`)}`,
        );
      }
    }
  }

  constructors(owner: Class): void {
    const { naming, members } = this.context;
    const name = naming.class(owner);
    for (const each of owner.constructors) {
      const printer = new StatementPrinter(this.context, this.out, each);
      if (members.isInitializer(each)) {
        if (each.isPublic && !(each.name && owner.isAbstract)) this.wrappers.creation(each, owner);
        this.out.describe();
        printer.body(
          `internal ${name} ${naming.internal(each)}(${this.parameters(printer, each, false)})`,
        );
      } else {
        const access = each.isPublic ? (owner.isAbstract ? "protected" : "public") : "internal";
        this.out.describe(each.doc);
        printer.body(
          `${access} ${name}(${this.parameters(printer, each, each.isPublic)})${owner.superclass ? ` : base(${BLANK})` : ""}`,
        );
      }
    }
  }

  procedures(all: readonly Procedure[]): void {
    const { members } = this.context;
    // An abstract method that repeats an inherited one adds nothing.
    for (const member of asMembers(all.filter((each) => each.body ?? !each.overrides))) {
      const [first] = member;
      if (members.isProperty(first)) {
        this.property(first, member);
        continue;
      }
      if (members.isHidden(first)) this.wrapper(first, member);
      for (const each of member) this.method(each);
    }
  }

  private wrapper(first: Procedure, member: readonly Procedure[]): void {
    const { members } = this.context;
    if (members.isBridged(first)) {
      this.wrappers.procedures(
        [firstDeclarationOf(first)],
        first.overrides ? "override " : "abstract ",
      );
    } else if (!first.owner || !isInstanceMember(first)) {
      this.wrappers.procedures(member.filter(isWrappable));
    } else if (member.some((each) => !this.isLikeInherited(each))) {
      this.wrappers.procedures(
        reachableMethods(first.owner).filter(
          (each) => each.name === first.name && isWrappable(each),
        ),
      );
    }
  }

  /** Whether the inherited wrapper, which calls virtually, shows the same types. */
  private isLikeInherited(method: Procedure): boolean {
    const shown = ({ parameters, result, typeParameters }: Procedure) =>
      [...parameters, result]
        .map(({ declared }) => this.context.types.knowing(typeParameters).shown(declared))
        .join();
    return method.overrides?.isPublic === true && shown(method.overrides) === shown(method);
  }

  private method(procedure: Procedure): void {
    const { naming, members, types } = this.context;
    const printer = new StatementPrinter(this.context, this.out, procedure);
    const isExposed = this.isExposed(procedure);
    const list = this.parameters(printer, procedure, isExposed);
    const head = `${this.modifiers(procedure, isExposed)}${types.stored(procedure.result.type)} ${naming.internal(procedure)}(${list})`;
    this.out.describe(
      members.isHidden(procedure) && procedure.isPublic ? undefined : procedure.doc,
    );
    if (procedure.body) printer.body(head);
    else {
      this.out.line(
        members.isBridged(procedure)
          ? `${head} => ${this.bridge(printer, procedure)};`
          : `${head};`,
      );
    }
  }

  /** A hidden abstract method calls the public one, which a class outside the package overrides. */
  private bridge(printer: StatementPrinter, procedure: Procedure): string {
    const { naming, types } = this.context;
    const name = naming.exposed(procedure);
    const values = procedure.parameters.map((each) =>
      types.exported(printer.local(each.variable), typedOf(each)),
    );
    if (procedure.role === "setter") return `${name} = ${values.join()}`;
    const named = procedure.parameters.map(
      (each, index) => `${printer.local(each.variable)}: ${values[index]}`,
    );
    return types.imported(
      procedure.role === "getter" ? name : `${name}(${named.join(", ")})`,
      procedure.result,
    );
  }

  private property(first: Procedure, accessors: readonly Procedure[]): void {
    const { naming, types, members } = this.context;
    const isExposed = members.groupOf(first).some((each) => this.isExposed(each));
    const head = `${this.modifiers(first, isExposed)}${types.stored(propertyTypeOf(first).type)} ${naming.internal(first)}`;
    this.out.describe(accessors.find((each) => each.doc)?.doc);
    this.out.braces(head, () => {
      for (const each of accessors) {
        const printer = new StatementPrinter(this.context, this.out, each);
        for (const { variable } of each.parameters) printer.local(variable, "value");
        const keyword =
          (isExposed && !this.isExposed(each) ? "internal " : "") + each.role.slice(0, 3);
        if (each.body) printer.body(keyword);
        else this.out.line(`${keyword};`);
      }
    });
  }

  private isExposed(procedure: Procedure): boolean {
    return (
      isTextHook(procedure) ||
      (firstDeclarationOf(procedure).isPublic && !this.context.members.isHidden(procedure))
    );
  }

  private modifiers(procedure: Procedure, isExposed: boolean): string {
    const { members } = this.context;
    const access = isExposed ? "public" : "internal";
    if (!procedure.isInstance) return `${access} static `;
    const isAbstract = !procedure.body && !members.isBridged(procedure);
    if (procedure.overrides || isTextHook(procedure)) {
      return `${access} ${isAbstract ? "abstract " : ""}override `;
    }
    if (isAbstract) return `${access} abstract `;
    const isOpen = procedure.owner !== undefined && members.isExtensible(procedure.owner);
    const isOverridden = members.groupOf(procedure).some((each) => each.overrides);
    return isOpen && (isExposed || isOverridden || !procedure.body)
      ? `${access} virtual `
      : `${access} `;
  }

  private parameters(
    printer: StatementPrinter,
    { parameters }: Procedure,
    isExposed: boolean,
  ): string {
    const { types } = this.context;
    if (isExposed) return publicParameters(printer, types, parameters).list;
    return parameters
      .map(({ variable }) => `${types.stored(variable.type)} ${printer.local(variable)}`)
      .join(", ");
  }
}
