import type { Expression } from "../../proto/schema.ts";
import { BallError, isBallError } from "../../support/errors.ts";

export interface Span {
  readonly start: number;
  readonly end: number;
}

const MAX_DEPTH = 200;
const SPACE = /(?:\s|\/\/[^\n]*|\/\*[^]*?\*\/)*/y;
const NAME = /[A-Za-z_$][\w$]*/y;
const TOKEN =
  /[\w$]+|\.\.\.\??|\?\?=?|\?\.|\.\.|=>|[=!]=|&&|\|\||\+\+|--|(?:>{1,3}|<{1,2}|~\/|[-+*/%&|^])=?|[^]|$/y;

/** A position in Dart source text, and where the names that were read so far stand. */
export class Scanner {
  position = 0;
  /** For each expression that names something: the name with what qualifies it, as in `p.Point`. */
  readonly names = new Map<Expression, Span>();
  /** The stretches of type text. */
  readonly types: Span[] = [];
  private depth = 0;
  // Looking ahead can repeat itself, so the work is bounded by the length of the text.
  private stepsLeft: number;

  constructor(readonly text: string) {
    this.stepsLeft = 10_000 + text.length * 500;
  }

  /** Moves to the next token, and gives its offset. */
  skipSpace(): number {
    if (--this.stepsLeft < 0) this.fail("it is too intricate");
    this.matchHere(SPACE);
    return this.position;
  }

  /** Takes what a sticky pattern matches at this very position. */
  matchHere(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.text)?.[0];
    this.position += found?.length ?? 0;
    return found;
  }

  match(pattern: RegExp): string | undefined {
    this.skipSpace();
    return this.matchHere(pattern);
  }

  /** The next word or operator; empty at the end. */
  peek(): string {
    TOKEN.lastIndex = this.skipSpace();
    return TOKEN.exec(this.text)?.[0] ?? "";
  }

  accept(token: string): boolean {
    const isNext = this.peek() === token;
    if (isNext) this.position += token.length;
    return isNext;
  }

  expect(token: string): void {
    if (!this.accept(token)) this.expected(`"${token}"`);
  }

  acceptName = (): string | undefined => this.match(NAME);

  name = (): string => this.acceptName() ?? this.expected("a name");

  /** Items up to a closing bracket, with commas between them and perhaps after. */
  list<T>(close: string, item: () => T): T[] {
    const items: T[] = [];
    while (!this.accept(close)) {
      items.push(item());
      if (this.peek() !== close) this.expect(",");
    }
    return items;
  }

  /** Runs a parser that may turn out not to apply, in which case nothing is consumed. */
  attempt<T>(parse: () => T | undefined): T | undefined {
    const { position, depth } = this;
    const typeCount = this.types.length;
    try {
      const result = parse();
      if (result !== undefined) return result;
    } catch (error) {
      if (!isBallError(error) || this.stepsLeft < 0) throw error;
    }
    [this.position, this.depth, this.types.length] = [position, depth, typeCount];
    return undefined;
  }

  /** Counts one level of the tree being built, until the enclosing `nested` ends. */
  deepen(): void {
    if (++this.depth > MAX_DEPTH) this.fail(`it nests deeper than ${MAX_DEPTH} levels`);
  }

  nested<T>(parse: () => T): T {
    const { depth } = this;
    this.deepen();
    const result = parse();
    this.depth = depth;
    return result;
  }

  /** Gives the result of a parse that must have used up the text. */
  finish<T>(result: T): T {
    return this.peek() === "" ? result : this.expected("the end");
  }

  expected(what: string): never {
    const token = this.peek();
    return this.fail(`expected ${what}, found ${token === "" ? "the end" : `"${token}"`}`);
  }

  fail(reason: string): never {
    const shown = this.text.length > 80 ? `${this.text.slice(0, 77)}...` : this.text;
    throw new BallError("invalid-module", `cannot read the source text \`${shown}\`: ${reason}`, {
      hint: "move that code into a function, and call the function from the text",
    });
  }
}
