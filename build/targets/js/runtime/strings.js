// String operations where JavaScript's own differ from Ball's.
import { checkRange } from "./errors.js";
import { asInt } from "./values.js";

export const stringIndexOf = (string, part, from) =>
  string.indexOf(part, checkRange(from, 0, string.length));

export function substring(string, start, end) {
  checkRange(start, 0, string.length);
  return string.slice(
    start,
    end == null ? undefined : checkRange(asInt(end), start, string.length),
  );
}

export const stringFromCodePoint = (code) => String.fromCodePoint(checkRange(code, 0, 0x10ffff));
export const stringRunes = (string) => Array.from(string, (rune) => rune.codePointAt(0));
export const stringCodeUnits = (string) => string.split("").map((unit) => unit.charCodeAt(0));

// A function as the replacement keeps `$&` literal.
export const replaceFirst = (string, from, to) => string.replace(from, () => to);
export const replaceAll = (string, from, to) => string.replaceAll(from, () => to);

export const repeat = (string, count) => (count > 0 ? string.repeat(Number(count)) : "");
export const padLeft = (string, width, padding) =>
  repeat(padding, Number(width) - string.length) + string;
export const padRight = (string, width, padding) =>
  string + repeat(padding, Number(width) - string.length);
