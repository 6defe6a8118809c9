// Everything that a runtime provides. A printer writes an operation inline, or calls the function
// of that name in the operation's part. Arguments always have exactly the types given here.
// "Equal" means `equals`, "text" means `text`, and a position out of range is a RangeError.
import {
  BOOL,
  BUFFER,
  DOUBLE,
  DYNAMIC as ANY,
  ENTRY,
  ERROR,
  FUNCTION,
  INT,
  LIST,
  listOf,
  MAP,
  RECORD,
  SET,
  STRING,
  type Type,
  VOID,
} from "./types.ts";

export interface Operation {
  readonly part: RuntimePart;
  readonly parameters: readonly Type[];
  readonly result: Type;
}

/** A part may use "core" and nothing else. An effectful one reaches outside the program. */
export const RUNTIME_PARTS = {
  core: { isEffectful: false },
  numbers: { isEffectful: false },
  strings: { isEffectful: false },
  collections: { isEffectful: false },
  regex: { isEffectful: false },
  json: { isEffectful: false },
  encoding: { isEffectful: false },
  dates: { isEffectful: false },
  memory: { isEffectful: false },
  output: { isEffectful: true },
  system: { isEffectful: true },
  clock: { isEffectful: true },
  random: { isEffectful: true },
  files: { isEffectful: true },
} as const;

export type RuntimePart = keyof typeof RUNTIME_PARTS;

/** The built-in errors: each one's parent, and what precedes `: message` in its text. */
export const ERROR_KINDS = {
  Exception: { parent: undefined, label: "Exception" },
  FormatException: { parent: "Exception", label: "FormatException" },
  FileSystemException: { parent: "Exception", label: "FileSystemException" },
  Error: { parent: undefined, label: "Error" },
  ArgumentError: { parent: "Error", label: "Invalid argument(s)" },
  RangeError: { parent: "ArgumentError", label: "RangeError" },
  StateError: { parent: "Error", label: "Bad state" },
  UnsupportedError: { parent: "Error", label: "Unsupported operation" },
  UnimplementedError: { parent: "UnsupportedError", label: "UnimplementedError" },
  IntegerDivisionByZeroException: { parent: "Exception", label: "IntegerDivisionByZeroException" },
  TypeError: { parent: "Error", label: "TypeError" },
  AssertionError: { parent: "Error", label: "Assertion failed" },
  NoSuchMethodError: { parent: "Error", label: "NoSuchMethodError" },
  StackOverflowError: { parent: "Error", label: "Stack Overflow" },
} as const;

export type ErrorKind = keyof typeof ERROR_KINDS;

type Row = readonly [parameters: readonly Type[], result: Type];

const part = <Name extends string>(name: RuntimePart, rows: Record<Name, Row>) =>
  Object.fromEntries(
    Object.entries<Row>(rows).map(([key, [parameters, result]]) => [
      key,
      { part: name, parameters, result },
    ]),
  ) as Record<Name, Operation>;

const binary = (operand: Type, result = operand): Row => [[operand, operand], result];
const unary = (operand: Type, result = operand): Row => [[operand], result];

