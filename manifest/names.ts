// What may name a package. Names become file names and parts of URLs, so none may hold a path.
import type { RegistryKind } from "./dependency.ts";

const WORD = String.raw`\w[\w.-]*`;
const NPM_WORD = String.raw`[\w~!*'()-][\w.~!*'()-]*`;
const PLAIN = { pattern: new RegExp(`^${WORD}$`), form: "letters, digits, `_`, `-` and `.`" };
const MAX_NAME_LENGTH = 214;

const NAME_RULES: Partial<Record<RegistryKind, typeof PLAIN>> = {
  npm: { pattern: new RegExp(`^(@${NPM_WORD}/)?${NPM_WORD}$`), form: "`name` or `@scope/name`" },
  maven: { pattern: new RegExp(`^${WORD}:${WORD}$`), form: "`group:artifact`" },
};

export function isPackageName(registry: RegistryKind, name: string): boolean {
  const { pattern } = NAME_RULES[registry] ?? PLAIN;
  return name.length <= MAX_NAME_LENGTH && !name.includes("..") && pattern.test(name);
}

export function packageNameHint(registry: RegistryKind, name: string): string {
  if (registry === "ball" && isPackageName("npm", name)) return `for npm, write npm:${name}`;
  return `a name on ${registry} is written with ${(NAME_RULES[registry] ?? PLAIN).form}`;
}

/** Looser than a registry's rule: other Ball tools name a project after its folder. */
export const isProjectName = (name: string): boolean =>
  name.length <= MAX_NAME_LENGTH && /^[^./\\:*?"<>|\p{Cc}][^/\\:*?"<>|\p{Cc}]*$/u.test(name);

const withoutAccents = (text: string) => text.normalize("NFKD").replace(/\p{M}/gu, "");

/** The nearest identifier: `my-lib` gives `my_lib`, and `2d` gives `pkg_2d`. */
export function identifierFrom(text: string): string {
  const words = withoutAccents(text).match(/[a-z\d]+(_+[a-z\d]+)*/gi) ?? [];
  return [...(/^[a-z]/i.test(words[0] ?? "") ? [] : ["pkg"]), ...words].join("_");
}

/** A name that can be published, for a project named after its folder. */
export function projectNameFrom(text: string): string {
  const words = withoutAccents(text)
    .toLowerCase()
    .slice(0, 60)
    .match(/[a-z\d]+(_[a-z\d]+)*/g);
  return words?.join("-") ?? "app";
}

/** Calls spell a module's name before a colon, so it cannot hold one. */
export const isAlias = (alias: string): boolean => /^[^\s:\p{Cc}]+$/u.test(alias);
