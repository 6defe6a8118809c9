// The base functions whose fields declare names, hold patterns or types, or are assigned to.
// Code that these carry only as text is parsed here, and added as a field beside the text.
import type { Expression, FieldValuePair } from "../../proto/schema.ts";
import { boolLiteral, fieldNamed, pairs, stringOf } from "../expressions.ts";
import { mapFields, mapList, mapMessage, mapString } from "../rebuild.ts";
import { parseLoopStart, parsePattern } from "../source/parse.ts";
import type { Scope } from "./scope.ts";
import type { TypeUse } from "./visitor.ts";
import type { Walker } from "./walker.ts";

type Form = (walker: Walker, fields: FieldValuePair[], scope: Scope) => FieldValuePair[];
type Step = (value: Expression) => Expression | undefined;

const PATTERN =
  /^(?:Const|Var|Wildcard|Relational|Logical(?:And|Or)|List|Rest|Map|Record|Object|Cast|Null(?:Check|Assert))Pattern$/;

/** Takes the fields of `first` before all others, since they declare what the others use. */
function inStages(
  fields: FieldValuePair[],
  first: Record<string, Step>,
  rest: (value: Expression, name: string) => Expression,
): FieldValuePair[] {
  const isFirst = (name: string) => Object.hasOwn(first, name);
  const early = mapFields(fields, (value, name) =>
    isFirst(name) ? (first[name]?.(value) ?? rest(value, name)) : value,
  );
  return mapFields(early, (value, name) => (isFirst(name) ? value : rest(value, name)));
}

const typeStep =
  (walker: Walker, scope: Scope, use: TypeUse): Step =>
  (value) =>
    mapString(value, (text) => walker.texts.type(text, scope, use));

const variableStep =
  (walker: Walker, scope: Scope): Step =>
  (value) =>
    mapString(value, (name) => walker.declare(scope, name, "variable"));

function walkPattern(walker: Walker, pattern: Expression, scope: Scope): Expression {
  const { expr } = pattern;
  const typeName = expr.case === "messageCreation" ? expr.value.typeName : "";
  if (typeName !== "" && !PATTERN.test(typeName)) return walker.expression(pattern, scope);
  const part = (value: Expression, name: string): Expression => {
    if (name === "type") return typeStep(walker, scope, "tested")(value) ?? part(value, "");
    const isValue = name === "key" || name === "operand" || typeName === "ConstPattern";
    if (isValue) return walker.expression(value, scope);
    const text = name === "name" ? stringOf(value) : undefined;
    if (text === undefined) return walkPattern(walker, value, scope);
    if (typeName === "VarPattern") walker.declare(scope, text, "pattern");
    // An object pattern reads the member that a field, or else its variable, is named after.
    walker.see({ kind: "dynamic", name: text }, scope);
    return value;
  };
  return (
    mapMessage(pattern, (fields) => mapFields(fields, part)) ??
    mapList(pattern, (element) => walkPattern(walker, element, scope)) ??
    walker.expression(pattern, scope)
  );
}

const patternSteps = (walker: Walker, scope: Scope, key: string): Record<string, Step> => ({
  [`${key}_expr`]: (value) => walkPattern(walker, value, scope),
  [key]: (value) => typeStep(walker, scope, "declared")(value) ?? walkPattern(walker, value, scope),
});

/** Adds the pattern and the guard that only the text in `key` has. */
function withParsedPattern(
  walker: Walker,
  fields: FieldValuePair[],
  key: string,
  guardKey: string | undefined,
): FieldValuePair[] {
  const text = stringOf(fieldNamed(fields, key));
  if (text === undefined || text === "") return fields;
  const lacksPattern = !fieldNamed(fields, `${key}_expr`) && !fieldNamed(fields, "value");
  const lacksGuard = guardKey && !fieldNamed(fields, guardKey) && /\bwhen\b/.test(text);
  if (!lacksPattern && !lacksGuard) return fields;
  if (key === "pattern" && guardKey && (text === "_" || text === "default")) {
    return [...fields, ...pairs({ is_default: boolLiteral(true) })];
  }
  const parsed = walker.texts.parse(() => parsePattern(text, { declares: !guardKey }));
  const added = pairs({
    [`${key}_expr`]: lacksPattern ? parsed?.pattern : undefined,
    ...(lacksGuard && { [guardKey]: parsed?.guard }),
  });
  return added.length > 0 ? [...fields, ...added] : fields;
}

