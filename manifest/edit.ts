// Edits of ball.yaml and ball.manifest.json, from bytes to bytes. Each changes only its own lines.
import { isDeepStrictEqual } from "node:util";
import { BallError, isBallError } from "../support/errors.ts";
import { closestName } from "../support/suggest.ts";
import type { Dependency, SourceRequest } from "./dependency.ts";
import { importForm, longForm, shortForm, sourceKeys } from "./entry-forms.ts";
import type { Manifest } from "./manifest.ts";
import { isAlias } from "./names.ts";
import { parseManifest } from "./parse.ts";
import { checkSource, formatSource } from "./spec.ts";
import { snakeCase } from "./spelling.ts";
import { type EditPath, Editor } from "./splice/editor.ts";
import { isMapping, type Item, itemsOf, type Mapping } from "./splice/render.ts";

/**
 * Adds a dependency. An alias that is already there keeps its place and form and, while it names
 * the same package, its other keys. With the other value of `dev` it moves to the other section.
 */
export function setDependency(
  bytes: Uint8Array,
  path: string,
  dependency: Dependency,
  { dev = false } = {},
): Uint8Array {
  const { alias, source } = dependency;
  checkSource(source);
  if (!isAlias(alias)) {
    throw new BallError("usage", `${JSON.stringify(alias)} cannot be an alias`, {
      hint: "choose a name with no spaces or colons",
    });
  }
  return edit(bytes, path, alias, (editor, manifest) => {
    const other = entryPath(editor, !dev, alias);
    const old = dependencyNamed(manifest, alias);
    if (other) {
      const moved = editor.take(other);
      const isSameForm = (moved.key === undefined) === isList(editor, dev);
      if (isSameForm) append(editor, dev, moved);
      else if (old) append(editor, dev, newItem(editor, dev, old));
    }
    const entry = entryPath(editor, dev, alias);
    if (entry) change(editor, entry, old, dependency);
    else append(editor, dev, newItem(editor, dev, dependency));
  });
}

export function removeDependency(bytes: Uint8Array, path: string, alias: string): Uint8Array {
  return edit(bytes, path, alias, (editor, manifest) => {
    editor.take(existingEntry(editor, manifest, alias));
  });
}

export function setRange(
  bytes: Uint8Array,
  path: string,
  alias: string,
  range: string,
): Uint8Array {
  return edit(bytes, path, alias, (editor, manifest) => {
    const entry = existingEntry(editor, manifest, alias);
    const old = dependencyNamed(manifest, alias);
    if (old?.source.kind !== "registry") {
      throw new BallError("usage", `"${alias}" does not come from a registry, so it has no range`, {
        hint: "change its source with `ball add`",
      });
    }
    change(editor, entry, old, { alias, source: { ...old.source, range } });
  });
}

/** Reads the result back, so that a layout which the splices mishandle can never be saved. */
function edit(
  bytes: Uint8Array,
  path: string,
  alias: string,
  work: (editor: Editor, manifest: Manifest) => void,
): Uint8Array {
  const before = parseManifest(bytes, path);
  const editor = new Editor(bytes, path);
  let cause: unknown;
  try {
    work(editor, before);
    if (
      isDeepStrictEqual(allBut(alias, parseManifest(editor.bytes, path)), allBut(alias, before))
    ) {
      return editor.bytes;
    }
  } catch (error) {
    if (!isBallError(error, "invalid-manifest")) throw error;
    cause = error;
  }
  throw new BallError(
    "invalid-manifest",
    `cannot change "${alias}" without disturbing the rest of the file`,
    {
      location: dependencyNamed(before, alias)?.location ?? { file: path },
      hint: "make this change in an editor",
      cause,
    },
  );
}

const allBut = (alias: string, manifest: Manifest): unknown =>
  JSON.parse(
    JSON.stringify(manifest, (key, value: unknown) => {
      if (key === "location") return undefined;
      if (
        !["dependencies", "devDependencies", "inlineImports"].includes(key) ||
        !Array.isArray(value)
      ) {
        return value;
      }
      const named = (each: { alias?: string; name?: string }) => each.alias ?? each.name ?? "";
      return Object.fromEntries(
        value.filter((each) => named(each) !== alias).map((each) => [named(each), each]),
      );
    }),
  );

