// The public members that convert their arguments, call a hidden member, and convert its result.
import type { Class, Field, Global, Parameter, Procedure, Typed } from "../../lower/ir.ts";
import { hintOf, withoutNull } from "../../lower/types.ts";
import { typedOf } from "../analysis.ts";
import { BLANK, type Context, ExpressionPrinter } from "./expressions.ts";
import {
  hasConstantDefault,
  inPublicOrder,
  isAccessor,
  isInstanceMember,
  propertyTypeOf,
  unconverted,
} from "./members.ts";
import { nullable, type TypePrinter } from "./types.ts";
import type { CSharpWriter } from "./writer.ts";

/** The parameters as users pass them, and their values as generated code wants them. */
export function publicParameters(
  printer: ExpressionPrinter,
  types: TypePrinter,
  parameters: readonly Parameter[],
) {
  const declaration = (each: Parameter) => {
    const [type, name] = [types.shown(each.declared, "taken"), printer.local(each.variable)];
    if (!each.default) return `${type} ${name}`;
    if (hasConstantDefault(each)) {
      return `${type} ${name} = ${printer.text(unconverted(each.default))}`;
    }
    return `${nullable(type)} ${name} = ${hintOf(withoutNull(each.declared))?.kind === "parameter" ? "default" : "null"}`;
  };
  const value = (each: Parameter) => {
    const name = printer.local(each.variable);
    const fallback =
      each.default && !hasConstantDefault(each) ? printer.text(each.default) : "null";
    if (fallback === "null") return types.imported(name, typedOf(each));
    const type = types.stored(each.variable.type);
    return `${name} is null ? ${fallback} : Interop.Import${type === "object?" ? "" : `<${type}>`}(${name})`;
  };
  return {
    list: inPublicOrder(parameters).map(declaration).join(", "),
    values: parameters.map(value).join(", "),
  };
}

const UNARY_OPERATORS = ["unary-", "~"];
const BINARY_OPERATORS = ["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", ">>>"];
const OPPOSITES: Readonly<Record<string, string>> = { "<": ">", ">": "<", "<=": ">=", ">=": "<=" };

export class WrapperPrinter {
  private readonly types: TypePrinter;

  constructor(
    private readonly context: Context,
    private readonly out: CSharpWriter,
    private readonly owner: Class | undefined,
    /** Whether the members go into the class's view, and call the class itself. */
    private readonly isView = false,
  ) {
    this.types = context.types.knowing(isView ? (owner?.typeParameters ?? []) : []);
  }

  storage(member: Field | Global): void {
    const { types } = this;
    const place = this.target(member);
    const setter = member.isFinal ? undefined : `${place} = ${types.imported("value", member)}`;
    this.out.describe(member.doc);
    this.property(this.head(member, member, ""), types.exported(place, member), setter);
  }

  /** A method, or the accessors of one property. `modifier` is such as "override ". */
  procedures(procedures: readonly Procedure[], modifier = ""): void {
    const [first] = procedures;
    if (!first) return;
    this.out.describe(procedures.find((each) => each.doc)?.doc);
    if (isAccessor(first)) this.accessors(first, procedures, modifier);
    else this.method(first, modifier);
  }

  /** A native constructor for the unnamed one, and a static method for any other. */
  creation(constructor: Procedure, owner: Class): void {
    const { naming, members } = this.context;
    const { list, values } = this.parameters(constructor);
    const name = naming.class(owner);
    const initializer = `${naming.internal(constructor)}(${values})`;
    const made = members.isInitializer(constructor)
      ? `new ${name}(${BLANK}).${initializer}`
      : `new ${name}(${values})`;
    this.out.describe(constructor.doc);
    if (constructor.name) {
      const result = this.isView ? this.types.view(owner) : name;
      this.out.line(`public static ${result} ${naming.exposed(constructor)}(${list}) => ${made};`);
    } else {
      const head = `${owner.isAbstract ? "protected" : "public"} ${name}(${list}) : this(${BLANK})`;
      this.out.line(`${head} => ${this.isView ? `BallTarget = ${made}` : initializer};`);
    }
  }

