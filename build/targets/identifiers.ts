// Ball names, which may be any text, as identifiers that are valid and distinct in a target.

/** ASCII letters, digits and `_`. Another letter becomes its code (`é` is `u00e9`); the rest `_`. */
export function identifierOf(name: string): string {
  const plain = name.replace(/\W/gu, (character) =>
    /\p{L}/u.test(character) ? `u${character.codePointAt(0)?.toString(16).padStart(4, "0")}` : "_",
  );
  if (/^_*$/.test(plain)) return "unnamed";
  return /^_*\d/.test(plain) ? plain.replace(/\d/, "n$&") : plain;
}

const wordsOf = (name: string): string[] =>
  identifierOf(name)
    .split(/_+|(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/)
    .filter(Boolean);

const capitalized = (word: string) => word.charAt(0).toUpperCase() + word.slice(1);

// These drop leading underscores: a printer marks what is private in its own way.
export const toSnakeCase = (name: string): string => wordsOf(name).join("_").toLowerCase();
export const toConstantCase = (name: string): string => toSnakeCase(name).toUpperCase();
export const toPascalCase = (name: string): string => wordsOf(name).map(capitalized).join("");
export const toCamelCase = (name: string): string =>
  wordsOf(name)
    .map((word, index) => (index === 0 ? word.toLowerCase() : capitalized(word)))
    .join("");

/**
 * The identifiers of one scope. A reserved word gains `_`, and a name that is taken gains `_2`,
 * `_3` and so on. Whoever asks first keeps the plain name, so name public declarations first.
 */
export class NameScope<Key = unknown> {
  private readonly names = new Map<Key, string>();
  private readonly taken = new Set<string>();
  private readonly lastSuffix = new Map<string, number>();

  constructor(
    private readonly reserved: ReadonlySet<string>,
    private readonly parent?: { has(name: string): boolean },
  ) {}

  /** The identifier of `key`: as close to `wanted` as is free on the first call, then the same. */
  name(key: Key, wanted: string): string {
    const name = this.names.get(key) ?? this.fresh(wanted);
    this.names.set(key, name);
    return name;
  }

  /** An identifier that nothing in this scope or its parents has yet. */
  fresh(wanted: string): string {
    let name = this.reserved.has(wanted) ? `${wanted}_` : wanted;
    let suffix = this.lastSuffix.get(wanted) ?? 1;
    while (this.has(name)) name = `${wanted}_${++suffix}`;
    this.lastSuffix.set(wanted, suffix);
    this.taken.add(name);
    return name;
  }

  has(name: string): boolean {
    return this.taken.has(name) || this.reserved.has(name) || (this.parent?.has(name) ?? false);
  }
}

/** Public declarations, then the others, each in their own order. */
export const publicFirst = <T extends { readonly isPublic: boolean }>(all: readonly T[]): T[] => [
  ...all.filter((each) => each.isPublic),
  ...all.filter((each) => !each.isPublic),
];
