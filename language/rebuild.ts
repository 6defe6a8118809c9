// Copy-on-write: each helper gives back the very object it was given when nothing changes.
import type { JsonObject, JsonValue } from "@bufbuild/protobuf";
import type { Expression, FieldValuePair } from "../proto/schema.ts";
import { isRecord } from "../support/json.ts";
import { elementsOf, listLiteral, message, pair, stringLiteral, stringOf } from "./expressions.ts";

export function mapItems<T>(items: T[], change: (item: T) => T): T[] {
  let copy: T[] | undefined;
  for (let index = 0; index < items.length; index++) {
    const item = items[index] as T;
    const changed = change(item);
    if (changed !== item) (copy ??= items.slice())[index] = changed;
  }
  return copy ?? items;
}

export function withChanges<T extends object>(original: T, changes: Partial<T>): T {
  for (const key in changes) if (changes[key] !== original[key]) return { ...original, ...changes };
  return original;
}

export const mapFields = (
  fields: FieldValuePair[],
  change: (value: Expression, name: string) => Expression,
): FieldValuePair[] =>
  mapItems(fields, (field) => {
    const value = field.value && change(field.value, field.name);
    return value === field.value ? field : pair(field.name, value);
  });

/** Changes the fields of a message creation. Undefined for any other expression. */
export function mapMessage(
  expression: Expression,
  change: (fields: FieldValuePair[], typeName: string) => FieldValuePair[],
): Expression | undefined {
  if (expression.expr.case !== "messageCreation") return undefined;
  const { typeName, fields, metadata } = expression.expr.value;
  const changed = change(fields, typeName);
  return changed === fields ? expression : message(typeName, changed, metadata);
}

/** Changes the elements of a list literal. Undefined for any other expression. */
export function mapList(
  expression: Expression,
  change: (element: Expression) => Expression,
): Expression | undefined {
  const elements = elementsOf(expression);
  const changed = elements && mapItems(elements, change);
  return changed && (changed === elements ? expression : listLiteral(changed));
}

/** Changes a string literal. Undefined for any other expression. */
export function mapString(
  expression: Expression,
  change: (text: string) => string,
): Expression | undefined {
  const text = stringOf(expression);
  if (text === undefined) return undefined;
  const changed = change(text);
  return changed === text ? expression : stringLiteral(changed);
}

export type JsonChange = (value: JsonValue) => JsonValue;

/** Changes the keys that are present. */
export function mapKeys(record: JsonObject, changes: Record<string, JsonChange>): JsonObject {
  let copy: JsonObject | undefined;
  for (const key in changes) {
    const value = record[key];
    const changed = value === undefined ? value : changes[key]?.(value);
    if (changed !== undefined && changed !== value) (copy ??= { ...record })[key] = changed;
  }
  return copy ?? record;
}

/** Applies to a text, or to each text of a list. */
export const eachText = (change: (text: string) => string): JsonChange =>
  function apply(value): JsonValue {
    if (Array.isArray(value)) return mapItems(value, apply);
    return typeof value === "string" && value !== "" ? change(value) : value;
  };

/** Applies to each object of a list. */
export const eachRecord =
  (changes: Record<string, JsonChange>): JsonChange =>
  (value) =>
    Array.isArray(value)
      ? mapItems(value, (item) => (isRecord(item) ? mapKeys(item as JsonObject, changes) : item))
      : value;