  /** C#'s operators and indexer, for the operator methods that it has a form for. */
  operators(methods: readonly Procedure[], self: string): void {
    const { naming } = this.context;
    const bySymbol = new Map(methods.map((each) => [each.operator, each]));
    const giving = (symbol: string | undefined, arity: number) => {
      const method = symbol === undefined ? undefined : bySymbol.get(symbol);
      return method?.parameters.length === arity && method.result.type.kind !== "void"
        ? method
        : undefined;
    };
    const operands = (method: Procedure | undefined) =>
      method?.parameters.map((each) => this.types.shown(each.declared)) ?? [];
    const isPaired = (symbol: string) =>
      operands(giving(symbol, 1))[0] === operands(giving(OPPOSITES[symbol], 1))[0];
    for (const symbol of [
      ...UNARY_OPERATORS,
      ...BINARY_OPERATORS,
      ...Object.keys(OPPOSITES).filter(isPaired),
    ]) {
      const method = giving(symbol, UNARY_OPERATORS.includes(symbol) ? 0 : 1);
      if (!method) continue;
      const [right] = operands(method);
      const head = `public static ${this.types.shown(method.result.declared)} operator ${symbol.replace("unary", "")}`;
      this.out.describe(method.doc);
      this.out.line(
        `${head}(${self} left${right ? `, ${right} right` : ""}) => left.${naming.exposed(method)}(${right ? "right" : ""});`,
      );
    }
    const [getter, setter] = [giving("[]", 1), bySymbol.get("[]=")];
    if (!getter?.owner || naming.hasMember(getter.owner, "Item")) return;
    const [key, value] = [operands(getter).join(), this.types.shown(getter.result.declared)];
    const assignment =
      setter && operands(setter).join() === `${key},${value}`
        ? `${naming.exposed(setter)}(key, value)`
        : undefined;
    this.out.describe(getter.doc);
    this.property(`public ${value} this[${key} key]`, `${naming.exposed(getter)}(key)`, assignment);
  }

  private method(procedure: Procedure, modifier: string): void {
    const inherited = this.isView ? (this.owner?.typeParameters ?? []) : [];
    const own = procedure.typeParameters.filter((each) => !inherited.includes(each));
    const types = this.types.knowing(own);
    const { list, values } = this.parameters(procedure, types);
    const head = `${this.head(procedure, procedure.result, modifier, types)}${types.parameterList(own)}(${list})`;
    const call = types.exported(`${this.target(procedure)}(${values})`, procedure.result);
    this.out.line(modifier === "abstract " ? `${head};` : `${head} => ${call};`);
  }

  private accessors(first: Procedure, accessors: readonly Procedure[], modifier: string): void {
    const { types } = this;
    const [getter, setter] = ["getter", "setter"].map((role) =>
      accessors.find((each) => each.role === role),
    );
    const typed = propertyTypeOf(getter ?? first);
    const head = this.head(first, typed, modifier);
    if (modifier === "abstract ") return this.out.line(`${head} { ${getter ? "get" : "set"}; }`);
    const isProperty = this.context.members.isProperty(first);
    const value =
      setter &&
      types.imported("value", { type: propertyTypeOf(setter).type, declared: typed.declared });
    this.property(
      head,
      getter && types.exported(this.target(getter) + (isProperty ? "" : "()"), typed),
      setter && this.target(setter) + (isProperty ? ` = ${value}` : `(${value})`),
    );
  }

  private property(head: string, getter: string | undefined, setter: string | undefined): void {
    if (!setter) return this.out.line(`${head} => ${getter};`);
    this.out.braces(head, () =>
      this.out.line(...(getter ? [`get => ${getter};`] : []), `set => ${setter};`),
    );
  }

  private head(
    member: Procedure | Field | Global,
    { type, declared }: Typed,
    modifier: string,
    types = this.types,
  ): string {
    const result = type.kind === "void" ? "void" : types.shown(declared);
    return `public ${isInstanceMember(member) ? modifier : "static "}${result} ${this.context.naming.exposed(member)}`;
  }

  private target(member: Procedure | Field | Global): string {
    const { naming } = this.context;
    if (!this.isView || !this.owner) return naming.internal(member);
    const receiver = isInstanceMember(member)
      ? `((${naming.class(this.owner)})BallTarget)`
      : naming.reference(member.owner);
    return `${receiver}.${naming.internal(member)}`;
  }

  private parameters({ parameters }: Procedure, types = this.types) {
    const home = this.isView ? null : this.owner;
    return publicParameters(new ExpressionPrinter(this.context, home), types, parameters);
  }
}
