// Edits values by path. A value that anchors, aliases or `<<` share is first written out wherever
// else it is used, so that an edit changes the meaning of its own path alone.
import {
  type Alias,
  isAlias,
  isMap,
  isPair,
  isScalar,
  isSeq,
  type ParsedNode,
  type Scalar,
} from "yaml";
import { encodeText } from "../../support/text.ts";
import { aliasTargets, isMergeKey } from "../document.ts";
import { parseYaml, type YamlFile } from "../yaml-syntax.ts";
import {
  flowText,
  isMapping,
  type Item,
  itemsOf,
  type Mapping,
  type Style,
  type Value,
  Verbatim,
} from "./render.ts";
import { type Collection, type Member, type ParsedPair, type Splice, Splicer } from "./splice.ts";

/** Keys as the file spells them, and positions in lists. */
export type EditPath = readonly (string | number)[];

export class Editor {
  readonly style: Style;
  private file: YamlFile;
  private targets: Map<Alias, ParsedNode | undefined>;

  constructor(
    public bytes: Uint8Array,
    private readonly path: string,
  ) {
    this.file = parseYaml(bytes, path, "invalid-manifest");
    this.targets = aliasTargets(this.file);
    this.style = { isJson: this.file.isJson, unit: indentationUnit(this.file) };
  }

  get(path: EditPath): Value | undefined {
    let value: Value | undefined = this.valueOf(this.root, path[0]);
    for (const step of path) {
      value = Array.isArray(value)
        ? value[Number(step)]
        : isMapping(value) && Object.hasOwn(value, step)
          ? value[step]
          : undefined;
    }
    return value;
  }

  keys(path: EditPath): string[] {
    const value = path.length === 0 ? this.valueOf(this.root, "") : this.get(path);
    return isMapping(value) ? Object.keys(value) : [];
  }

  /** Whether the value is written out in the file as a mapping with a line for each key. */
  isBlockMapping(path: EditPath): boolean {
    const node = this.file.tree.getIn(path, true);
    return isMap(node) && !node.flow;
  }

  /** Sets a key of the mapping at `parent`. */
  set(parent: EditPath, key: string, value: Value): void {
    if (this.get([...parent, key]) === value) return;
    if (!memberOf(this.own(parent), key)) return this.append(parent, { key, value });
    this.unshare([...parent, key]);
    this.apply(this.splicer.replace(memberOf(this.own(parent), key) as ParsedPair, value));
  }

  append(path: EditPath, item: Item): void {
    const [parent, step] = split(path);
    const current = path.length > 0 ? this.get(path) : undefined;
    if (current instanceof Verbatim || (isMapping(current) && itemsOf(current).length === 0)) {
      this.unshare(path);
      const outer = this.own(parent);
      const pair = memberOf(outer, step) as ParsedPair;
      if (!outer.flow) return this.apply(this.splicer.startBlock(pair, item));
      this.apply(this.splicer.replace(pair, item.key === undefined ? [] : {}));
    }
    const collection = this.own(path);
    this.apply(this.splicer.append(collection, item));
  }

