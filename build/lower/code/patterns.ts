// Patterns as a test and the values of their variables. Both are lowered where they are needed,
// from the subject, so a match leaves no half-bound variables behind.
import { elementsOf, fieldNamed, stringOf } from "../../../language/expressions.ts";
import { parsePattern } from "../../../language/source/parse.ts";
import type * as ball from "../../../proto/schema.ts";
import { isBallError } from "../../../support/errors.ts";
import { isNumeric } from "../inference.ts";
import type { Expression } from "../ir.ts";
import { concat, convert, FALSE, isNull, literal, not, operation, raise, TRUE } from "../nodes.ts";
import { LIST, MAP, RECORD, withoutNull } from "../types.ts";
import { withoutModule } from "../unit.ts";
import type { Body } from "./body.ts";
import { choose, conditional } from "./branches.ts";
import { condition, type Source, value } from "./expressions.ts";
import { getMember } from "./members.ts";
import { binary, equality } from "./operators.ts";
import { allOf, hasRepresentation, hasShape, narrowed, someOf, typeTest } from "./type-tests.ts";

type Lazy = () => Expression;

export interface Match {
  readonly test: Lazy;
  readonly bindings: ReadonlyMap<string, Lazy>;
}

/** The ways that a case can be written, in order of preference. With none, it matches anything. */
interface Case {
  readonly pattern?: Source;
  readonly constant?: Source;
  readonly text?: string;
  readonly guard?: Source;
  readonly hasGuardInText?: boolean;
}

const check = (test: Lazy): Match => ({ test, bindings: new Map() });

const every = (body: Body, matches: readonly Match[]): Match => ({
  test: () =>
    allOf(
      body,
      matches.map((each) => each.test),
    ),
  bindings: new Map(matches.flatMap((each) => [...each.bindings])),
});

/** A variable comes from the first alternative that fits. */
export function anyOf(body: Body, matches: readonly Match[]): Match {
  const bindings = new Map<string, Lazy>();
  for (const { test, bindings: own } of matches.toReversed()) {
    for (const [name, read] of own) {
      const later = bindings.get(name);
      bindings.set(name, later ? () => conditional(body, test(), read, later) : read);
    }
  }
  return {
    test: () =>
      someOf(
        body,
        matches.map((each) => each.test),
      ),
    bindings,
  };
}

export function declareBindings(body: Body, { bindings }: Match): void {
  for (const [name, read] of bindings) body.declare(name, read());
}

export function matchCase(body: Body, subject: Expression, written: Case): Match {
  const { constant, text } = written;
  const isTextNeeded = written.hasGuardInText
    ? !written.pattern || /\bwhen\b/.test(text ?? "")
    : !written.pattern && !constant;
  const parsed = text && isTextNeeded ? parseOrQuote(text, written.pattern) : undefined;
  const pattern = written.pattern ?? parsed?.pattern;
  const guard = written.guard ?? parsed?.guard;
  const match = matchOf(body, pattern ?? constant, () => subject);
  if (!guard) return match;
  const holds = () =>
    body.scoped(() => {
      for (const [name, read] of match.bindings) body.scope.names.set(name, { read });
      return condition(body, guard);
    });
  return every(body, [match, check(holds)]);
}

function parseOrQuote(text: string, fallback: Source): { pattern: Source; guard?: Source } {
  try {
    return parsePattern(text);
  } catch (error) {
    if (fallback && isBallError(error)) return { pattern: fallback };
    throw error;
  }
}

const fieldsOf = (source: Source): ball.FieldValuePair[] =>
  source?.expr.case === "messageCreation" ? source.expr.value.fields : [];
const kindOf = (source: Source) =>
  source?.expr.case === "messageCreation" ? withoutModule(source.expr.value.typeName) : "";

