// The parts of deriving names that all ecosystems share.
import { BallError } from "../../support/errors.ts";
import { toPascalCase, toSnakeCase } from "./identifiers.ts";

/** Names that Windows keeps for devices, whatever their extension. */
export const isDeviceName = (name: string): boolean =>
  /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name);

export const wordSet = (words: string): ReadonlySet<string> => new Set(words.trim().split(/\s+/));

const withoutAccents = (name: string) => name.normalize("NFD").replace(/\p{M}/gu, "");

export const kebabCase = (name: string): string =>
  toSnakeCase(withoutAccents(name)).replaceAll("_", "-");

/** A lower-case identifier. One that is reserved gets the suffix `_lib`. */
export function snakeIdentifier(name: string, isReserved: (word: string) => boolean): string {
  const identifier = toSnakeCase(withoutAccents(name));
  return isReserved(identifier) || isDeviceName(identifier) ? `${identifier}_lib` : identifier;
}

export const pascalIdentifier = (name: string): string => toPascalCase(withoutAccents(name));

export interface NameRule {
  /** Completes "it must be …". */
  readonly description: string;
  allows(name: string): boolean;
}

/** A name from the manifest's `targets`, which is refused rather than changed. */
export function checkedName<T extends string | undefined>(
  setting: string,
  name: T,
  rule: NameRule,
): T {
  if (name === undefined || rule.allows(name)) return name;
  throw new BallError("invalid-manifest", `targets.${setting} cannot be "${name}"`, {
    hint: `it must be ${rule.description}`,
  });
}
