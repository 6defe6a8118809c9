// Changes to one item of a collection, as replacements in the text. Nothing else is touched.
import {
  isCollection,
  isPair,
  isScalar,
  isSeq,
  type Pair,
  type ParsedNode,
  type YAMLMap,
  type YAMLSeq,
} from "yaml";
import { blockLines, flowText, type Item, scalarText, type Style, type Value } from "./render.ts";

export type Collection = YAMLMap.Parsed | YAMLSeq.Parsed;
export type ParsedPair = Pair<ParsedNode, ParsedNode | null>;
export type Member = ParsedPair | ParsedNode;

/** Its "\n" become the file's own line ends. */
export type Splice = readonly [start: number, end: number, text: string];

export class Splicer {
  constructor(
    private readonly text: string,
    private readonly style: Style,
  ) {}

  append(collection: Collection, item: Item): Splice[] {
    const last = collection.items.at(-1);
    if (!last) {
      const [start, end] = collection.range;
      if (this.text.slice(start + 1, end - 1).trim() !== "") {
        return [[start + 1, start + 1, ` ${flowText(item, this.style)}`]];
      }
      const value = item.key === undefined ? [item.value] : { [item.key]: item.value };
      return [[start, end, this.flowAt(start, { value })]];
    }
    const [start, end] = this.span(last);
    if (!collection.flow) {
      const indent = isSeq(collection)
        ? this.indentAt(start)
        : " ".repeat(/^[ \u00a0-]*/.exec(this.before(start))?.[0].length ?? 0);
      return [this.linesAfter(end, indent, blockLines(item, this.style))];
    }
    const rendered = this.flowAt(start, item);
    if (this.before(start).trim() !== "") return [[end, end, `, ${rendered}`]];
    const comma = this.commaAfter(end);
    const line = `\n${this.indentAt(start)}${rendered}`;
    if (comma !== undefined) {
      return [[this.afterComment(comma + 1), this.afterComment(comma + 1), `${line},`]];
    }
    return [
      [end, this.afterComment(end), `,${this.text.slice(end, this.afterComment(end))}${line}`],
    ];
  }

  /** Gives a block mapping's pair that holds nothing its first item. */
  startBlock(pair: ParsedPair, item: Item): Splice[] {
    const [start, end] = this.span(pair);
    const lines = this.linesAfter(
      end,
      this.indentAt(start) + this.style.unit,
      blockLines(item, this.style),
    );
    return [[this.afterColon(pair), end, ""], lines];
  }

  replace(pair: ParsedPair, value: Value): Splice[] {
    const [start, end] = this.span(pair);
    const old = pair.value;
    const text =
      typeof value === "string" && isScalar(old)
        ? scalarText(value, this.style, old.type)
        : this.flowAt(start, { value });
    if (!old || isEmpty(old) || (isCollection(old) && !old.flow)) {
      const colon = this.afterColon(pair);
      return [[colon, end, `${this.text[colon - 1] === ":" ? "" : ":"} ${text}`]];
    }
    return [[old.range[0], end, text]];
  }

  remove(collection: Collection, member: Member): Splice[] {
    const members: Member[] = collection.items;
    const index = members.indexOf(member);
    const [start, end] = this.span(member);
    if (!collection.flow) {
      const next = members[index + 1];
      const followsDash = isPair(member) && this.before(start).includes("-");
      return [
        followsDash && next ? [start, this.span(next)[0], ""] : this.withoutLines(start, end),
      ];
    }
    const comma = this.commaAfter(end);
    const stop = comma === undefined ? end : comma + 1;
    const [open, close] = [collection.range[0] + 1, collection.range[1] - 1];
    if ((this.text.slice(open, start) + this.text.slice(stop, close)).trim() === "") {
      return [[open, close, ""]];
    }
    const previous = members[index - 1];
    const earlierComma =
      comma === undefined && previous ? this.commaAfter(this.span(previous)[1]) : undefined;
    const withoutComma: Splice[] =
      earlierComma === undefined ? [] : [[earlierComma, earlierComma + 1, ""]];
    const hasOwnLines =
      this.before(start).trim() === "" && this.afterComment(stop) === this.lineEnd(stop);
    if (hasOwnLines) return [...withoutComma, this.withoutLines(start, stop)];
    if (comma !== undefined) {
      return [[start, stop + this.match(/ *(?=[^\s#\]}])/y, stop).length, ""]];
    }
    const gap =
      this.before(start).trim() === "" ? 0 : (/ *$/.exec(this.before(start))?.[0].length ?? 0);
    return [...withoutComma, [start - gap, stop, ""]];
  }

  /** The lines of a block collection's member, comments included, without their indentation. */
  linesOf(member: Member): string[] {
    const [start, end] = this.span(member);
    const indent = this.indentAt(start);
    const lines = this.text
      .slice(start - this.before(start).length, this.lineEnd(end))
      .split(/\r\n|\r|\n/);
    return lines.map((line) =>
      line.startsWith(indent) ? line.slice(indent.length) : line.trimStart(),
    );
  }

  /** From a member's first character to its last, leaving out comments that follow it. */
  private span(member: Member): [start: number, end: number] {
    if (isPair(member)) {
      const { key, value } = member;
      return [
        key.range[0],
        value && !isEmpty(value) ? this.span(value)[1] : this.afterColon(member),
      ];
    }
    const [start, end] = member.range;
    const last = isCollection(member) && !member.flow ? (member.items.at(-1) as Member) : undefined;
    return [
      start,
      last ? this.span(last)[1] : start + this.text.slice(start, end).trimEnd().length,
    ];
  }

  private linesAfter(offset: number, indent: string, lines: readonly string[]): Splice {
    const end = this.lineEnd(offset);
    return [end, end, lines.map((line) => `\n${line && indent}${line}`).join("")];
  }

  private withoutLines(start: number, end: number): Splice {
    const [first, last] = [start - this.before(start).length, this.lineEnd(end)];
    const lineBreak = this.match(/\r\n|\r|\n/y, last);
    if (lineBreak !== "") return [first, last + lineBreak.length, ""];
    return [this.text.slice(0, first).replace(/(\r\n|\r|\n)$/, "").length, last, ""];
  }

  private flowAt(offset: number, item: Item): string {
    return flowText(item, this.style).replaceAll("\n", `\n${this.indentAt(offset)}`);
  }

  private commaAfter(offset: number): number | undefined {
    const next = offset + this.match(/(\s|#.*)*/y, offset).length;
    return this.text[next] === "," ? next : undefined;
  }

  private afterColon({ key }: ParsedPair): number {
    return key.range[1] + this.match(/\s*:/y, key.range[1]).length;
  }

  /** The end of the line if only a comment is left on it; otherwise the offset itself. */
  private afterComment(offset: number): number {
    return offset + this.match(/[ \t]*(#.*)?$/my, offset).length;
  }

  private lineEnd(offset: number): number {
    return offset + this.match(/[^\r\n]*/y, offset).length;
  }

  /** The part of its line that comes before an offset. */
  private before(offset: number): string {
    const head = this.text.slice(0, offset);
    return head.slice(Math.max(head.lastIndexOf("\n"), head.lastIndexOf("\r")) + 1);
  }

  private indentAt(offset: number): string {
    return /^\s*/.exec(this.before(offset))?.[0] ?? "";
  }

  private match(sticky: RegExp, offset: number): string {
    sticky.lastIndex = offset;
    return sticky.exec(this.text)?.[0] ?? "";
  }
}

const isEmpty = (node: ParsedNode) => node.range[0] === node.range[1];