function matchOf(body: Body, pattern: Source, subject: Lazy): Match {
  if (!pattern) return check(() => TRUE);
  const field = (name: string) => fieldNamed(fieldsOf(pattern), name);
  const entries = (name: string) => (elementsOf(field(name)) ?? []).map(fieldsOf);
  const inner = (source: Source, part = subject) => matchOf(body, source, part);
  const type = stringOf(field("type"));
  const hasType = check(() => (type ? typeTest(body, subject(), type) : TRUE));
  const typed = () => (type ? narrowed(body, subject(), type) : subject());
  const operands = (source: Source) =>
    body.sequence([subject, () => value(body, source)]) as [Expression, Expression];
  const present = () => {
    const whole = subject();
    return convert(whole, withoutNull(whole.type));
  };
  const isPresent = () => {
    const whole = subject();
    return whole.type.kind === "dynamic" ? not(isNull(whole)) : TRUE;
  };
  const insist = (test: Lazy, message: string) =>
    check(() => {
      const failure = concat(literal(`${message}, not `), operation("typeName", subject()));
      choose(
        body,
        not(test()),
        () => body.emit(raise("TypeError", failure)),
        () => {},
      );
      return TRUE;
    });

  switch (kindOf(pattern)) {
    case "WildcardPattern":
      return hasType;
    case "VarPattern": {
      const name = stringOf(field("name")) ?? "_";
      return { ...hasType, bindings: new Map(name === "_" ? [] : [[name, typed]]) };
    }
    case "ConstPattern":
      return check(() => equality(body, ...operands(field("value"))));
    case "RelationalPattern":
      return check(() =>
        relation(body, stringOf(field("operator")) ?? "==", ...operands(field("operand"))),
      );
    case "LogicalAndPattern":
      return every(body, [inner(field("left")), inner(field("right"))]);
    case "LogicalOrPattern":
      return anyOf(body, [inner(field("left")), inner(field("right"))]);
    case "CastPattern":
      return every(body, [
        insist(hasType.test, `expected ${type}`),
        inner(field("pattern"), typed),
      ]);
    case "NullCheckPattern":
      return every(body, [check(isPresent), inner(field("pattern"), present)]);
    case "NullAssertPattern":
      return every(body, [insist(isPresent, "expected a value"), inner(field("pattern"), present)]);
    case "ListPattern":
      return matchList(body, elementsOf(field("elements")) ?? [], subject);
    case "MapPattern": {
      const parts = entries("entries").flatMap((entry) => {
        const lookUp = (name: "mapHas" | "mapGet") => () =>
          operation(name, ...operands(fieldNamed(entry, "key")));
        return fieldNamed(entry, "key")
          ? [check(lookUp("mapHas")), inner(fieldNamed(entry, "value"), lookUp("mapGet"))]
          : [];
      });
      return every(body, [check(() => hasRepresentation(subject(), MAP)), ...parts]);
    }
    case "RecordPattern": {
      let count = 0;
      const parts = entries("fields").map((entry) => ({
        name: partName(entry) ?? `$${++count}`,
        pattern: fieldNamed(entry, "pattern"),
      }));
      return every(body, [
        check(() => hasRepresentation(subject(), RECORD)),
        check(() =>
          hasShape(
            body,
            subject(),
            parts.map(({ name }) => name),
          ),
        ),
        ...parts.map((part) =>
          inner(part.pattern, () => operation("member", subject(), literal(part.name))),
        ),
      ]);
    }
    case "ObjectPattern": {
      const parts = entries("fields").map((entry) => {
        const part = fieldNamed(entry, "pattern");
        return inner(part, () =>
          getMember(body, typed(), partName(entry) ?? variableName(part) ?? ""),
        );
      });
      return every(body, [hasType, ...parts]);
    }
    default:
      return check(() => equality(body, ...operands(pattern)));
  }
}

/** The name of a record's or object's part. An empty one is that of the pattern's variable. */
function partName(entry: readonly ball.FieldValuePair[]): string | undefined {
  const name = stringOf(fieldNamed(entry, "name"));
  return name === "" ? variableName(fieldNamed(entry, "pattern")) : name;
}

const variableName = (pattern: Source): string | undefined =>
  pattern &&
  (stringOf(fieldNamed(fieldsOf(pattern), "name")) ??
    variableName(fieldNamed(fieldsOf(pattern), "pattern")));

function relation(
  body: Body,
  operator: string,
  subject: Expression,
  operand: Expression,
): Expression {
  if (operator === "==" || operator === "!=") {
    const isEqual = equality(body, subject, operand);
    return operator === "==" ? isEqual : not(isEqual);
  }
  if (!["<", "<=", ">", ">="].includes(operator)) return FALSE;
  const held = body.share(subject);
  const isOrdered = () => (isNumeric(operand.type) ? typeTest(body, held, "num") : TRUE);
  return allOf(body, [isOrdered, () => binary(body, operator, held, operand)]);
}

function matchList(body: Body, elements: readonly Source[], subject: Lazy): Match {
  const rest = elements.findIndex((each) => kindOf(each) === "RestPattern");
  const count = (number: number) => literal(BigInt(number));
  const length = () => operation("listLength", subject());
  const fromEnd = (index: number) =>
    operation("intSubtract", length(), count(elements.length - index));
  const parts = elements.map((element, index) => {
    if (index === rest) {
      const slice = () => operation("listSlice", subject(), count(index), fromEnd(index + 1));
      return matchOf(body, fieldNamed(fieldsOf(element), "subpattern"), slice);
    }
    return matchOf(body, element, () =>
      operation("listGet", subject(), rest < 0 || index < rest ? count(index) : fromEnd(index)),
    );
  });
  const hasLength = () =>
    rest < 0
      ? operation("intEquals", length(), count(elements.length))
      : operation("intGreaterOrEqual", length(), count(elements.length - 1));
  return every(body, [check(() => hasRepresentation(subject(), LIST)), check(hasLength), ...parts]);
}
