// Numbers, strings and collections, in the forms that the Dart encoder gives them.
import type { Expression } from "../../proto/schema.ts";
import {
  block,
  call,
  letStatement,
  listLiteral,
  literal,
  message,
  pair,
  pairs,
  reference,
  stdCall,
  stringLiteral,
} from "../expressions.ts";
import type { Scanner } from "./scanner.ts";
import { readVariable } from "./operands.ts";
import { readTypeArgumentText } from "./types.ts";

export type ReadExpression = (scanner: Scanner) => Expression;

const NUMBER = /0[xX][\da-fA-F][\da-fA-F_]*|(?:\d[\d_]*(?:\.\d[\d_]*)?|\.\d+)(?:[eE][+-]?\d+)?/y;
const OPENING_QUOTE = /r?(?:'''|"""|'|")/y;
const CODE_POINT = /x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{[\da-fA-F]{1,6}\}/y;
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f", v: "\v" };

export function readNumber(scanner: Scanner): Expression | undefined {
  const digits = scanner.match(NUMBER)?.replaceAll("_", "");
  if (digits === undefined) return undefined;
  const isHex = /^0x/i.test(digits);
  if (!isHex && /[.e]/i.test(digits)) {
    return literal({ case: "doubleValue", value: Number(digits) });
  }
  // 2^63 is legal after a minus sign, and wraps to the value that negation leaves alone.
  const value = BigInt(digits);
  if (value > (isHex ? 2n ** 64n - 1n : 2n ** 63n)) scanner.fail(`${digits} does not fit an int`);
  return literal({ case: "intValue", value: BigInt.asIntN(64, value) });
}

/** One string, or several in a row, with their interpolations. */
export function readString(scanner: Scanner, read: ReadExpression): Expression | undefined {
  let opening = scanner.match(OPENING_QUOTE);
  if (!opening) return undefined;
  const parts: Expression[] = [];
  let text = "";
  for (; opening; opening = scanner.match(OPENING_QUOTE)) {
    const isRaw = opening.startsWith("r");
    const quote = isRaw ? opening.slice(1) : opening;
    if (quote.length === 3) scanner.matchHere(/[ \t]*\r?\n/y);
    while (!scanner.text.startsWith(quote, scanner.position)) {
      const character = nextCharacter(scanner);
      if (isRaw || (character !== "\\" && character !== "$")) text += character;
      else if (character === "\\") text += readEscape(scanner);
      else {
        scanner.deepen();
        if (text !== "") parts.push(stringLiteral(text));
        parts.push(stdCall("to_string", { value: readInterpolation(scanner, read) }));
        text = "";
      }
    }
    scanner.position += quote.length;
  }
  if (text !== "" || parts.length === 0) parts.push(stringLiteral(text));
  return parts.reduce((left, right) => stdCall("concat", { left, right }));
}

const nextCharacter = (scanner: Scanner) =>
  scanner.text[scanner.position++] ?? scanner.fail("a string is not closed");

function readEscape(scanner: Scanner): string {
  const code = scanner.matchHere(CODE_POINT);
  if (code === undefined) {
    const character = nextCharacter(scanner);
    if (character === "x" || character === "u") scanner.fail(`\\${character} lacks its digits`);
    return ESCAPES[character] ?? character;
  }
  const point = parseInt(code.replace(/[xu{}]/g, ""), 16);
  return point > 0x10ffff ? scanner.fail(`\\${code} is no character`) : String.fromCodePoint(point);
}

function readInterpolation(scanner: Scanner, read: ReadExpression): Expression {
  if (scanner.matchHere(/\{/y)) {
    const value = read(scanner);
    scanner.expect("}");
    return value;
  }
  const start = scanner.position;
  const name = scanner.matchHere(/[A-Za-z_]\w*/y) ?? scanner.fail("a name must follow $");
  const value = reference(name === "this" ? "self" : name);
  scanner.names.set(value, { start, end: scanner.position });
  return value;
}

/** A list, set or map, perhaps with type arguments before it. */
export function readCollection(scanner: Scanner, read: ReadExpression): Expression {
  const types = scanner.peek() === "<" ? readTypeArgumentText(scanner) : undefined;
  const typeArgs = types && stringLiteral(types.text);
  const entries = new Set<Expression>();
  const element = (): Expression =>
    scanner.nested(() => {
      if (scanner.accept("...")) return stdCall("spread", { value: read(scanner) });
      if (scanner.accept("...?")) return stdCall("null_spread", { value: read(scanner) });
      if (scanner.accept("if")) {
        scanner.expect("(");
        const condition = read(scanner);
        scanner.expect(")");
        const then = element();
        const otherwise = scanner.accept("else") ? element() : undefined;
        return stdCall("collection_if", { condition, then, else: otherwise });
      }
      if (scanner.accept("for")) {
        return stdCall("collection_for", { ...readLoopHead(scanner, read), body: element() });
      }
      const key = read(scanner);
      if (!scanner.accept(":")) return key;
      const entry = message("", pairs({ key, value: read(scanner) }));
      entries.add(entry);
      return entry;
    });

  if (scanner.accept("[")) {
    const elements = listLiteral(scanner.list("]", element));
    if (entries.size > 0) scanner.fail("a list cannot hold `key: value`");
    return typeArgs ? stdCall("typed_list", { type_args: typeArgs, elements }) : elements;
  }
  scanner.expect("{");
  const elements = scanner.list("}", element);
  const isMap = types ? types.count === 2 : entries.size > 0 || elements.length === 0;
  if (!isMap) {
    return stdCall("set_create", { type_args: typeArgs, elements: listLiteral(elements) });
  }
  const fields = elements.map((each) => pair(entries.has(each) ? "entry" : "element", each));
  return call("std", "map_create", message("", [...pairs({ type_args: typeArgs }), ...fields]));
}

/** `(var x in items)` or `(var i = 0; i < n; i++)`, as the fields of a loop. */
function readLoopHead(scanner: Scanner, read: ReadExpression): Record<string, Expression> {
  scanner.expect("(");
  const { name, type } = readVariable(scanner);
  if (scanner.accept("in")) {
    const iterable = read(scanner);
    scanner.expect(")");
    return { variable: stringLiteral(name), iterable };
  }
  scanner.expect("=");
  const init = block([letStatement(name, read(scanner), type ? { type } : undefined)]);
  scanner.expect(";");
  const condition = read(scanner);
  scanner.expect(";");
  const updates = scanner.list(")", () => read(scanner));
  return { init, condition, update: listLiteral(updates) };
}
