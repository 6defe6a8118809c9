// Readers for a listing's fields. A registry's JSON has no guaranteed shape, so none of them throws.
import { isRecord, type JsonRecord } from "../support/json.ts";

export const textOf = (value: unknown): string | undefined =>
  typeof value === "string" && value !== "" ? value : undefined;

export const recordOf = (value: unknown): JsonRecord => (isRecord(value) ? value : {});

export const recordsOf = (value: unknown): JsonRecord[] =>
  Array.isArray(value) ? value.filter(isRecord) : [];

export const dateOf = (value: unknown): string | undefined =>
  typeof value === "string" && /^\d{4}-\d\d-\d\d/.test(value) ? value : undefined;
