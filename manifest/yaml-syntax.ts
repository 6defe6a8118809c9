// From bytes to a YAML syntax tree. JSON is read as YAML too, so both have the same positions.
import { type Document, LineCounter, parseDocument, type YAMLError } from "yaml";
import { BallError, type ErrorCode, type Location } from "../support/errors.ts";
import { parseJson } from "../support/json.ts";
import { decodeText, type TextFormat } from "../support/text.ts";

export interface YamlFile {
  /** As decoded; the tree's ranges are offsets into it. */
  readonly text: string;
  readonly format: TextFormat;
  readonly isJson: boolean;
  readonly tree: Document.Parsed;
  locate(offset: number): Location;
  error(offset: number, message: string, hint: string): BallError;
}

export function parseYaml(bytes: Uint8Array, path: string, code: ErrorCode): YamlFile {
  const { text, format } = decodeText(bytes);
  const isJson = path.endsWith(".json");
  if (isJson) parseJson(text, path, code);
  const lineCounter = new LineCounter();
  // In the failsafe schema every scalar is text, so 1.10 never becomes 1.1.
  const options = { schema: "failsafe", uniqueKeys: false, prettyErrors: false, lineCounter };
  const tree = parseDocument(withPlainSpacing(text, isJson), options);
  const locate = (offset: number) => {
    const { line, col } = lineCounter.linePos(offset);
    return { file: path, line: Math.max(line, 1), column: Math.max(col, 1) };
  };
  const error = (offset: number, message: string, hint: string) =>
    new BallError(code, message, { location: locate(offset), hint });
  if (tree.errors[0]) throw error(...explain(tree.errors, text));
  return { text, format, isJson, tree, locate, error };
}

/** Mends old Mac line ends and no-break spaces pasted from web pages. No offset moves. */
function withPlainSpacing(text: string, isJson: boolean): string {
  const lines = text.replace(/\r(?!\n)/g, "\n");
  if (isJson) return lines.replaceAll("\t", " ");
  return lines.replace(/^[ \u00a0]+|(?<=[:,{[-])\u00a0/gm, (spaces) => " ".repeat(spaces.length));
}

function explain(
  errors: YAMLError[],
  text: string,
): [offset: number, message: string, hint: string] {
  const conflict = /^<{7}( |$)/m.exec(text);
  if (conflict) {
    return [conflict.index, "the file has git conflict markers", "finish the merge in this file"];
  }
  const fence = /^```/m.exec(text);
  if (fence) return [fence.index, "the file has a Markdown code fence", "remove the ``` lines"];
  const { code, message, pos } = errors[0] as YAMLError;
  const tab = /(?<=^ *)\t[ \t]*[^\s#]/m.exec(text);
  if (tab && (code === "TAB_AS_INDENT" || tab.index <= pos[1])) {
    return [tab.index, "a tab is used as indentation", "YAML indents with spaces: replace the tab"];
  }
  if (code === "MULTIPLE_DOCS") {
    return [pos[0], "the file holds several YAML documents", "remove this `---` line"];
  }
  const line = text.slice(text.lastIndexOf("\n", pos[0]) + 1).split(/[\r\n]/, 1)[0] ?? "";
  const unquoted = /:\s+([@>*%`][^,}#]*)/.exec(line)?.[1]?.trim();
  const hint = unquoted
    ? `put the value in quotes: "${unquoted}"`
    : "check the indentation, colons and quotes here";
  return [pos[0], `not valid YAML: ${message}`, hint];
}
