// Printing expressions.
import type {
  Class,
  Construction,
  Expression,
  Field,
  Global,
  Procedure,
  Variable,
} from "../../lower/ir.ts";
import { OPERATIONS } from "../../lower/operations.ts";
import { isUpcast, type Type } from "../../lower/types.ts";
import { quoted } from "../code-writer.ts";
import { type NameScope, toCamelCase } from "../identifiers.ts";
import { callOf, type Code, infix, Level, primary, within } from "../precedence.ts";
import { piecesOf } from "./large-code.ts";
import type { Naming } from "./naming.ts";
import { errorClass, inlineOperation, runtimeName } from "./operations.ts";
import type { SourceFile } from "./source-file.ts";
import {
  CLOSURE,
  instanceType,
  isPrimitive,
  isSame,
  type JavaType,
  named,
  OBJECT,
  originOf,
  shownType,
  signatureOf,
  storedType,
  typeOfMember,
  scopeIn,
  type TypeScope,
  variablesOf,
} from "./types.ts";
import {
  asObject,
  castTo,
  coerced,
  helperCall,
  literal,
  narrowed,
  receiver,
  retyped,
  UNKNOWN,
  type Value,
} from "./values.ts";

type Kind<Name> = Extract<Expression, { kind: Name }>;

/** Where code stands: its class, and the type variables in reach. */
export interface Position {
  readonly owner: Class | undefined;
  readonly types: TypeScope;
  readonly self?: JavaType;
}

const BOOLEAN = named("boolean");
const NO_TYPES: TypeScope = new Map();
const CALLS_BY_ARITY = ["get", "apply", "apply", "apply"];
const TYPE_TESTS: Partial<Record<Type["kind"], string>> = {
  int: "isInt",
  double: "isDouble",
  function: "isFunction",
};

const bool = (code: Code): Value => ({ ...code, type: BOOLEAN });

export class ExpressionPrinter {
  protected readonly naming: Naming;
  protected names: NameScope;
  /** How each variable is read and assigned. */
  protected readonly locals = new Map<Variable, Value>();

  constructor(
    protected readonly file: SourceFile,
    protected readonly position: Position,
  ) {
    this.naming = file.context.naming;
    this.names = this.naming.scope();
  }

  /** Brings a variable into scope, and gives its name. */
  bind(variable: Variable, type: JavaType): string {
    const name = this.names.fresh(toCamelCase(variable.name));
    this.locals.set(variable, { ...primary(name), type });
    return name;
  }

  /** The expression for a place of this type. */
  text(node: Expression, wanted: JavaType): string {
    return coerced(this.file, this.value(node), wanted).text;
  }

  /** Runs a constructor on an object that exists already. */
  initialize(object: Value, { constructor, arguments: values }: Construction): string {
    return this.invocation(object, constructor, this.naming.initializer(constructor), values).text;
  }

  value(node: Expression): Value {
    const { file, naming } = this;
    const values = (nodes: readonly Expression[]) => nodes.map((each) => this.value(each));
    switch (node.kind) {
      case "literal":
        return literal(file, node.value, node.type);
      case "local":
        return this.local(node.variable);
      case "self":
        return this.self();
      case "global":
        return this.global(node.global);
      case "enum":
        return {
          ...primary(`${naming.class(node.class)}.${naming.enumValue(node.class, node.value)}`),
          type: named(node.class),
        };
      case "field":
        return this.field(this.value(node.object), node.field);
      case "convert":
        return this.conversion(node.value, node.type);
      case "is":
        return this.typeTest(this.value(node.value), node.tested);
      case "not":
        return this.negation(node.value);
      case "and":
        return bool(infix("&&", Level.And, values([node.left, node.right])));
      case "or":
        return bool(infix("||", Level.Or, values([node.left, node.right])));
      case "conditional":
        return this.conditional(node);
      case "concat":
        return { ...this.concatenation(node.parts), type: this.stored(node.type) };
      case "list":
        return helperCall(file, "listOf", this.variadic(node.elements), this.stored(node.type));
      case "map":
        return helperCall(
          file,
          "mapOf",
          this.variadic(node.entries.flat()),
          this.stored(node.type),
        );
      case "operation":
        return this.operation(node);
      case "new":
        return this.construction(node);
      case "call":
        return this.staticCall(node.callee, node.arguments);
      case "callMethod": {
        const object = node.isSuper ? { ...this.self(), text: "super" } : this.value(node.object);
        return this.invocation(object, node.callee, naming.method(node.callee), node.arguments);
      }
      case "callValue":
        return { ...this.valueCall(node), type: OBJECT };
      case "callHost": {
        const { variable, register } = naming.host(node.module);
        const library = naming.class(undefined);
        const parts = [
          `${library}.${variable}`,
          quoted(node.module.name),
          `"${library}.${register}"`,
        ];
        const host = callOf(file.helper("registered"), parts.map(primary));
        return this.call(
          `${host.text}.`,
          node.callee,
          naming.method(node.callee),
          node.arguments,
          NO_TYPES,
        );
      }
    }
  }