const loop: Form = (walker, given, outer) => {
  const scope = outer.child();
  const fields = withParsedPattern(walker, given, "pattern", undefined);
  const init: Step = (value) => {
    const text = stringOf(value);
    const start = text === undefined ? value : walker.texts.parse(() => parseLoopStart(text));
    // The lets of this block belong to the loop.
    return start?.expr.case === "block"
      ? walker.block(start, start.expr.value, scope)
      : start && walker.expression(start, scope);
  };
  const first = {
    init,
    variable: variableStep(walker, scope),
    variable_type: typeStep(walker, scope, "declared"),
    ...patternSteps(walker, scope, "pattern"),
  };
  return inStages(fields, first, (value, name) =>
    walker.expression(value, name === "iterable" ? outer : scope),
  );
};

const branch: Form = (walker, given, outer) => {
  if (!given.some(({ name }) => name.startsWith("case_"))) return walker.fields(given, outer);
  const scope = outer.child();
  const fields = withParsedPattern(walker, given, "case_pattern", "case_guard");
  return inStages(fields, patternSteps(walker, scope, "case_pattern"), (value, name) =>
    walker.expression(value, name === "then" || name === "case_guard" ? scope : outer),
  );
};

/** A form with a list of clauses in `key`, each with a scope of its own. */
const withClauses =
  (key: string, clause: Form): Form =>
  (walker, fields, scope) => {
    const walkClause = (element: Expression) =>
      mapMessage(element, (parts) => clause(walker, parts, scope.child())) ??
      walker.expression(element, scope);
    return mapFields(
      fields,
      (value, name) =>
        (name === key ? mapList(value, walkClause) : undefined) ?? walker.expression(value, scope),
    );
  };

const switchForm = withClauses("cases", (walker, given, scope) => {
  const isDefault = fieldNamed(given, "is_default")?.expr;
  const needsPattern = isDefault?.case !== "literal" || isDefault.value.value.value !== true;
  const fields = needsPattern ? withParsedPattern(walker, given, "pattern", "guard") : given;
  const first = patternSteps(walker, scope, "pattern");
  return inStages(fields, first, (value) => walker.expression(value, scope));
});

const tryForm = withClauses("catches", (walker, fields, scope) => {
  const variable = variableStep(walker, scope);
  const first = { type: typeStep(walker, scope, "tested"), variable, stack_trace: variable };
  return inStages(fields, first, (value) => walker.expression(value, scope));
});

const cascade: Form = (walker, fields, outer) => {
  const scope = outer.child();
  walker.declare(scope, "__cascade_self__", "parameter");
  return mapFields(fields, (value, name) =>
    walker.expression(value, name === "target" ? outer : scope),
  );
};

const assigning =
  (key: string): Form =>
  (walker, fields, scope) =>
    mapFields(fields, (value, name) => walker.expression(value, scope, name === key));

const withType =
  (key: string, use: TypeUse): Form =>
  (walker, fields, scope) =>
    inStages(fields, { [key]: typeStep(walker, scope, use) }, (value) =>
      walker.expression(value, scope),
    );

/** Older encoders name a member in a string. */
const withMemberName: Form = (walker, fields, scope) => {
  for (const { value } of fields) {
    const name = stringOf(value);
    if (name !== undefined) walker.see({ kind: "dynamic", name }, scope);
  }
  return walker.fields(fields, scope);
};

const FORMS: Record<string, Form> = {
  "for for_in dart_await_for collection_for": loop,
  "if collection_if": branch,
  "switch switch_expr": switchForm,
  try: tryForm,
  "cascade null_aware_cascade": cascade,
  assign: assigning("target"),
  "pre_increment pre_decrement post_increment post_decrement": assigning("value"),
  "is is_not as": withType("type", "tested"),
  type_literal: withType("type", "printed"),
  "typed_list map_create set_create": withType("type_args", "declared"),
  "null_aware_access null_aware_call tear_off": withMemberName,
};

export const SPECIAL_FORMS: ReadonlyMap<string, Form> = new Map(
  Object.entries(FORMS).flatMap(([names, form]) => names.split(" ").map((name) => [name, form])),
);
