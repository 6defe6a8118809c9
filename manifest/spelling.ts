// Other spellings of a manifest's keys: proto3 JSON's camel case, and Cargo's hyphens.
import { closestName } from "../support/suggest.ts";
import type { KeySpelling } from "./document.ts";
import { manifestSchema } from "./schema.ts";

const TOP_KEYS = Object.keys(manifestSchema.shape);
const SECTIONS_OF_ENTRIES = ["dependencies", "dev_dependencies", "overrides"];

/** Keys left to other tools, and to anchors. */
export const FOREIGN_KEY = /^(x-|[._$@])/;

export const snakeCase = (key: string): string =>
  key.replace(/(?<=[a-z])(?=[A-Z])|-/g, "_").toLowerCase();

export const manifestKeySpelling: KeySpelling = (key, parent, hasAnchor) => {
  const [section] = parent;
  if (section === undefined) {
    if (FOREIGN_KEY.test(key) || (hasAnchor && !closestName(key, TOP_KEYS))) return undefined;
    return TOP_KEYS.includes(snakeCase(key)) ? snakeCase(key) : key;
  }
  const isOurs = SECTIONS_OF_ENTRIES.includes(String(section))
    ? parent.length > 1 &&
      !parent.slice(2).some((part) => part === "headers" || part === "metadata")
    : parent.length === 1 && section !== "metadata";
  return isOurs ? snakeCase(key) : key;
};