  protected stored(type: Type): JavaType {
    return storedType(type, this.position.types);
  }

  protected local(variable: Variable): Value {
    const value = this.locals.get(variable);
    if (!value) throw new Error(`the variable ${variable.name} is used outside its scope`);
    return value;
  }

  protected self(): Value {
    return { ...primary("this"), type: this.position.self ?? OBJECT };
  }

  private global(global: Global): Value {
    const name = this.naming.variable(global);
    const isInReach = global.owner === this.position.owner && !this.names.has(name);
    const text = isInReach ? name : `${this.naming.class(global.owner)}.${name}`;
    return { ...primary(text), type: typeOfMember(global.isPublic, global.type, NO_TYPES) };
  }

  private field(object: Value, field: Field): Value {
    const target = receiver(this.file, object, field.owner);
    const text = `${within(Level.Primary, target)}.${this.naming.variable(field)}`;
    return {
      ...primary(text),
      type: typeOfMember(field.isPublic, field.type, scopeIn(target.type, field.owner)),
    };
  }

  private invocation(
    object: Value,
    callee: Procedure,
    name: string,
    values: readonly Expression[],
  ): Value {
    // `super` cannot be cast.
    const target =
      object.text === "super" ? object : receiver(this.file, object, callee.owner ?? OBJECT.name);
    const scope = scopeIn(target.type, originOf(callee).owner);
    return this.call(`${within(Level.Primary, target)}.`, callee, name, values, scope);
  }

  private staticCall(callee: Procedure, values: readonly Expression[]): Value {
    const isInReach = callee.owner === this.position.owner && variablesOf(callee).length === 0;
    const prefix = isInReach ? "" : `${this.naming.class(callee.owner)}.`;
    return this.call(prefix, callee, this.naming.method(callee), values, NO_TYPES);
  }

  /** Java would check the type arguments that it inferred, so a generic method is given Object. */
  private call(
    prefix: string,
    callee: Procedure,
    name: string,
    values: readonly Expression[],
    outer: TypeScope,
  ): Value {
    const variables =
      callee.role === "constructor" && name === this.naming.initializer(callee)
        ? []
        : variablesOf(callee);
    const scope = new Map([...outer].filter(([variable]) => !variables.includes(variable)));
    const witness = this.file.typeArguments(variables.map(() => OBJECT));
    const { parameters, result } = signatureOf(callee, scope);
    return { ...callOf(prefix + witness + name, this.passed(values, parameters)), type: result };
  }

  private passed(values: readonly Expression[], types: readonly JavaType[]): Code[] {
    return values.map((each, index) =>
      coerced(this.file, this.value(each), types[index] ?? OBJECT),
    );
  }

  private construction({ constructor, arguments: values }: Construction): Value {
    const type = constructor.owner ? instanceType(constructor.owner) : OBJECT;
    if (constructor.name !== "") return { ...this.staticCall(constructor, values), type };
    const { parameters } = signatureOf(constructor, NO_TYPES);
    return { ...callOf(`new ${this.file.type(type)}`, this.passed(values, parameters)), type };
  }

  private variadic(nodes: readonly Expression[]): Code[] {
    const lambdas = piecesOf(nodes)?.map((piece) =>
      primary(`() -> ${callOf(this.file.helper("listOf"), this.variadic(piece)).text}`),
    );
    if (lambdas) return [callOf(this.file.helper("inPieces"), lambdas)];
    // A lone null would be taken for the array of arguments.
    const values = nodes.map((each) => this.value(each));
    return values.map((each) =>
      values.length === 1 && each.text === "null" ? asObject(this.file, each) : each,
    );
  }

