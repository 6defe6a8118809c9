// JSON that keeps ints apart from doubles, and keys in their order.
import { error } from "./errors.js";
import { wrap } from "./integers.js";
import { text } from "./text.js";
import { asDouble, box, isNumber } from "./values.js";

export function jsonEncode(value, open = new Set()) {
  if (typeof value === "string") return JSON.stringify(value);
  if (value == null || typeof value === "boolean") return text(value);
  if (isNumber(value) && Number.isFinite(asDouble(value))) return text(value);
  const isMap = value instanceof Map && [...value.keys()].every((key) => typeof key === "string");
  if (open.has(value) || !(isMap || Array.isArray(value))) {
    throw error("UnsupportedError", `${text(value)} cannot be written as JSON`);
  }
  open.add(value);
  const items = Array.from(value, (item) =>
    isMap ? `${JSON.stringify(item[0])}:${jsonEncode(item[1], open)}` : jsonEncode(item, open),
  );
  open.delete(value);
  return isMap ? `{${items.join(",")}}` : `[${items.join(",")}]`;
}

// Valid JSON needs no commas or colons to be read.
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[[\]{}]|[^\s,:[\]{}]+/g;

export function jsonDecode(source) {
  try {
    JSON.parse(source);
  } catch (cause) {
    throw error("FormatException", cause.message);
  }
  const tokens = source.match(TOKEN);
  let position = 0;
  const closes = (bracket) => tokens[position] === bracket && ++position > 0;
  const read = () => {
    const token = tokens[position++];
    if (token === "[") {
      const list = [];
      while (!closes("]")) list.push(read());
      return list;
    }
    if (token !== "{") return scalar(token);
    const map = new Map();
    while (!closes("}")) map.set(read(), read());
    return map;
  };
  return read();
}

function scalar(token) {
  if (/^-?\d+$/.test(token) && BigInt.asIntN(64, BigInt(token)) === BigInt(token)) {
    return wrap(BigInt(token));
  }
  const value = JSON.parse(token);
  return typeof value === "number" ? box(value) : value;
}
