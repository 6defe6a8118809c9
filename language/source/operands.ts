// Names, calls, member accesses and the other things that operators work on.
import type { JsonObject } from "@bufbuild/protobuf";
import type { Expression, FieldValuePair } from "../../proto/schema.ts";
import {
  block,
  boolLiteral,
  call,
  fieldAccess,
  lambda,
  letStatement,
  message,
  nullLiteral,
  pair,
  pairs,
  reference,
  stdCall,
  stringLiteral,
} from "../expressions.ts";
import { readCollection, type ReadExpression, readNumber, readString } from "./literals.ts";
import type { Scanner } from "./scanner.ts";
import { readTypeArgumentText, readTypeText } from "./types.ts";

const RESERVED = /^(?:if|else|for|while|do|switch|case|try|var|final|return|in|is|class|throw)$/;
const POSTFIXES = new Map([
  ["!", "null_check"],
  ["++", "post_increment"],
  ["--", "post_decrement"],
]);
const NULL_AWARE_TARGET = "__null_aware__";

export function readOperand(scanner: Scanner, read: ReadExpression): Expression {
  if (!scanner.accept("const")) scanner.accept("new");
  const start = scanner.skipSpace();
  return readSelectors(scanner, read, readPrimary(scanner, read), start);
}

/** Reads up to the closing bracket. Positional values are named by `positional`. */
export function readArguments(
  scanner: Scanner,
  read: ReadExpression,
  positional = (index: number) => `arg${index}`,
): FieldValuePair[] {
  let count = 0;
  scanner.expect("(");
  return scanner.list(")", () => pair(readLabel(scanner) ?? positional(count++), read(scanner)));
}

export const readLabel = (scanner: Scanner): string | undefined =>
  scanner.match(/[A-Za-z_$][\w$]*\s*:/y)?.replace(/\s*:/, "");

/** `x`, `int x` or `final List<int> x`. */
export function readVariable(scanner: Scanner): { name: string; type?: string } {
  if (!scanner.accept("var") && !scanner.accept("final")) scanner.accept("const");
  const typed = scanner.attempt(() => {
    const variable = { type: readTypeText(scanner), name: scanner.name() };
    return variable.name === "in" ? undefined : variable;
  });
  return typed ?? { name: scanner.name() };
}

function readPrimary(scanner: Scanner, read: ReadExpression): Expression {
  const constant = readNumber(scanner) ?? readString(scanner, read);
  if (constant) return constant;
  const token = scanner.peek();
  if (token === "[" || token === "{" || token === "<") return readCollection(scanner, read);
  if (token === "(") return readLambda(scanner, read) ?? readParenthesized(scanner, read);
  if (scanner.accept("null")) return nullLiteral();
  if (scanner.accept("true") || scanner.accept("false")) return boolLiteral(token === "true");
  if (scanner.accept("this")) return reference("self");
  const symbol = scanner.match(/#[\w$]+(?:\.[\w$]+)*/y);
  if (symbol) return stdCall("symbol", { value: stringLiteral(symbol.slice(1)) });
  return RESERVED.test(token) ? scanner.expected("a value") : readNamed(scanner, read);
}

function readNamed(scanner: Scanner, read: ReadExpression): Expression {
  const start = scanner.skipSpace();
  const name = scanner.acceptName() ?? scanner.expected("a value");
  const end = scanner.position;
  const typeArgs = readCallTypeArguments(scanner);
  let named = reference(name);
  if (scanner.peek() === "(") {
    const args = readArguments(scanner, read);
    // As in encoded code, a capital marks a construction; the empty prefix is the current module.
    named = /^_*[A-Z]/.test(name)
      ? message(`:${name}`, [...pairs({ __type_args__: typeArgs }), ...args])
      : call("", name, inputOf(args));
  }
  scanner.names.set(named, { start, end });
  return named;
}

function inputOf(args: FieldValuePair[]): Expression | undefined {
  if (args.length === 0) return undefined;
  return args.length === 1 && args[0]?.name === "arg0" ? args[0].value : message("", args);
}

/** Tells `f<int>(x)` from the comparison `f < x`. */
function readCallTypeArguments(scanner: Scanner): Expression | undefined {
  if (scanner.peek() !== "<") return undefined;
  return scanner.attempt(() => {
    const { text } = readTypeArgumentText(scanner);
    return ["(", "."].includes(scanner.peek()) ? stringLiteral(text) : undefined;
  });
}

function readLambda(scanner: Scanner, read: ReadExpression): Expression | undefined {
  const params = scanner.attempt(() => {
    scanner.expect("(");
    const variables = scanner.list(")", (): JsonObject => readVariable(scanner));
    return scanner.accept("=>") ? variables : undefined;
  });
  return params && lambda(params, read(scanner));
}

function readParenthesized(scanner: Scanner, read: ReadExpression): Expression {
  const parts = readArguments(scanner, read, (index) => `$${index + 1}`);
  const [first] = parts;
  const isGrouping = parts.length === 1 && first?.name === "$1" && !endsWithComma(scanner);
  return isGrouping && first.value ? first.value : call("std", "record", message("", parts));
}

/** Whether the bracket just read had a comma before it, which makes `(x,)` a record. */
export const endsWithComma = ({ text, position }: Scanner): boolean =>
  text
    .slice(0, position - 1)
    .trimEnd()
    .endsWith(",");

function readSelectors(
  scanner: Scanner,
  read: ReadExpression,
  first: Expression,
  start: number,
): Expression {
  for (let value = first; ; scanner.deepen()) {
    const token = scanner.peek();
    const postfix = POSTFIXES.get(token);
    if (postfix) {
      scanner.expect(token);
      value = stdCall(postfix, { value });
    } else if (token === "(") {
      const args = readArguments(scanner, read);
      value = call("std", "invoke", message("", [pair("callee", value), ...args]));
    } else if (scanner.accept("[")) {
      value = stdCall("index", { target: value, index: read(scanner) });
      scanner.expect("]");
    } else if (scanner.accept(".")) {
      value = readMember(scanner, read, value, start);
    } else if (scanner.accept("?.")) {
      scanner.deepen();
      const member = readMember(scanner, read, reference(NULL_AWARE_TARGET), start);
      return unlessNull(value, readSelectors(scanner, read, member, start));
    } else {
      return value;
    }
  }
}

function readMember(
  scanner: Scanner,
  read: ReadExpression,
  object: Expression,
  start: number,
): Expression {
  const name = scanner.name();
  const end = scanner.position;
  readCallTypeArguments(scanner);
  const member =
    scanner.peek() === "("
      ? call("", name, message("", [pair("self", object), ...readArguments(scanner, read)]))
      : fieldAccess(object, name);
  scanner.names.set(member, { start, end });
  return member;
}

function unlessNull(target: Expression, rest: Expression): Expression {
  const condition = stdCall("equals", { left: reference(NULL_AWARE_TARGET), right: nullLiteral() });
  const choice = stdCall("if", { condition, then: nullLiteral(), else: rest });
  return block([letStatement(NULL_AWARE_TARGET, target)], choice);
}
