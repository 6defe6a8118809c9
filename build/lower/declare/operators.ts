// Operator methods: the symbol, the part of Ball's `__op_…__` name, and the word that targets use.
const OPERATORS = [
  ["+", "add", "plus"],
  ["-", "sub", "minus"],
  ["*", "mul", "times"],
  ["/", "div", "dividedBy"],
  ["~/", "idiv", "quotient"],
  ["%", "mod", "modulo"],
  ["==", "eq", "equals"],
  ["<", "lt", "lessThan"],
  ["<=", "le", "lessOrEqual"],
  [">", "gt", "greaterThan"],
  [">=", "ge", "greaterOrEqual"],
  ["unary-", "neg", "negate"],
  ["&", "band", "bitwiseAnd"],
  ["|", "bor", "bitwiseOr"],
  ["^", "bxor", "bitwiseXor"],
  ["~", "bnot", "bitwiseNot"],
  ["<<", "shl", "shiftLeft"],
  [">>", "shr", "shiftRight"],
  [">>>", "ushr", "shiftRightUnsigned"],
  ["[]", "get_index", "getAt"],
  ["[]=", "set_index", "setAt"],
] as const;

export const OPERATOR_WORDS: ReadonlyMap<string, string> = new Map(
  OPERATORS.map(([symbol, , word]) => [symbol, word]),
);

/** The symbol of a method that is an operator, by either of its names. */
export function operatorSymbol(name: string, parameterCount?: number): string | undefined {
  const symbol = OPERATORS.find(([each, part]) => name === each || name === `__op_${part}__`)?.[0];
  return symbol === "-" && parameterCount === 0 ? "unary-" : symbol;
}
