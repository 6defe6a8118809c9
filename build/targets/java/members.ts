// Printing the fields and methods of a class, or of the library's class.
import type { Class, Field, Global, Procedure } from "../../lower/ir.ts";
import { someStatement } from "../analysis.ts";
import { type NameScope, toPascalCase } from "../identifiers.ts";
import { ExpressionPrinter, type Position } from "./expressions.ts";
import { isConstantField, isToString, leastArity, type Naming } from "./naming.ts";
import type { SourceFile } from "./source-file.ts";
import { StatementPrinter } from "./statements.ts";
import {
  instanceType,
  type JavaType,
  originOf,
  scopeIn,
  signatureOf,
  typeOfMember,
  typeParametersOf,
  type TypeScope,
  variablesOf,
} from "./types.ts";

/** One Java method or constructor for a procedure. */
export interface Form {
  readonly modifiers: readonly string[];
  readonly name: string;
  /** Absent on a native constructor. */
  readonly result?: (declared: JavaType, scope: TypeScope) => JavaType;
  readonly variables: readonly string[];
  readonly isStatic: boolean;
  /** Users call it, so it has the description and an overload for each optional parameter. */
  readonly isExposed: boolean;
  /** Writes the body, given the parameters' names. By default the procedure's own. */
  readonly body?: (names: readonly string[], scope: TypeScope) => void;
}

export const access = (isPublic: boolean): string[] => (isPublic ? ["public"] : []);

export class MemberPrinter {
  protected readonly naming: Naming;
  /** The class's own type parameters. */
  protected readonly types: TypeScope;
  private readonly typeNames: NameScope;

  constructor(
    protected readonly file: SourceFile,
    private readonly holder?: Class,
  ) {
    this.naming = file.context.naming;
    this.typeNames = this.naming.scope();
    this.types = this.declareVariables(typeParametersOf(holder), this.typeNames);
  }

  /** Where a static initialiser stands. */
  protected get staticPrinter(): ExpressionPrinter {
    return new ExpressionPrinter(this.file, { owner: this.holder, types: new Map() });
  }

  /** Generated code reaches a field directly, and users through its accessors. */
  field(stored: Field | Global): void {
    const { file } = this;
    const isStatic = "initial" in stored;
    const type = this.typeOf(stored);
    const isConstant = isConstantField(stored);
    const modifiers = [
      ...access(isConstant && stored.isPublic),
      ...(isStatic ? ["static"] : []),
      ...(isConstant ? ["final"] : []),
    ];
    const initial =
      isStatic && stored.initial ? ` = ${this.staticPrinter.text(stored.initial, type)}` : "";
    if (isConstant || !stored.isPublic) file.javadoc(stored.doc);
    file.out.line(
      `${[...modifiers, file.type(type), this.naming.variable(stored)].join(" ")}${initial};`,
    );
  }

  accessors(stored: Field | Global): void {
    if (!stored.isPublic || isConstantField(stored)) return;
    const { file, naming } = this;
    const [name, type] = [naming.variable(stored), file.type(this.typeOf(stored))];
    const [head, holder] =
      "initial" in stored ? ["public static", file.className] : ["public", "this"];
    file.out.gap();
    file.javadoc(stored.doc);
    file.out.braces(`${head} ${type} ${naming.accessor(stored, "getter")}()`, () =>
      file.out.line(`return ${name};`),
    );
    if (stored.isFinal) return;
    file.out.gap();
    file.out.braces(`${head} void ${naming.accessor(stored, "setter")}(${type} ${name})`, () =>
      file.out.line(`${holder}.${name} = ${name};`),
    );
  }

  method(procedure: Procedure): void {
    const { isInstance, isPublic, body } = procedure;
    this.procedure(procedure, {
      modifiers: [
        ...access(isPublic || isToString(procedure)),
        ...(isInstance ? [] : ["static"]),
        ...(body ? [] : ["abstract"]),
      ],
      name: this.naming.method(procedure),
      result: (declared) => declared,
      variables: variablesOf(procedure),
      isStatic: !isInstance,
      isExposed: true,
    });
  }

