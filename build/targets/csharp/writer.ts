// C#'s layout: braces on lines of their own, and XML documentation.
import { CodeWriter, docLines } from "../code-writer.ts";

const XML_ESCAPES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

export class CSharpWriter extends CodeWriter {
  constructor() {
    super("    ");
  }

  override braces(head: string, write: () => void, tail = ""): void {
    this.line(head, "{");
    this.indented(write);
    this.line(`}${tail}`);
  }

  /** Starts a declaration: a gap, and its description if it has one. */
  describe(doc?: string): void {
    const lines = docLines(doc).map((line) =>
      line.replace(/[&<>\uFFFE\uFFFF]/g, (unit) => XML_ESCAPES[unit] ?? " "),
    );
    this.gap();
    if (lines.length === 1) this.line(`/// <summary>${lines.join("")}</summary>`);
    else if (lines.length > 1) {
      this.line(...["<summary>", ...lines, "</summary>"].map((line) => `/// ${line}`.trimEnd()));
    }
  }
}
