// The operations that Java can say by itself. All others call the runtime.
import type { Expression } from "../../lower/ir.ts";
import type { OperationName } from "../../lower/operations.ts";
import { NUMBER_OPERATORS } from "../number-operators.ts";
import {
  bitwise,
  callOf,
  type Code,
  type Form,
  Level,
  method,
  operator,
  primary,
} from "../precedence.ts";
import type { SourceFile } from "./source-file.ts";
import { RUNTIME } from "./types.ts";

type Table<Value> = Partial<Record<OperationName, Value>>;

const FORMS: Table<Form> = {
  ...NUMBER_OPERATORS,
  stringEquals: method("equals"),
  stringStartsWith: method("startsWith"),
  stringEndsWith: method("endsWith"),
  replaceAll: method("replace"),
  bufferWrite: method("append"),
  bufferText: method("toString"),
  bufferClear: (buffer) => method("setLength")(buffer, primary("0")),
  entryKey: method("getKey"),
  entryValue: method("getValue"),
  errorMessage: method("getDetail"),
  listClear: method("clear"),
  mapHas: method("containsKey"),
  mapClear: method("clear"),
  setHas: method("contains"),
  setRemove: method("remove"),
  setClear: method("clear"),
};

// Java's operators agree with Ball's for a divisor above 0 and a shift count below 64.
const FORMS_FOR_LITERALS: Table<{ form: Form; least: bigint; most: bigint }> = {
  intDivide: { form: operator("/", Level.Product), least: 1n, most: 2n ** 63n },
  intRemainder: { form: operator("%", Level.Product), least: 1n, most: 2n ** 63n },
  intShiftLeft: { form: bitwise("<<"), least: 0n, most: 63n },
  intShiftRight: { form: bitwise(">>"), least: 0n, most: 63n },
  intShiftRightUnsigned: { form: bitwise(">>>"), least: 0n, most: 63n },
};

const JDK_METHODS: Table<string> = {
  intText: "Long.toString",
  intAbs: "Math.abs",
  doubleAbs: "Math.abs",
  doubleSign: "Math.signum",
  doubleFloor: "Math.floor",
  doubleCeil: "Math.ceil",
  doubleIsNaN: "Double.isNaN",
  doubleIsFinite: "Double.isFinite",
  ...Object.fromEntries(
    "sqrt pow exp log log10 sin cos tan asin acos atan atan2"
      .split(" ")
      .map((name) => [name, `Math.${name}`]),
  ),
};

/** A member of a class in java.lang, such as `Math.abs`. */
export const jdkMember = (file: SourceFile, path: string): string =>
  path.replace(/^\w+/, (owner) => file.imported(`java.lang.${owner}`));

/** The class of a built-in error, whose kind is a literal. */
export const errorClass = (file: SourceFile, kind: Expression | undefined): string =>
  `${file.imported(`${RUNTIME}.BallError`)}.${kind?.kind === "literal" ? String(kind.value) : "Error"}`;

/** The runtime cannot have a static `equals` that generated classes could import. */
export const runtimeName = (operation: OperationName): string =>
  operation === "equals" ? "areEqual" : operation;

export function inlineOperation(
  file: SourceFile,
  { operation, arguments: nodes }: Extract<Expression, { kind: "operation" }>,
  codes: readonly Code[],
): Code | undefined {
  const [first, ...rest] = codes;
  if (operation === "buffer") return callOf(`new ${file.imported("java.lang.StringBuilder")}`, []);
  if (operation === "record") return callOf(`new ${file.imported(`${RUNTIME}.BallRecord`)}`, codes);
  if (operation === "error") return callOf(`new ${errorClass(file, nodes[0])}`, rest);
  const jdkMethod = JDK_METHODS[operation];
  if (jdkMethod) return callOf(jdkMember(file, jdkMethod), codes);
  const limited = FORMS_FOR_LITERALS[operation];
  const right = nodes[1]?.kind === "literal" ? nodes[1].value : undefined;
  const applies =
    limited && typeof right === "bigint" && right >= limited.least && right <= limited.most;
  return first && (applies ? limited.form : FORMS[operation])?.(first, ...rest);
}