  /** A function of a custom base module, in its interface. */
  hostMethod(procedure: Procedure): void {
    const [name, variables] = [this.naming.method(procedure), variablesOf(procedure)];
    this.file.out.gap();
    this.file.javadoc(procedure.doc);
    this.overload(
      procedure,
      {
        modifiers: [],
        name,
        result: (declared) => declared,
        variables,
        isStatic: true,
        isExposed: false,
      },
      procedure.parameters.length,
    );
  }

  protected procedure(procedure: Procedure, form: Form): void {
    const { file } = this;
    const { length } = procedure.parameters;
    for (let count = length; count >= (form.isExposed ? leastArity(procedure) : length); count--) {
      file.out.gap();
      if (form.isExposed) file.javadoc(procedure.doc);
      if (count === length && (procedure.overrides || isToString(procedure))) {
        file.annotation("Override");
      }
      if (count === length && !form.body && hasFinally(procedure)) {
        file.annotation("SuppressWarnings", '"finally"');
      }
      this.overload(procedure, form, count);
    }
  }

  /** With fewer parameters than the procedure has, it passes on the defaults of the others. */
  private overload(procedure: Procedure, form: Form, count: number): void {
    const { file, holder } = this;
    const own = this.declareVariables(
      form.variables,
      this.naming.scope(form.isStatic ? undefined : this.typeNames),
    );
    const types = new Map([...(form.isStatic ? [] : this.types), ...own]);
    const self = holder && instanceType(holder, this.types);
    const inherited = self && !form.isStatic ? scopeIn(self, originOf(procedure).owner) : [];
    const signature = signatureOf(procedure, new Map([...inherited, ...own]));
    const position: Position = { owner: holder, types, self };
    const printer = new StatementPrinter(file, position, signature.result);
    const parameters = signature.parameters.flatMap((type, index) => {
      const parameter = procedure.parameters[index];
      return parameter
        ? [
            {
              ...parameter,
              type,
              name: index < count ? printer.bind(parameter.variable, type) : undefined,
            },
          ]
        : [];
    });
    const isWhole = count === parameters.length;
    const result = form.result && file.type(form.result(signature.result, types));
    const words = [
      ...form.modifiers.filter((each) => isWhole || each !== "abstract"),
      file.typeArguments([...own.values()]),
      result,
      form.name,
    ];
    const list = parameters.slice(0, count).map(({ type, name }) => `${file.type(type)} ${name}`);
    const head = `${words.filter(Boolean).join(" ")}(${list.join(", ")})`;
    const values = parameters.map(
      ({ name, type, default: fallback }) =>
        name ?? (fallback ? printer.text(fallback, type) : "null"),
    );
    const { body } = procedure;
    if (!isWhole) {
      const callee = result ? `${result === "void" ? "" : "return "}${form.name}` : "this";
      file.out.braces(head, () => file.out.line(`${callee}(${values.join(", ")});`));
    } else if (form.body) file.out.braces(head, () => form.body?.(values, types));
    else if (body) file.out.braces(head, () => printer.body(procedure));
    else file.out.line(`${head};`);
  }

  private typeOf(stored: Field | Global): JavaType {
    return typeOfMember(stored.isPublic, stored.type, "initial" in stored ? new Map() : this.types);
  }

  private declareVariables(names: readonly string[], scope: NameScope): Map<string, JavaType> {
    return new Map(
      names.map((each) => {
        const name = scope.fresh(toPascalCase(each));
        this.file.typeVariables.add(name);
        return [each, { name, arguments: [], isVariable: true }];
      }),
    );
  }
}

/** javac warns of a `finally` that always throws, which Ball allows. */
const hasFinally = ({ body = [] }: Procedure): boolean =>
  someStatement(body, (node) => node.kind === "try" && node.finally !== undefined);