export const OPERATIONS = {
  ...part("core", {
    // Ints wrap at 64 bits. A zero divisor is an IntegerDivisionByZeroException.
    intAdd: binary(INT),
    intSubtract: binary(INT),
    intMultiply: binary(INT),
    intDivide: binary(INT), // cuts toward zero
    intModulo: binary(INT), // never negative
    intRemainder: binary(INT), // has the dividend's sign
    intNegate: unary(INT),
    intAnd: binary(INT),
    intOr: binary(INT),
    intXor: binary(INT),
    // A negative count is an ArgumentError; 64 or more shifts every bit out.
    intShiftLeft: binary(INT),
    intShiftRight: binary(INT),
    intShiftRightUnsigned: binary(INT),
    intEquals: binary(INT, BOOL),
    intLess: binary(INT, BOOL),
    intLessOrEqual: binary(INT, BOOL),
    intGreater: binary(INT, BOOL),
    intGreaterOrEqual: binary(INT, BOOL),
    intText: unary(INT, STRING),

    // IEEE 754: nothing here throws but `doubleToInt`.
    doubleAdd: binary(DOUBLE),
    doubleSubtract: binary(DOUBLE),
    doubleMultiply: binary(DOUBLE),
    doubleDivide: binary(DOUBLE),
    doubleModulo: binary(DOUBLE), // the remainder, plus |divisor| if negative; a zero is 0.0
    doubleRemainder: binary(DOUBLE), // C's fmod
    doubleNegate: unary(DOUBLE),
    doubleEquals: binary(DOUBLE, BOOL),
    doubleLess: binary(DOUBLE, BOOL),
    doubleLessOrEqual: binary(DOUBLE, BOOL),
    doubleGreater: binary(DOUBLE, BOOL),
    doubleGreaterOrEqual: binary(DOUBLE, BOOL),
    doubleToInt: unary(DOUBLE, INT), // cuts and saturates; NaN or an infinity: UnsupportedError
    doubleText: unary(DOUBLE, STRING), // JavaScript's layout, and `.0` on whole numbers

    // Two ints use the int operation, other numbers the double one; the rest is a TypeError.
    add: binary(ANY), // also joins two lists, or the texts of both when either is a string
    subtract: binary(ANY),
    multiply: binary(ANY), // also repeats a string an int number of times
    divide: binary(ANY, INT), // for doubles, `doubleToInt` of the quotient
    modulo: binary(ANY),
    remainder: binary(ANY),
    less: binary(ANY, BOOL), // these four also order two strings
    lessOrEqual: binary(ANY, BOOL),
    greater: binary(ANY, BOOL),
    greaterOrEqual: binary(ANY, BOOL),
    /** -1, 0 or 1 for two numbers (-0.0 below 0.0, NaN above all and equal to itself) or strings. */
    compare: binary(ANY, INT),

    /**
     * Numbers (1 equals 1.0), strings, bools and tokens by value, records part by part, objects by
     * the left one's hook unless the right is null, and the rest by identity.
     */
    equals: binary(ANY, BOOL),
    identical: binary(ANY, BOOL), // identity; strings, bools and numbers of one type by value
    hash: unary(ANY, INT), // agrees with `equals`; an int is its own hash
    isNull: unary(ANY, BOOL),
    isAbsent: unary(ANY, BOOL), // see ClosureParameter
    notNull: unary(ANY), // null is a TypeError
    text: unary(ANY, STRING), // the printed form: see docs/compiler.md
    /** int, double, bool, String, Null, List, Map, Set, Function, Record, MapEntry, StringBuffer, Type (a token), an error's kind or a class's printed name. */
    typeName: unary(ANY, STRING),
    token: unary(STRING, ANY), // a symbol or type as a value: prints as that text, equal by it
    enumIndex: unary(ANY, INT),

    error: [[STRING, ANY], ERROR], // a literal ErrorKind and a message, which may be null
    errorMessage: unary(ERROR, ANY),
    isError: [[ANY, STRING], BOOL], // whether it is a built-in error of that literal kind or below

    stringEquals: binary(STRING, BOOL),
    stringLength: unary(STRING, INT), // all positions and lengths count UTF-16 units
    stringAt: [[STRING, INT], STRING],
    stringCodeUnitAt: [[STRING, INT], INT],

    listLength: unary(LIST, INT),
    listGet: [[LIST, INT], ANY],
    listSet: [[LIST, INT, ANY], VOID],
    listAdd: [[LIST, ANY], VOID],
    /** A list itself; a new list of a set's elements, a map's entries or a string's units. */
    elements: unary(ANY, LIST),

    // Maps and sets keep insertion order, and find keys by `equals`.
    mapLength: unary(MAP, INT),
    mapGet: [[MAP, ANY], ANY], // null when absent
    mapSet: [[MAP, ANY, ANY], VOID],
    mapHas: [[MAP, ANY], BOOL],
    setOf: unary(LIST, SET),
    setLength: unary(SET, INT),
    setHas: [[SET, ANY], BOOL],
    setAdd: [[SET, ANY], BOOL], // whether it was new

    entry: binary(ANY, ENTRY),
    entryKey: unary(ENTRY, ANY),
    entryValue: unary(ENTRY, ANY),
    record: unary(MAP, RECORD), // keeps the map, whose keys are `$1`, `$2`… and then names
    recordParts: unary(RECORD, MAP),
    /** A record's part, or a map's value for that key. Anything else is a NoSuchMethodError. */
    member: [[ANY, STRING], ANY],

    buffer: [[], BUFFER],
    bufferWrite: [[BUFFER, STRING], VOID],
    bufferText: unary(BUFFER, STRING),
    bufferClear: unary(BUFFER, VOID),
  }),

  ...part("numbers", {
    intAbs: unary(INT),
    intGcd: binary(INT), // of the magnitudes
    intPower: binary(INT), // wraps; the exponent is not negative
    doubleAbs: unary(DOUBLE),
    doubleSign: unary(DOUBLE), // zeros and NaN stay
    doubleFloor: unary(DOUBLE),
    doubleCeil: unary(DOUBLE),
    doubleRound: unary(DOUBLE), // halves away from zero
    doubleTruncate: unary(DOUBLE),
    doubleIsNaN: unary(DOUBLE, BOOL),
    doubleIsFinite: unary(DOUBLE, BOOL),
    // As JavaScript's Math: NaN or an infinity, never an error.
    sqrt: unary(DOUBLE),
    pow: binary(DOUBLE),
    exp: unary(DOUBLE),
    log: unary(DOUBLE),
    log2: unary(DOUBLE),
    log10: unary(DOUBLE),
    sin: unary(DOUBLE),
    cos: unary(DOUBLE),
    tan: unary(DOUBLE),
    asin: unary(DOUBLE),
    acos: unary(DOUBLE),
    atan: unary(DOUBLE),
    atan2: binary(DOUBLE),
    min: binary(ANY), // the operand itself, by `compare`, the left on a tie; NaN if either is
    max: binary(ANY),
    // As JavaScript's toFixed, toExponential and toPrecision, but -0.0 keeps its sign.
    toFixed: [[DOUBLE, INT], STRING], // 0..20 digits, else a RangeError
    toExponential: [[DOUBLE, ANY], STRING], // 0..20 digits, or null for as many as it takes
    toPrecision: [[DOUBLE, INT], STRING], // 1..21 digits
    toRadix: [[INT, INT], STRING], // radix 2..36; lower case, with `-` before a negative
    /** Null unless it is blanks, a sign and digits (or `0x` and hex in radix 10) within 64 bits. */
    tryParseInt: [[STRING, INT], ANY],
    /** Null unless it is blanks, a sign and a decimal (`1`, `1.`, `.5`, `1e3`), NaN or Infinity. */
    tryParseDouble: unary(STRING, ANY),
    parseInt: [[STRING, INT], INT], // a FormatException in place of null
    parseDouble: unary(STRING, DOUBLE),
  }),

  ...part("strings", {
    stringIndexOf: [[STRING, STRING, INT], INT], // from a position in 0..length; -1 when absent
    stringLastIndexOf: binary(STRING, INT),
    stringStartsWith: binary(STRING, BOOL),
    stringEndsWith: binary(STRING, BOOL),
    substring: [[STRING, INT, ANY], STRING], // a null end is the length
    stringFromCodePoint: unary(INT, STRING), // 0..0x10FFFF, lone surrogates included
    stringRunes: unary(STRING, listOf(INT)),
    stringCodeUnits: unary(STRING, listOf(INT)),
    toUpperCase: unary(STRING), // as JavaScript's
    toLowerCase: unary(STRING),
    trimStart: unary(STRING), // Unicode's White_Space, and U+FEFF
    trimEnd: unary(STRING),
    replaceFirst: [[STRING, STRING, STRING], STRING],
    replaceAll: [[STRING, STRING, STRING], STRING], // "" matches around every unit
    split: binary(STRING, listOf(STRING)), // as JavaScript's
    repeat: [[STRING, INT], STRING], // "" for a count below 1
    padLeft: [[STRING, INT, STRING], STRING], // the whole padding once per missing unit
    padRight: [[STRING, INT, STRING], STRING],
  }),

  // Functions are called with one element, unless the comment says otherwise.
  ...part("collections", {
    listFirst: unary(LIST, ANY), // these three throw a StateError
    listLast: unary(LIST, ANY),
    listSingle: unary(LIST, ANY),
    listInsert: [[LIST, INT, ANY], VOID],
    listRemoveAt: [[LIST, INT], ANY],
    listRemoveLast: unary(LIST, ANY), // a RangeError when empty
    listAddAll: binary(LIST, VOID), // the two may be the same list
    listClear: unary(LIST, VOID),
    listIndexOf: [[LIST, ANY], INT],
    listSlice: [[LIST, INT, ANY], LIST], // a new list; a null end is the length
    listReversed: unary(LIST),
    listJoin: [[LIST, STRING], STRING],
    listFilled: [[INT, ANY], LIST],
    listMap: [[LIST, FUNCTION], LIST],
    listFilter: [[LIST, FUNCTION], LIST],
    listIndexWhere: [[LIST, FUNCTION], INT], // stops at the first; -1 when none
    /** Stable and in place, by the sign of the number f(a, b). Must survive an inconsistent f. */
    listSort: [[LIST, FUNCTION], VOID],
    mapRemove: [[MAP, ANY], ANY], // the value that it held, or null
    mapClear: unary(MAP, VOID),
    mapKeys: unary(MAP, LIST), // new lists
    mapValues: unary(MAP, LIST),
    setRemove: [[SET, ANY], BOOL],
    setClear: unary(SET, VOID),
  }),

  // The subject, then an ECMAScript pattern without flags. A bad pattern is a FormatException.
  ...part("regex", {
    regexFind: binary(STRING, ANY), // the first match's text, or null
    regexFindAll: binary(STRING, listOf(STRING)),
    regexReplaceFirst: [[STRING, STRING, STRING], STRING], // the replacement is literal
    regexReplaceAll: [[STRING, STRING, STRING], STRING],
  }),

  ...part("json", {
    /** No blanks; doubles as `doubleText`; strings as JSON.stringify. Other values, keys that are not strings, NaN and infinities: UnsupportedError. */
    jsonEncode: unary(ANY, STRING),
    /** A token without `.` or exponent is an int if it fits. Bad text is a FormatException. */
    jsonDecode: unary(STRING, ANY),
  }),

  // Bytes are lists of ints, of which the low 8 bits count. Bad input is a FormatException.
  ...part("encoding", {
    utf8Encode: unary(STRING, listOf(INT)), // a lone surrogate becomes U+FFFD
    utf8Decode: unary(LIST, STRING),
    base64Encode: unary(LIST, STRING),
    base64Decode: unary(STRING, listOf(INT)), // padded; either alphabet
  }),

  ...part("dates", {
    formatTimestamp: unary(INT, STRING), // milliseconds as 2024-01-01T00:00:00.000Z
    /** `YYYY-MM-DD[(T| )hh:mm[:ss[.f…]][Z|±hh[:]mm]]`, UTC by default, else a FormatException. */
    parseTimestamp: unary(STRING, INT),
  }),

  // One zeroed little-endian byte array. The stack grows up from 8 and ends at 65536, where the
  // heap starts and grows up. Sizes round up to 8, and no heap address is used twice. An access
  // below 8 or past the heap's end, a negative size and a full stack are RangeErrors.
  ...part("memory", {
    memoryAllocate: unary(INT), // at least 8 bytes
    memoryFree: unary(INT, VOID), // 0 is allowed; any other address without a block: ArgumentError
    memoryReallocate: binary(INT), // address (or 0) and size: allocates, copies and frees
    memoryReadInt: [[INT, INT, BOOL], INT], // address, bytes (1, 2, 4 or 8), whether signed
    memoryWriteInt: [[INT, INT, INT], VOID], // address, bytes, value
    memoryReadFloat: [[INT, INT], DOUBLE], // address, bytes (4 or 8)
    memoryWriteFloat: [[INT, INT, DOUBLE], VOID],
    memoryCopy: [[INT, INT, INT], VOID], // to, from, size
    memoryFill: [[INT, INT, INT], VOID], // address, byte, size
    memoryCompare: [[INT, INT, INT], INT], // -1, 0 or 1
    stackAllocate: unary(INT),
    stackPushFrame: [[], VOID],
    stackPopFrame: [[], VOID], // a StateError without a frame
    heapSize: [[], INT], // the heap's end less 65536
    stackSize: [[], INT], // the stack's top less 8
  }),

  // UTF-8 and "\n" on every system; a lone surrogate is written as U+FFFD.
  ...part("output", {
    print: unary(STRING, VOID),
    printError: unary(STRING, VOID),
  }),

  ...part("system", {
    readLine: [[], STRING], // without its line end; "" at the end of input
    environmentVariable: unary(STRING), // "" when unset
    programArguments: [[], listOf(STRING)],
    exit: unary(INT, VOID), // at once, with output flushed: no catch or finally runs
  }),

  ...part("clock", {
    nowMicroseconds: [[], INT],
    sleep: unary(INT, VOID), // milliseconds
  }),

  ...part("random", {
    randomInt: binary(INT), // both bounds included; a RangeError when they cross
    randomDouble: [[], DOUBLE],
  }),

  // A failure is a FileSystemException.
  ...part("files", {
    fileRead: unary(STRING),
    fileReadBytes: unary(STRING, listOf(INT)),
    fileWrite: binary(STRING, VOID),
    fileWriteBytes: [[STRING, LIST], VOID],
    fileAppend: binary(STRING, VOID),
    fileExists: unary(STRING, BOOL), // false for a directory
    fileDelete: unary(STRING, VOID),
    directoryList: unary(STRING, listOf(STRING)), // sorted; each is the path, "/" and a name
    directoryCreate: unary(STRING, VOID),
    directoryExists: unary(STRING, BOOL),
  }),
};

export type OperationName = keyof typeof OPERATIONS;