  /** Removes a key or an element, and returns it in a form that `append` takes. */
  take(path: EditPath): Item {
    const [parent, step] = split(path);
    const value = this.get(path) as Value;
    const map = this.own(parent);
    if (isMap(map) && Object.hasOwn(this.mergedInto(map.items), step)) this.writeOutMerges(parent);
    this.unshare(path);
    const collection = this.own(parent);
    const member = memberOf(collection, step) as Member;
    const lines = collection.flow ? undefined : this.splicer.linesOf(member);
    this.apply(this.splicer.remove(collection, member));
    // An alias could end up above its anchor, and an anchor above another's alias.
    const isMovable = !lines?.some((line) => /(^|[\s[{,])[*&]\w/.test(line));
    return {
      key: typeof step === "string" ? step : undefined,
      value,
      lines: isMovable ? lines : undefined,
    };
  }

  private get root(): Collection {
    return this.file.tree.contents as Collection;
  }

  private get splicer(): Splicer {
    return new Splicer(this.file.text, this.style);
  }

  /** The collection at a path, once it is written there and used nowhere else. */
  private own(path: EditPath): Collection {
    if (path.length === 0) return this.root;
    const [parent, step] = split(path);
    const outer = this.own(parent);
    const member = memberOf(outer, step);
    const node = isPair(member) ? member.value : member;
    if (!member) this.append(parent, { key: String(step), value: this.get(path) as Value });
    else if (isAlias(node)) this.writeOut([node as Alias.Parsed]);
    else if (!this.writeOut(this.aliasesOf((target) => target === node))) return node as Collection;
    return this.own(path);
  }

  /** Writes out every alias of an anchor that stands at or inside a path. */
  private unshare(path: EditPath): void {
    const [parent, step] = split(path);
    if (!memberOf(this.own(parent), step)) {
      this.append(parent, { key: String(step), value: this.get(path) as Value });
    }
    const member = memberOf(this.own(parent), step) as Member;
    const [first, last] = isPair(member)
      ? [member.key, member.value ?? member.key]
      : [member, member];
    this.writeOut(
      this.aliasesOf(({ range }) => range[0] >= first.range[0] && range[1] <= last.range[1]),
    );
  }

  private writeOutMerges(path: EditPath): void {
    for (const item of itemsOf(this.get(path) as Mapping)) {
      if (!memberOf(this.own(path), item.key ?? "")) this.append(path, item);
    }
    while (memberOf(this.own(path), "<<")) {
      this.unshare([...path, "<<"]);
      const map = this.own(path);
      this.apply(this.splicer.remove(map, memberOf(map, "<<") as Member));
    }
  }

  private aliasesOf(matches: (target: ParsedNode) => boolean): Alias.Parsed[] {
    return [...this.targets].flatMap(([alias, target]) =>
      target && matches(target) ? [alias as Alias.Parsed] : [],
    );
  }

  private writeOut(aliases: readonly Alias.Parsed[]): boolean {
    if (aliases.length === 0) return false;
    this.apply(
      aliases.map((alias) => [
        alias.range[0],
        alias.range[1],
        flowText({ value: this.valueOf(alias) }, this.style),
      ]),
    );
    return true;
  }

  /** With `only`, a mapping's other keys get no value: they may hold anything, unchecked. */
  private valueOf(node: ParsedNode | null | undefined, only?: string | number): Value {
    if (isAlias(node)) return this.valueOf(this.targets.get(node));
    if (isSeq(node)) return node.items.map((item) => this.valueOf(item));
    if (isMap(node)) {
      const own = node.items
        .filter(({ key }) => !isMergeKey(key))
        .map(({ key, value }) => {
          const name = keyText(key);
          return [
            name,
            only === undefined || only === name ? this.valueOf(value) : undefined,
          ] as const;
        });
      return { ...this.mergedInto(node.items), ...Object.fromEntries(own) };
    }
    const { source = "", type = "PLAIN" } = (node ?? {}) as Partial<Scalar.Parsed>;
    const isText = type !== "PLAIN" || !(this.style.isJson || /^(|~|null)$/i.test(source));
    return isText ? source : new Verbatim(source || "null");
  }

  private mergedInto(pairs: readonly ParsedPair[]): Mapping {
    const sources = pairs
      .filter(({ key }) => isMergeKey(key))
      .flatMap(({ value }) => [this.valueOf(value)].flat().reverse());
    return Object.assign({}, ...sources) as Mapping;
  }

  private apply(splices: readonly Splice[]): void {
    let { text } = this.file;
    const lineEnd = /\r\n|\r|\n/.exec(text)?.[0] ?? "\n";
    for (const [start, end, added] of splices.toSorted((a, b) => a[0] - b[0]).reverse()) {
      text = text.slice(0, start) + added.replaceAll("\n", lineEnd) + text.slice(end);
    }
    this.bytes = encodeText(text, this.file.format);
    this.file = parseYaml(this.bytes, this.path, "invalid-manifest");
    this.targets = aliasTargets(this.file);
  }
}

const split = (path: EditPath) => [path.slice(0, -1), path.at(-1) ?? ""] as const;

const keyText = (key: ParsedNode) => (isScalar(key) ? key.source.trim() : "");

const memberOf = (collection: Collection, step: string | number): Member | undefined =>
  isMap(collection)
    ? collection.items.find(({ key }) => keyText(key) === step)
    : collection.items[Number(step)];

function indentationUnit(file: YamlFile): string {
  if (file.isJson) return /^[ \t]+(?=")/m.exec(file.text)?.[0] ?? "";
  const columnOf = (node: ParsedNode) => file.locate(node.range[0]).column ?? 1;
  const root = file.tree.contents;
  const nested = isMap(root) && root.items.find(({ value }) => isMap(value) && !value.flow);
  return " ".repeat(
    nested && nested.value ? Math.max(1, columnOf(nested.value) - columnOf(nested.key)) : 2,
  );
}