  private valueCall({ callee, arguments: nodes, names }: Kind<"callValue">): Code {
    const { file } = this;
    // Calling checks that it is a function.
    const target = this.value(callee.kind === "convert" ? callee.value : callee);
    if (names.length === 0) {
      const closure = isSame(target.type, CLOSURE)
        ? target
        : callOf(file.helper("callable"), [target]);
      const name = CALLS_BY_ARITY[nodes.length] ?? "invoke";
      return callOf(
        `${within(Level.Primary, closure)}.${name}`,
        nodes.map((each) => this.value(each)),
      );
    }
    const pairs = nodes
      .slice(-names.length)
      .flatMap((each, index) => [primary(quoted(names[index] ?? "")), this.value(each)]);
    return callOf(file.helper("callNamed"), [
      target,
      callOf(file.helper("listOf"), this.variadic(nodes.slice(0, -names.length))),
      callOf(file.helper("mapOf"), pairs),
    ]);
  }

  private operation(node: Kind<"operation">): Value {
    const { file } = this;
    const values = node.arguments.map((each) => this.operand(each));
    const [first] = values;
    if (first && node.operation === "isNull") return bool(nullTest(file, first, "=="));
    if (first && node.operation === "isError") {
      return this.instanceTest(first, errorClass(file, node.arguments[1]));
    }
    const inline = inlineOperation(file, node, values);
    if (inline) return { ...inline, type: this.stored(node.type) };
    const call = helperCall(file, runtimeName(node.operation), values, this.stored(node.type));
    // The IR may know more or less of the elements than the runtime's signature says.
    return call.isInferred
      ? call
      : { ...call, type: storedType(OPERATIONS[node.operation].result, NO_TYPES) };
  }

  /** An operation takes a collection or entry with any type arguments. */
  protected operand(node: Expression): Value {
    const value = this.value(node);
    if (value.type !== UNKNOWN || node.type.kind === "dynamic" || node.type.kind === "function") {
      return value;
    }
    return retyped(this.file, value, this.stored(node.type));
  }

  private conversion(from: Expression, to: Type): Value {
    const value = this.value(from);
    if (to.kind === "dynamic" || isUpcast(from.type, to)) return value;
    if (from.type.kind === "int") return castTo(this.file, this.stored(to), value);
    return narrowed(this.file, value, to);
  }

  private typeTest(value: Value, tested: Type): Value {
    const test = TYPE_TESTS[tested.kind];
    if (test) return helperCall(this.file, test, [value], BOOLEAN);
    const type = tested.kind === "bool" ? named("java.lang.Boolean") : shownType(tested, NO_TYPES);
    return this.instanceTest(value, this.file.rawType(type));
  }

  private instanceTest(value: Value, type: string): Value {
    return bool(infix("instanceof", Level.Relation, [asObject(this.file, value), primary(type)]));
  }

  private negation(node: Expression): Value {
    const [first, second] = node.kind === "operation" ? node.arguments : [];
    const operation = node.kind === "operation" ? node.operation : undefined;
    if (first && operation === "isNull") return bool(nullTest(this.file, this.value(first), "!="));
    if (first && second && (operation === "intEquals" || operation === "doubleEquals")) {
      return bool(infix("!=", Level.Equality, [this.value(first), this.value(second)]));
    }
    return bool({ text: `!${within(Level.Prefix, this.value(node))}`, level: Level.Prefix });
  }

  private conditional(node: Kind<"conditional">): Value {
    const [then, otherwise] = [this.value(node.then), this.value(node.else)];
    const isAlike = isSame(then.type, otherwise.type) && !then.isInferred && !otherwise.isInferred;
    // Java would unbox the arms and promote them to one kind of number, unless one is an Object.
    const isMixed = !isAlike && node.type.kind === "dynamic";
    const first = isMixed && !isSame(otherwise.type, OBJECT) ? asObject(this.file, then) : then;
    const stored = this.stored(node.type);
    const common = stored.arguments.length > 0 || node.type.kind === "function" ? UNKNOWN : stored;
    const text = `${within(Level.Or, this.value(node.condition))} ? ${first.text} : ${otherwise.text}`;
    return {
      text,
      level: Level.Conditional,
      type: isAlike && then.text !== "null" ? then.type : common,
    };
  }

  private concatenation(parts: readonly Expression[]): Code {
    // `+` writes a long by itself once a string is on its left.
    const codes = parts.map((part, index) => {
      const isInt = index > 0 && part.kind === "operation" && part.operation === "intText";
      return this.value((isInt && part.arguments[0]) || part);
    });
    return infix("+", Level.Sum, codes);
  }
}

const nullTest = (file: SourceFile, value: Value, symbol: string) =>
  infix(symbol, Level.Equality, [
    isPrimitive(value.type) ? asObject(file, value) : value,
    primary("null"),
  ]);
