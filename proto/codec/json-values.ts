// The JSON forms of single values, for the generated codecs.
import type { DescEnum, JsonObject, JsonValue } from "@bufbuild/protobuf";
import { unusual, USUAL_DEPTH } from "./unusual.ts";

const LONE_SURROGATE = /\p{Cs}/u;

export const objectFrom = (json: unknown, depth: number): Record<string, unknown> =>
  typeof json === "object" && json !== null && !Array.isArray(json) && depth < USUAL_DEPTH
    ? (json as Record<string, unknown>)
    : unusual();

export const listFrom = (json: unknown): unknown[] => (Array.isArray(json) ? json : unusual());

export const stringFrom = (json: unknown): string =>
  typeof json === "string" && !LONE_SURROGATE.test(json) ? json : unusual();

export const boolFrom = (json: unknown): boolean => (typeof json === "boolean" ? json : unusual());

export const doubleFrom = (json: unknown): number =>
  typeof json === "number" && Number.isFinite(json) ? json : unusual();

export const int64From = (json: unknown): bigint =>
  typeof json === "string" && /^-?\d{1,18}$/.test(json) ? BigInt(json) : unusual();

export function bytesFrom(json: unknown): Uint8Array {
  const bytes = Buffer.from(stringFrom(json), "base64");
  return bytes.toString("base64") === json ? new Uint8Array(bytes) : unusual();
}

export const enumFrom = (json: unknown, { values }: DescEnum): number =>
  values.find(({ name }) => name === json)?.number ?? unusual();

/** A Struct is its JSON, once that is known to be encodable. */
export function structFrom(json: unknown, depth: number): JsonObject {
  const struct = objectFrom(json, depth);
  for (const key in struct) checkValue(struct[stringFrom(key)], depth + 1);
  return struct as JsonObject;
}

function checkValue(json: unknown, depth: number): void {
  if (typeof json === "string") stringFrom(json);
  else if (typeof json === "number") doubleFrom(json);
  else if (Array.isArray(json) && depth < USUAL_DEPTH) {
    for (const item of json) checkValue(item, depth + 1);
  } else if (typeof json !== "boolean" && json !== null) structFrom(json, depth);
}

/** JSON.stringify would drop the sign of zero, and has no spelling for the other three. */
export const doubleJson = (value: number): JsonValue =>
  Object.is(value, -0) ? "-0.0" : Number.isFinite(value) ? value : String(value);

export const int64Json = (value: bigint): string => String(value);

export const bytesJson = (value: Uint8Array): string => Buffer.from(value).toString("base64");

export const enumJson = (value: number, schema: DescEnum): JsonValue =>
  schema.value[value]?.name ?? value;
