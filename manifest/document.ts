// A YAML file as plain data, which remembers where each value stood.
import {
  type Alias,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  type ParsedNode,
  visit,
  type YAMLMap,
} from "yaml";
import { BallError, type Location } from "../support/errors.ts";
import { isRecord, type JsonRecord } from "../support/json.ts";
import { LIMITS, overLimit } from "../support/limits.ts";
import { misreadOffset } from "../support/text.ts";
import type { YamlFile } from "./yaml-syntax.ts";

export type DataPath = readonly PropertyKey[];

export interface DataDocument {
  /** Trimmed text, null, arrays and records, with aliases and merge keys expanded. */
  readonly data: unknown;
  /** Of the value or its key; for a path that is absent, of the nearest parent. */
  locate(path: DataPath, part?: "key" | "value"): Location;
  error(path: DataPath, message: string, hint: string, part?: "key" | "value"): BallError;
}

/** Gives a key's usual spelling, or undefined to leave the entry out. */
export type KeySpelling = (key: string, parent: DataPath, hasAnchor: boolean) => string | undefined;

const MAX_DEPTH = 64;

export function readDocument(file: YamlFile, spell: KeySpelling = (key) => key): DataDocument {
  const offsets = new Map<string, { key: number; value: number }>();
  const idOf = (path: DataPath) => path.join("\0");
  let anchored: Map<Alias, ParsedNode | undefined> | undefined;
  let expansions = 0;

  function expand(alias: Alias.Parsed): ParsedNode {
    const [offset] = alias.range;
    if (++expansions > LIMITS.yamlAliases) {
      const { message, hint } = overLimit("this file", "yamlAliases");
      throw new BallError("limit", message, { hint, location: file.locate(offset) });
    }
    const target = (anchored ??= aliasTargets(file)).get(alias);
    if (!target) {
      throw file.error(
        offset,
        `no anchor &${alias.source} stands before this alias`,
        "define it, or put the value in quotes",
      );
    }
    if (offset >= target.range[0] && offset < target.range[1]) {
      throw file.error(offset, `*${alias.source} is inside its own anchor`, "write the value out");
    }
    return target;
  }

  function read(node: ParsedNode | null, path: DataPath): unknown {
    if (node === null) return null;
    if (path.length > MAX_DEPTH) {
      throw file.error(
        node.range[0],
        `the file nests deeper than ${MAX_DEPTH} levels`,
        "flatten it",
      );
    }
    if (isAlias(node)) return read(expand(node), path);
    if (isMap(node)) return readMap(node, path);
    if (isSeq(node)) {
      return node.items.map((item, index) => {
        offsets.set(idOf([...path, index]), { key: item.range[0], value: item.range[0] });
        return read(item, [...path, index]);
      });
    }
    const text = String(node.source).trim();
    if (misreadOffset(text, file.format) !== undefined) {
      throw file.error(
        node.range[0],
        "this text is in an unknown encoding",
        "save the file as UTF-8",
      );
    }
    return node.type === "PLAIN" && /^(|~|null|Null|NULL)$/.test(text) ? null : text;
  }

  function readMap(map: YAMLMap.Parsed, path: DataPath): JsonRecord {
    const record: JsonRecord = {};
    const seen = new Map<string, number>();
    // Merged entries are read first, so that the mapping's own replace them.
    for (const { value } of map.items.filter(({ key }) => isMergeKey(key))) {
      for (const source of isSeq(value) ? value.items.toReversed() : [value]) {
        const merged = read(source, path);
        if (!isRecord(merged)) {
          throw file.error(
            (source ?? map).range[0],
            "`<<` merges only mappings",
            "give it an alias of one",
          );
        }
        Object.assign(record, merged);
      }
    }
    for (const { key, value } of map.items.filter((pair) => !isMergeKey(pair.key))) {
      const [offset] = key.range;
      const written = read(key, path);
      if (typeof written !== "string" || written === "__proto__") {
        throw file.error(offset, "this cannot be a key", "write a name before the colon");
      }
      const name = spell(written, path, value?.anchor !== undefined);
      if (name === undefined) continue;
      const first = seen.get(name);
      if (first !== undefined) {
        throw file.error(
          offset,
          `duplicate key "${written}"`,
          `it is also on line ${file.locate(first).line}: keep one of the two`,
        );
      }
      seen.set(name, offset);
      offsets.set(idOf([...path, name]), { key: offset, value: value?.range[0] ?? offset });
      record[name] = read(value, [...path, name]);
    }
    return record;
  }

  function offsetOf(path: DataPath, part: "key" | "value" = "value"): number {
    if (path.length === 0) return file.tree.contents?.range[0] ?? 0;
    return offsets.get(idOf(path))?.[part] ?? offsetOf(path.slice(0, -1), "key");
  }

  return {
    data: read(file.tree.contents, []),
    locate: (path, part) => file.locate(offsetOf(path, part)),
    error: (path, message, hint, part) => file.error(offsetOf(path, part), message, hint),
  };
}

export const isMergeKey = (key: unknown): boolean =>
  isScalar(key) && key.type === "PLAIN" && key.source === "<<";

/** What each alias stands for: the latest anchor of its name. */
export function aliasTargets({ tree }: YamlFile): Map<Alias, ParsedNode | undefined> {
  const anchors = new Map<string, ParsedNode>();
  const targets = new Map<Alias, ParsedNode | undefined>();
  visit(tree, {
    Node(_key, node) {
      if (isAlias(node)) targets.set(node, anchors.get(node.source));
      else if (node.anchor) anchors.set(node.anchor, node as ParsedNode);
    },
  });
  return targets;
}
