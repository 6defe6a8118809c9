import { Scanner } from "./scanner.ts";

/** Parsed type text. A function type is named `Function`, and a record type `Record`. */
export interface TypeSyntax {
  /** As written: `int`, `Box`, `p.Box` or `geo:Box`. */
  readonly name: string;
  readonly args: readonly TypeSyntax[];
  readonly nullable: boolean;
  /** A function type's result. */
  readonly returns?: TypeSyntax;
  /** A function type's parameters, or a record type's parts. */
  readonly parts?: readonly TypePart[];
}

export interface TypePart {
  readonly type: TypeSyntax;
  /** Only named parameters and named record parts have one. */
  readonly name?: string;
  readonly isOptional: boolean;
}

const DYNAMIC: TypeSyntax = { name: "dynamic", args: [], nullable: false };
const TYPE_NAME = /[A-Za-z_$][\w$]*(?:\.[A-Za-z_$][\w$]*)?/y;
const QUALIFIED_TYPE_NAME = /(?:[\w$.]+:)?[A-Za-z_$][\w$]*(?:\.[A-Za-z_$][\w$]*)*/y;
const NAME_OR_STRING = /'(?:\\.|[^\\'])*'|"(?:\\.|[^\\"])*"|[\w$]+(?:[.:][A-Za-z_$][\w$]*)*/g;

/** Undefined for text that is no Dart type: declared types are hints, in any language's syntax. */
export function parseType(text: string): TypeSyntax | undefined {
  const scanner = new Scanner(text);
  return scanner.attempt(() => scanner.finish(readType(scanner, QUALIFIED_TYPE_NAME)));
}

/** Parses type arguments with or without their brackets: `<int>`, `String, int`. */
export const parseTypeArguments = (text: string): readonly TypeSyntax[] | undefined =>
  parseType(/^\s*</.test(text) ? `_${text}` : `_<${text}>`)?.args;

/** The name that type text starts with: `p.Base` of `p.Base<int>?`. */
export const typeNameOf = (text: string): string => text.replace(/[<?].*/s, "").trim();

/** Replaces each name in type or pattern text, with what qualifies it. Strings are left alone. */
export const replaceNames = (text: string, replace: (name: string) => string): string =>
  text.replace(NAME_OR_STRING, (token) => (/^['"\d]/.test(token) ? token : replace(token)));

/** Reads a type inside an expression or a pattern, and gives its text. */
export const readTypeText = (scanner: Scanner): string =>
  recorded(scanner, () => readType(scanner, TYPE_NAME));

/** Reads `<…>` inside an expression, and gives the text and how many types it has. */
export function readTypeArgumentText(scanner: Scanner): { text: string; count: number } {
  let count = 0;
  const text = recorded(scanner, () => (count = readTypeArguments(scanner, TYPE_NAME).length));
  return { text, count };
}

function recorded(scanner: Scanner, read: () => unknown): string {
  const start = scanner.skipSpace();
  read();
  const text = scanner.text.slice(start, scanner.position).trimEnd();
  scanner.types.push({ start, end: start + text.length });
  return text;
}

function readType(scanner: Scanner, namePattern: RegExp): TypeSyntax {
  return scanner.nested(() => {
    const startsFunction = () => scanner.match(/Function(?=\s*[(<])/y) !== undefined;
    let isFunction = startsFunction();
    let type = isFunction ? DYNAMIC : readSimpleType(scanner, namePattern);
    for (isFunction ||= startsFunction(); isFunction; isFunction = startsFunction()) {
      scanner.deepen();
      readTypeArguments(scanner, namePattern);
      const parts = readParts(scanner, namePattern);
      type = { name: "Function", args: [], nullable: readNullable(scanner), returns: type, parts };
    }
    return type;
  });
}

function readSimpleType(scanner: Scanner, namePattern: RegExp): TypeSyntax {
  if (scanner.peek() === "(") {
    const parts = readParts(scanner, namePattern);
    return { name: "Record", args: [], nullable: readNullable(scanner), parts };
  }
  const name = scanner.match(namePattern) ?? scanner.expected("a type");
  const args = readTypeArguments(scanner, namePattern);
  return { name, args, nullable: readNullable(scanner) };
}

// The `?` of `x is int ? a : b` has a space before it.
const readNullable = (scanner: Scanner) =>
  /\S/.test(scanner.text.charAt(scanner.position - 1)) &&
  scanner.matchHere(/\?(?![?.])/y) !== undefined;

function readTypeArguments(scanner: Scanner, namePattern: RegExp): TypeSyntax[] {
  const args: TypeSyntax[] = [];
  if (!scanner.match(/</y)) return args;
  do {
    args.push(readType(scanner, namePattern));
    if (scanner.accept("extends")) readType(scanner, namePattern);
  } while (scanner.accept(","));
  return scanner.match(/>/y) ? args : scanner.expected('">"');
}

function readParts(scanner: Scanner, namePattern: RegExp): TypePart[] {
  const part = (group: "named" | "optional" | "plain"): TypePart => {
    const isRequired = scanner.accept("required") || group === "plain";
    const type = readType(scanner, namePattern);
    const name = scanner.acceptName();
    return { type, ...(group === "named" && { name }), isOptional: !isRequired };
  };
  scanner.expect("(");
  const groups = scanner.list(")", () => {
    if (scanner.accept("{")) return scanner.list("}", () => part("named"));
    return scanner.accept("[") ? scanner.list("]", () => part("optional")) : [part("plain")];
  });
  return groups.flat();
}
