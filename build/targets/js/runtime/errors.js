// Built-in errors, and how any value travels as a JavaScript exception.
import { text } from "./text.js";

const KINDS = {
  Exception: { label: "Exception" },
  FormatException: { parent: "Exception" },
  FileSystemException: { parent: "Exception" },
  IntegerDivisionByZeroException: { parent: "Exception" },
  Error: { label: "Error" },
  ArgumentError: { parent: "Error", label: "Invalid argument(s)" },
  RangeError: { parent: "ArgumentError" },
  StateError: { parent: "Error", label: "Bad state" },
  UnsupportedError: { parent: "Error", label: "Unsupported operation" },
  UnimplementedError: { parent: "UnsupportedError" },
  TypeError: { parent: "Error" },
  AssertionError: { parent: "Error", label: "Assertion failed" },
  NoSuchMethodError: { parent: "Error" },
  StackOverflowError: { parent: "Error", label: "Stack Overflow" },
};

/** A built-in error. Its `name` is its kind, such as "StateError". */
export class BallError extends Error {
  constructor(kind, detail, options) {
    super(detail == null ? "" : text(detail), options);
    this.name = kind;
    Object.defineProperty(this, "detail", { value: detail });
  }

  $$text() {
    const label = KINDS[this.name].label ?? this.name;
    return this.detail == null ? label : `${label}: ${this.message}`;
  }
}

/** Carries a thrown `value` that is no error, such as a string. */
export class ThrownValue extends Error {
  name = "ThrownValue";

  constructor(value) {
    super(typeof value === "object" ? "" : text(value));
    this.value = value;
  }
}

/** The root of a package's own exception classes. */
export class Throwable extends Error {
  get name() {
    return this.constructor.$$name;
  }

  // A subclass may have a field of this name.
  set name(value) {
    Object.defineProperty(this, "name", { value, writable: true, enumerable: true });
  }
}

export const error = (kind, message) => new BallError(kind, message);
export const errorMessage = (value) => value.detail;

export function isError(value, wanted) {
  let kind = value instanceof BallError ? value.name : undefined;
  while (kind !== undefined && kind !== wanted) kind = KINDS[kind].parent;
  return kind !== undefined;
}

export const thrown = (value) => (value instanceof Error ? value : new ThrownValue(value));

/** What a catch clause sees. */
export function caught(cause) {
  if (cause instanceof ThrownValue) return cause.value;
  if (!(cause instanceof Error) || cause instanceof BallError || cause instanceof Throwable) {
    return cause;
  }
  if (/call stack size|too much recursion/.test(cause.message)) {
    return new BallError("StackOverflowError", null, { cause });
  }
  const kind = cause instanceof TypeError || cause instanceof RangeError ? cause.name : "Exception";
  return new BallError(kind, cause.message, { cause });
}

export function checkRange(value, least, most) {
  if (value >= least && value <= most) return value;
  const range = most < least ? "the range is empty" : `it is not in ${least}..${most}`;
  throw error("RangeError", `${value} is out of range: ${range}`);
}
