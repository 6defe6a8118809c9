// An int is a number while it is a safe integer (and never -0), and a bigint beyond that. Each int
// has one form, so `===` and `<` work on any two.
import { error } from "./errors.js";

const SAFE = Number.MAX_SAFE_INTEGER;
const WORD = 2 ** 32;

/** The int that has the low 64 bits of a bigint. */
export function wrap(big) {
  const wrapped = BigInt.asIntN(64, big);
  return wrapped >= -9007199254740991n && wrapped <= 9007199254740991n ? Number(wrapped) : wrapped;
}

export function intAdd(a, b) {
  if (typeof a === "number" && typeof b === "number") {
    const sum = a + b;
    if (sum <= SAFE && sum >= -SAFE) return sum;
  }
  return wrap(BigInt(a) + BigInt(b));
}

export function intSubtract(a, b) {
  if (typeof a === "number" && typeof b === "number") {
    const difference = a - b;
    if (difference <= SAFE && difference >= -SAFE) return difference;
  }
  return wrap(BigInt(a) - BigInt(b));
}

// Adding 0 turns -0 into 0.
export function intMultiply(a, b) {
  if (typeof a === "number" && typeof b === "number") {
    const product = a * b;
    if (product <= SAFE && product >= -SAFE) return product + 0;
  }
  return wrap(BigInt(a) * BigInt(b));
}

// The engine divides 32-bit words many times faster than doubles.
export function intDivide(a, b) {
  if (isWord(a) && isWord(b) && b > 0) return ((a | 0) / (b | 0)) | 0;
  if (typeof a === "number" && typeof b === "number" && b !== 0) return Math.trunc(a / b) + 0;
  return wrap(BigInt(a) / divisor(b));
}

export function intRemainder(a, b) {
  if (typeof a === "number" && typeof b === "number" && b !== 0) return (a % b) + 0;
  return wrap(BigInt(a) % divisor(b));
}

export function intModulo(a, b) {
  if (typeof a === "number" && typeof b === "number" && a >= 0 && b > 0) {
    return isWord(a) && isWord(b) ? ((a | 0) % (b | 0)) | 0 : a - Math.floor(a / b) * b;
  }
  const remainder = intRemainder(a, b);
  if (remainder >= 0) return remainder;
  return b < 0 ? intSubtract(remainder, b) : intAdd(remainder, b);
}

function divisor(value) {
  if (value === 0) throw error("IntegerDivisionByZeroException", null);
  return BigInt(value);
}

export const intNegate = (a) => (typeof a === "number" ? 0 - a : wrap(-a));

const isWord = (a) => typeof a === "number" && (a | 0) === a;
const high = (a) => Math.floor(a / WORD);

/** Applies a bitwise operator to the two halves of safe integers, or else to bigints. */
function bitwise(a, b, operator) {
  if (typeof a === "number" && typeof b === "number") {
    const result = operator(high(a), high(b)) * WORD + (operator(a, b) >>> 0);
    if (result >= -SAFE) return result;
  }
  return wrap(operator(BigInt(a), BigInt(b)));
}

const and = (a, b) => a & b;
const or = (a, b) => a | b;
const xor = (a, b) => a ^ b;

export const intAnd = (a, b) => (isWord(a) && isWord(b) ? a & b : bitwise(a, b, and));
export const intOr = (a, b) => (isWord(a) && isWord(b) ? a | b : bitwise(a, b, or));
export const intXor = (a, b) => (isWord(a) && isWord(b) ? a ^ b : bitwise(a, b, xor));

const POWERS_OF_TWO = Array.from({ length: 65 }, (_, exponent) => 2 ** exponent);

function shiftCount(count) {
  if (count < 0) throw error("ArgumentError", `the shift count ${count} is negative`);
  return count > 64 ? 64 : count;
}

export function intShiftLeft(a, count) {
  if (typeof a === "number") {
    const shifted = a * POWERS_OF_TWO[shiftCount(count)];
    if (shifted <= SAFE && shifted >= -SAFE) return shifted;
  }
  return wrap(BigInt(a) << BigInt(shiftCount(count)));
}

export function intShiftRight(a, count) {
  if (isWord(a) && count >= 0 && count < 32) return a >> count;
  if (typeof a === "number") return Math.floor(a / POWERS_OF_TWO[shiftCount(count)]);
  return wrap(a >> BigInt(shiftCount(count)));
}

export const intShiftRightUnsigned = (a, count) =>
  a >= 0
    ? intShiftRight(a, count)
    : wrap(BigInt.asUintN(64, BigInt(a)) >> BigInt(shiftCount(count)));

export function doubleToInt(value) {
  if (value <= SAFE && value >= -SAFE) return Math.trunc(value) + 0;
  if (!Number.isFinite(value)) throw error("UnsupportedError", "Infinity or NaN toInt");
  return value >= 2 ** 63 ? 2n ** 63n - 1n : BigInt(Math.max(value, -(2 ** 63)));
}
