// New text for a YAML or JSON file. What is already in the file is never rendered again.
import { Scalar } from "yaml";

/** Text that goes into the file as it is, such as `null` or a JSON number. */
export class Verbatim {
  constructor(readonly text: string) {}
}

export type Value = string | Verbatim | Value[] | Mapping;
export type Mapping = { [key: string]: Value | undefined };

/** A mapping's pair, or with no key a list's element. */
export interface Item {
  readonly key?: string;
  readonly value: Value;
  /** How many levels of the value go on lines of their own in block style. */
  readonly blockLevels?: number;
  /** Its unindented lines in block style, when it is moved with its comments. */
  readonly lines?: readonly string[];
}

export interface Style {
  readonly isJson: boolean;
  /** One level of indentation; empty for JSON on one line. */
  readonly unit: string;
}

export const isMapping = (value: Value | undefined): value is Mapping =>
  typeof value === "object" && !Array.isArray(value) && !(value instanceof Verbatim);

export function itemsOf(value: Mapping | Value[]): Item[] {
  if (Array.isArray(value)) return value.map((element) => ({ value: element }));
  return Object.entries(value).flatMap(([key, each]) =>
    each === undefined ? [] : [{ key, value: each }],
  );
}

const PLAIN_TEXT = /^(<<|[\w^./~][\w^./~@+*=-]*(:[\w^./~@+*=-]+)*)$/;
// Other YAML readers would take these for numbers, dates, booleans or null.
const NOT_TEXT =
  /^(~|null|true|false|yes|no|on|off|y|n|\.inf|\.nan|0[xob]\w+|\d{4}-\d.*|[\d_:]*\.?[\d_]*(e[-+]?\d+)?(?<=\d\.?))$/i;

export function scalarText(text: string, { isJson }: Style, quoting?: Scalar.Type): string {
  if (quoting === Scalar.QUOTE_SINGLE && !/\p{Cc}/u.test(text)) {
    return `'${text.replaceAll("'", "''")}'`;
  }
  const isPlain =
    !isJson && quoting !== Scalar.QUOTE_DOUBLE && PLAIN_TEXT.test(text) && !NOT_TEXT.test(text);
  return isPlain ? text : JSON.stringify(text);
}

/** In brackets: one line of YAML, or JSON's indented lines joined by "\n". */
export function flowText({ key, value }: Item, style: Style): string {
  const label = key === undefined ? "" : `${scalarText(key, style)}: `;
  if (typeof value === "string") return label + scalarText(value, style);
  if (value instanceof Verbatim) return label + value.text;
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  const parts = itemsOf(value).map((item) => flowText(item, style));
  if (parts.length === 0) return `${label}${open}${close}`;
  if (!style.isJson || style.unit === "") return `${label}${open} ${parts.join(", ")} ${close}`;
  return `${label}${open}\n${parts.join(",\n").replace(/^/gm, style.unit)}\n${close}`;
}

export function blockLines(item: Item, style: Style): readonly string[] {
  const { key, value, blockLevels = 0, lines } = item;
  if (lines) return lines;
  if (blockLevels === 0 || !isMapping(value)) {
    return [(key === undefined ? "- " : "") + flowText(item, style)];
  }
  const inner = itemsOf(value).flatMap((each) =>
    blockLines({ ...each, blockLevels: blockLevels - 1 }, style),
  );
  if (key === undefined) return inner.map((line, index) => (index === 0 ? "- " : "  ") + line);
  return [`${scalarText(key, style)}:`, ...inner.map((line) => style.unit + line)];
}