function change(
  editor: Editor,
  entry: EditPath,
  old: Dependency | undefined,
  next: Dependency,
): void {
  const [section, step] = [entry.slice(0, 1), entry[1]];
  const written = editor.get(entry);
  const isSamePackage = old !== undefined && identity(old.source) === identity(next.source);
  if (!isMapping(written)) {
    // A spec that is spelled out stays so: only what follows its `@` changes.
    const range = old?.source.kind === "registry" ? `@${old.source.range}` : undefined;
    const short = shortForm(next);
    const keepsSpelling =
      isSamePackage && short && range && typeof written === "string" && written.endsWith(range);
    const newRange = next.source.kind === "registry" && next.source.range;
    const value =
      keepsSpelling && newRange ? `${written.slice(0, -range.length)}@${newRange}` : short;
    editor.set(section, String(step), value ?? longForm(next));
  } else if (isSamePackage) {
    patchSource(editor, entry, old.source, next.source);
    if (next.integrity) editor.set(entry, "integrity", next.integrity);
  } else {
    const keys = typeof step === "number" ? importForm(next) : longForm(next);
    for (const { key = "", value } of itemsOf(keys)) editor.set(entry, key, value);
    for (const key of Object.keys(written)) {
      if (keys[key] === undefined && key !== "metadata") editor.take([...entry, key]);
    }
  }
}

/** Changes the keys that differ where they stand: in the entry, or under its `git` or `registry`. */
function patchSource(
  editor: Editor,
  entry: EditPath,
  old: SourceRequest,
  next: SourceRequest,
): void {
  const holder = keyIn(
    editor,
    entry,
    { registry: "registry", git: "git", url: "http", path: "" }[next.kind],
  );
  const places =
    holder && isMapping(editor.get([...entry, holder])) ? [[...entry, holder], entry] : [entry];
  const oldKeys = sourceKeys(old);
  for (const [name, value] of Object.entries(sourceKeys(next))) {
    if (isDeepStrictEqual(value, oldKeys[name])) continue;
    const place = places.find((each) => keyIn(editor, each, name)) ?? (places[0] as EditPath);
    const key = keyIn(editor, place, name) ?? name;
    if (value !== undefined) editor.set(place, key, value);
    else if (next.kind === "registry" && name === "version") editor.set(place, key, "");
    else if (next.kind === "git") editor.take([...place, key]);
  }
}

/** What stays the same when a dependency is added again at another version. */
function identity(source: SourceRequest): string {
  if (source.kind === "git") return `git:${source.url}`;
  return formatSource(source.kind === "registry" ? { ...source, range: "" } : source);
}

/** Written like the entry above it. */
function newItem(editor: Editor, dev: boolean, dependency: Dependency): Item {
  if (isList(editor, dev)) return { value: importForm(dependency), blockLevels: 2 };
  const section = sectionKey(editor, dev) ?? "";
  const entries = editor.get([section]);
  const above = isMapping(entries) ? itemsOf(entries).at(-1) : undefined;
  const isShort =
    dependency.source.kind === "registry" &&
    (dependency.source.registry === "ball" || !isMapping(above?.value));
  return {
    key: dependency.alias,
    value: (isShort ? shortForm(dependency) : undefined) ?? longForm(dependency),
    blockLevels: editor.isBlockMapping([section, above?.key ?? ""]) ? 2 : 0,
  };
}

function append(editor: Editor, dev: boolean, item: Item): void {
  const section = sectionKey(editor, dev);
  const { isJson } = editor.style;
  const key = section ?? (dev ? (isJson ? "devDependencies" : "dev_dependencies") : "dependencies");
  if (!section) editor.append([], { key, value: isJson ? [] : {} });
  editor.append([key], item);
}

function isList(editor: Editor, dev: boolean): boolean {
  const entries = editor.get([sectionKey(editor, dev) ?? ""]);
  return Array.isArray(entries) || (editor.style.isJson && !isMapping(entries));
}

function entryPath(editor: Editor, dev: boolean, alias: string): EditPath | undefined {
  const section = sectionKey(editor, dev) ?? "";
  const entries = editor.get([section]);
  if (!Array.isArray(entries)) {
    return editor.get([section, alias]) === undefined ? undefined : [section, alias];
  }
  const index = entries.findIndex((entry) => (entry as Mapping).name === alias);
  return index < 0 ? undefined : [section, index];
}

function existingEntry(editor: Editor, manifest: Manifest, alias: string): EditPath {
  const entry = entryPath(editor, false, alias) ?? entryPath(editor, true, alias);
  if (entry) return entry;
  const all = [...manifest.dependencies, ...manifest.devDependencies];
  const byPackage = all.find(
    ({ source }) =>
      source.kind === "registry" && [source.package, identity(source)].includes(alias),
  );
  const meant =
    byPackage?.alias ??
    closestName(
      alias,
      all.map((each) => each.alias),
    );
  throw new BallError("not-found", `the manifest has no dependency "${alias}"`, {
    hint: meant ? `did you mean "${meant}"?` : "`ball tree --depth 1` lists the dependencies",
  });
}

const dependencyNamed = ({ dependencies, devDependencies }: Manifest, alias: string) =>
  [...dependencies, ...devDependencies].find((each) => each.alias === alias);

const sectionKey = (editor: Editor, dev: boolean) =>
  keyIn(editor, [], dev ? "dev_dependencies" : "dependencies");

/** How the mapping at a path spells a key, if it has it. */
const keyIn = (editor: Editor, path: EditPath, name: string) =>
  editor.keys(path).find((key) => snakeCase(key) === name);
