// ball.out, where a record of what each part last wrote tells our stale files from the user's.
import { existsSync, lstatSync, realpathSync, rmdirSync, unlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import type { OutputFile } from "../support/file-tree.ts";
import { fileError, readTextIfPresent, writeIfChanged } from "../support/files.ts";
import { removeAbandonedFiles, withFolderLock } from "../support/folder-lock.ts";
import { isRecord } from "../support/json.ts";
import { containedPath } from "../support/paths.ts";
import { compareText } from "../support/text.ts";

export const OUTPUT_FOLDER = "ball.out";

const RECORD_FILE = ".ball-files.json";

/** The whole new content of some parts, such as `js`, with paths relative to ball.out. */
export type OutputParts = ReadonlyMap<string, readonly OutputFile[]>;

/** Absolute paths. */
export interface OutputChanges {
  /** Every file of the parts, and the record, whether or not it had to be rewritten. */
  readonly files: readonly string[];
  readonly written: readonly string[];
  readonly removed: readonly string[];
}

/** Brings the given parts up to date, and leaves every other file alone. */
export const updateOutput = (projectFolder: string, parts: OutputParts): Promise<OutputChanges> =>
  updateFolder(join(projectFolder, OUTPUT_FOLDER), parts);

/** The paths that earlier updates of the folder wrote. */
export const ownFilesIn = (folder: string): Set<string> =>
  new Set([...readRecord(folder).values()].flat());

/** The same as `updateOutput`, for a folder of any name. */
export function updateFolder(folder: string, parts: OutputParts): Promise<OutputChanges> {
  return withFolderLock(folder, () => {
    const record = readRecord(folder);
    const before = [...record.values()].flat();
    for (const [part, files] of parts) record.set(part, files.map(({ path }) => path).sort());
    const current = new Set([...record.values()].flat());

    // In this order, a run that is killed leaves no file of ours that the record lacks.
    const removed = before.filter((path) => !current.has(path) && removeInside(folder, path));
    const files = [recordFile(record), ...[...parts.values()].flat()];
    for (const parent of new Set(files.map(({ path }) => dirname(join(folder, path))))) {
      if (existsSync(parent)) removeAbandonedFiles(parent);
    }
    const written = files.filter(({ path, content }) =>
      writeIfChanged(join(folder, path), content),
    );
    return {
      files: files.map(({ path }) => join(folder, path)),
      written: written.map(({ path }) => join(folder, path)),
      removed: removed.map((path) => join(folder, path)),
    };
  });
}

function recordFile(record: ReadonlyMap<string, readonly string[]>): OutputFile {
  const parts = [...record]
    .filter(([, paths]) => paths.length > 0)
    .sort(([a], [b]) => compareText(a, b));
  return { path: RECORD_FILE, content: `${JSON.stringify(Object.fromEntries(parts), null, 2)}\n` };
}

/** A damaged record costs at most some stale files that stay. */
function readRecord(folder: string): Map<string, readonly string[]> {
  const text = readTextIfPresent(join(folder, RECORD_FILE)) ?? "{}";
  let record: unknown;
  try {
    record = JSON.parse(text);
  } catch {
    return new Map();
  }
  const isContained = (path: unknown) => typeof path === "string" && containedPath(path) === path;
  return new Map(
    Object.entries(isRecord(record) ? record : {}).map(([part, paths]) => [
      part,
      Array.isArray(paths) ? paths.filter(isContained) : [],
    ]),
  );
}

/** Removes a file and the folders that it leaves empty, unless a link leads to it. */
function removeInside(folder: string, path: string): boolean {
  const root = realpathSync(folder);
  const file = join(root, path);
  if (!existsSync(file) || realpathSync(file) !== file || !lstatSync(file).isFile()) return false;
  try {
    unlinkSync(file);
  } catch (error) {
    throw fileError("remove", file, error);
  }
  let parent = dirname(file);
  while (parent !== root && removeIfEmpty(parent)) parent = dirname(parent);
  return true;
}

function removeIfEmpty(folder: string): boolean {
  removeAbandonedFiles(folder);
  try {
    rmdirSync(folder);
    return true;
  } catch {
    return false;
  }
}
