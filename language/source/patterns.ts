// Dart patterns, as the messages that the encoder writes in `pattern_expr`.
import type { Expression } from "../../proto/schema.ts";
import { listLiteral, message, pairs, stringLiteral } from "../expressions.ts";
import { endsWithComma, readLabel } from "./operands.ts";
import { readExpression, readPatternOperand } from "./operators.ts";
import type { Scanner } from "./scanner.ts";
import { readTypeArgumentText, readTypeText } from "./types.ts";

const node = (typeName: string, fields: Record<string, Expression | undefined>) =>
  message(typeName, pairs(fields));

const optionalString = (text: string | undefined) =>
  text === undefined ? undefined : stringLiteral(text);

/** With `declares`, as in `for (var (a, b) in …)`, a bare name is a variable and no constant. */
export function readPattern(scanner: Scanner, declares: boolean): Expression {
  const joined = (operator: string, typeName: string, operand: () => Expression) => {
    let left = operand();
    while (scanner.accept(operator)) {
      scanner.deepen();
      left = node(typeName, { left, right: operand() });
    }
    return left;
  };
  const conjunction = () => joined("&&", "LogicalAndPattern", () => readUnary(scanner, declares));
  return scanner.nested(() => joined("||", "LogicalOrPattern", conjunction));
}

function readUnary(scanner: Scanner, declares: boolean): Expression {
  const operator = scanner.peek();
  const isComparison = /^(?:[=!<>]=|[<>])$/.test(operator);
  if (isComparison && !skipCollectionTypes(scanner)) {
    scanner.expect(operator);
    const operand = readPatternOperand(scanner);
    return node("RelationalPattern", { operator: stringLiteral(operator), operand });
  }
  const pattern = readPrimary(scanner, declares);
  if (scanner.accept("?")) return node("NullCheckPattern", { pattern });
  if (scanner.accept("!")) return node("NullAssertPattern", { pattern });
  if (!scanner.accept("as")) return pattern;
  return node("CastPattern", { pattern, type: stringLiteral(readTypeText(scanner)) });
}

const skipCollectionTypes = (scanner: Scanner) =>
  scanner.attempt(() => {
    const { count } = readTypeArgumentText(scanner);
    return count > 0 && ["[", "{"].includes(scanner.peek()) ? true : undefined;
  });

function readPrimary(scanner: Scanner, declares: boolean): Expression {
  if (scanner.accept("[")) {
    const elements = scanner.list("]", () => readElement(scanner, declares));
    return node("ListPattern", { elements: listLiteral(elements) });
  }
  if (scanner.accept("{")) {
    const entries = scanner.list("}", () => {
      const key = readExpression(scanner);
      scanner.expect(":");
      return node("", { key, value: readPattern(scanner, declares) });
    });
    return node("MapPattern", { entries: listLiteral(entries) });
  }
  if (scanner.peek() === "(") {
    const fields = readFields(scanner, declares);
    const [first] = fields;
    const isGrouping = fields.length === 1 && first && !first.name && !endsWithComma(scanner);
    return isGrouping ? first.pattern : node("RecordPattern", { fields: fieldList(fields) });
  }
  if (scanner.peek() === "const") return readConstant(scanner);
  const hasKeyword = scanner.accept("var") || scanner.accept("final");
  const isDeclaration = declares || hasKeyword;
  if (hasKeyword && /^[([{]$/.test(scanner.peek())) return readPrimary(scanner, true);
  const typed = scanner.attempt(() => {
    const type = readTypeText(scanner);
    if (scanner.peek() === "(") return { type, name: undefined };
    const name = scanner.name();
    return name === "when" || name === "as" ? undefined : { type, name };
  });
  if (typed?.name) return variable(typed.name, typed.type);
  if (typed) {
    const fields = fieldList(readFields(scanner, isDeclaration));
    return node("ObjectPattern", { type: stringLiteral(typed.type), fields });
  }
  return isDeclaration || scanner.peek() === "_" ? variable(scanner.name()) : readConstant(scanner);
}

const readConstant = (scanner: Scanner) =>
  node("ConstPattern", { value: readPatternOperand(scanner) });

const variable = (name: string, type?: string) =>
  name === "_"
    ? node("WildcardPattern", { type: optionalString(type) })
    : node("VarPattern", { name: stringLiteral(name), type: optionalString(type) });

function readElement(scanner: Scanner, declares: boolean): Expression {
  if (!scanner.accept("...")) return readPattern(scanner, declares);
  const isBare = [",", "]"].includes(scanner.peek());
  return node("RestPattern", { subpattern: isBare ? undefined : readPattern(scanner, declares) });
}

interface PatternField {
  readonly name: string | undefined;
  readonly pattern: Expression;
}

function readFields(scanner: Scanner, declares: boolean): PatternField[] {
  scanner.expect("(");
  return scanner.list(")", () => {
    if (!scanner.accept(":")) {
      return { name: readLabel(scanner), pattern: readPattern(scanner, declares) };
    }
    // In `:var x` the field is named after the variable.
    const start = scanner.position;
    const pattern = readPattern(scanner, declares);
    const written = scanner.text.slice(start, scanner.position).replace(/\sas\s.*/s, "");
    return { name: written.match(/[\w$]+/g)?.at(-1) ?? scanner.expected("a variable"), pattern };
  });
}

const fieldList = (fields: readonly PatternField[]) =>
  listLiteral(fields.map(({ name, pattern }) => node("", { name: optionalString(name), pattern })));
