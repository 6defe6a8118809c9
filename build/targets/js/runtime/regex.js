// Regular expressions.
import { error } from "./errors.js";

function compile(pattern, flags) {
  try {
    return new RegExp(pattern, flags);
  } catch (cause) {
    throw error("FormatException", cause.message);
  }
}

export const regexFind = (string, pattern) => compile(pattern).exec(string)?.[0] ?? null;
export const regexFindAll = (string, pattern) => string.match(compile(pattern, "g")) ?? [];
export const regexReplaceFirst = (string, pattern, to) =>
  string.replace(compile(pattern), () => to);
export const regexReplaceAll = (string, pattern, to) =>
  string.replace(compile(pattern, "g"), () => to);
