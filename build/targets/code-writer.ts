/** Collects indented lines of source code. */
export class CodeWriter {
  private readonly lines: string[] = [];
  private depth = 0;

  constructor(private readonly indentation: string) {}

  get lineCount(): number {
    return this.lines.length;
  }

  line(...lines: string[]): void {
    for (const text of lines) this.lines.push(text && this.indentation.repeat(this.depth) + text);
  }

  /** An empty line, unless it would come first in the file or a block, or follow another. */
  gap(): void {
    if (!/^$|[{:]$/.test(this.lines.at(-1) ?? "")) this.lines.push("");
  }

  indented(write: () => void): void {
    this.depth++;
    write();
    this.depth--;
  }

  /** `head {`, the indented lines of `write`, and `}` followed by `tail`. */
  braces(head: string, write: () => void, tail = ""): void {
    this.line(`${head} {`);
    this.indented(write);
    this.line(`}${tail}`);
  }

  toString(): string {
    return `${this.lines.join("\n").trimEnd()}\n`;
  }
}

/** The lines of a description, without the control characters that could end a comment. */
export const docLines = (doc: string | undefined): string[] =>
  doc?.trim()
    ? doc
        .trim()
        .split(/\r\n|[\n\r\u0085\u2028\u2029]/)
        .map((line) => line.replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}]/gu, " ").trimEnd())
    : [];

const SHORT_ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  "\\": "\\\\",
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
};

/** A string literal in ASCII that means the same UTF-16 units in all four languages. */
export const quoted = (text: string): string =>
  `"${text.replace(
    /["\\]|[^ -~]/g,
    (unit) => SHORT_ESCAPES[unit] ?? `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  )}"`;
