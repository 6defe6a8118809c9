// Rounding, formatting and parsing numbers.
import { checkRange, error } from "./errors.js";
import { intMultiply, intNegate, intRemainder, intShiftRight, intAnd, wrap } from "./integers.js";
import { compare } from "./operators.js";
import { trimEnd, trimStart } from "./text.js";
import { asInt, box } from "./values.js";

export const intAbs = (value) => (value < 0 ? intNegate(value) : value);
export const intGcd = (a, b) => (b === 0 ? intAbs(a) : intGcd(b, intRemainder(a, b)));

export function intPower(base, exponent) {
  if (exponent <= 0) return 1;
  const even = intPower(intMultiply(base, base), intShiftRight(exponent, 1));
  return intAnd(exponent, 1) === 1 ? intMultiply(base, even) : even;
}

export const doubleRound = (value) => (value < 0 ? -Math.round(-value) : Math.round(value));

export const min = (a, b) => (Number.isNaN(b) || (!Number.isNaN(a) && compare(a, b) > 0) ? b : a);
export const max = (a, b) => (compare(a, b) < 0 ? b : a);

const signOfZero = (value) => (Object.is(value, -0) ? "-" : "");

export const toFixed = (value, digits) =>
  signOfZero(value) + value.toFixed(checkRange(digits, 0, 20));
export const toExponential = (value, digits) =>
  signOfZero(value) +
  value.toExponential(digits == null ? undefined : checkRange(asInt(digits), 0, 20));
export const toPrecision = (value, digits) =>
  signOfZero(value) + value.toPrecision(checkRange(digits, 1, 21));
export const toRadix = (value, radix) => value.toString(checkRange(radix, 2, 36));

const trim = (source) => trimStart(trimEnd(source));

export function tryParseInt(source, radix) {
  checkRange(radix, 2, 36);
  const [, sign, written] = /^([+-]?)([0-9a-z]+)$/i.exec(trim(source)) ?? [];
  if (written === undefined) return null;
  const isHex = radix === 10 && /^0x./i.test(written);
  const base = isHex ? 16 : radix;
  let magnitude = 0n;
  for (const character of isHex ? written.slice(2) : written) {
    const digit = Number.parseInt(character, base);
    if (Number.isNaN(digit) || magnitude >> 64n) return null;
    magnitude = magnitude * BigInt(base) + BigInt(digit);
  }
  const value = sign === "-" ? -magnitude : magnitude;
  return BigInt.asIntN(64, value) === value ? wrap(value) : null;
}

const DECIMAL = /^[+-]?((\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|NaN|Infinity)$/;

export const tryParseDouble = (source) =>
  DECIMAL.test(trim(source)) ? box(Number(trim(source))) : null;

function invalid(what, source) {
  throw error("FormatException", `Invalid ${what}: ${source}`);
}

export const parseInt = (source, radix) => tryParseInt(source, radix) ?? invalid("number", source);
export const parseDouble = (source) => Number(tryParseDouble(source) ?? invalid("double", source));
