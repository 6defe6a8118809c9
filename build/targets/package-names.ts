// The parts of deriving names that all ecosystems share.
import { BallError } from "../../support/errors.ts";

const FALLBACK_WORD = "library";

/** Names that Windows keeps for devices, whatever their extension. */
export const isDeviceName = (name: string): boolean =>
  /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name);

export const wordSet = (words: string): ReadonlySet<string> => new Set(words.trim().split(/\s+/));

/** `@acme/shapes` is `["acme", "shapes"]`, and a plain name is its only part. */
export const nameParts = (name: string): string[] =>
  /^@([^/]+)\/(.+)$/.exec(name)?.slice(1) ?? [name];

export const withoutScope = (name: string): string => nameParts(name).at(-1) ?? name;

/** The ASCII words of any text, at least one: `Café2Go-api` has Cafe2, Go and api. */
function wordsOf(name: string): string[] {
  const spaced = name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/(?<=[a-z\d])(?=[A-Z])/g, " ");
  return spaced.match(/[A-Za-z\d]+/g) ?? [FALLBACK_WORD];
}

export const kebabCase = (name: string): string => wordsOf(name).join("-").toLowerCase();

/** A lower-case identifier. One that is reserved gets the suffix `_lib`. */
export function snakeIdentifier(name: string, isReserved: (word: string) => boolean): string {
  const identifier = wordsOf(name).join("_").toLowerCase().replace(/^\d/, "lib_$&");
  return isReserved(identifier) || isDeviceName(identifier) ? `${identifier}_lib` : identifier;
}

export const pascalIdentifier = (name: string): string =>
  wordsOf(name)
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join("")
    .replace(/^\d/, "Lib$&");

/** The class that holds a package's top-level functions in Java and C#. */
export const libraryClassName = (packageName: string): string =>
  `${pascalIdentifier(withoutScope(packageName))}Lib`;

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
