import { existsSync, readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { readFileIfPresent } from "../support/files.ts";
import { removeAbandonedFiles } from "../support/folder-lock.ts";
import { sha256 } from "../support/hash.ts";
import { cacheFolder, modulesFolder, recordsFolder } from "./layout.ts";
import { claimedHash } from "./module-folder.ts";
import { checkedValue } from "./record-cache.ts";

export interface Verification {
  readonly checked: number;
  /** They were removed, and are fetched again when next needed. */
  readonly damaged: readonly string[];
}

export interface Pruning {
  readonly removed: number;
  readonly bytes: number;
}

export function verifyStore(ballHome: string): Verification {
  const modules = filesIn(
    modulesFolder(ballHome),
    (name, bytes) => sha256(bytes) === claimedHash(name),
  );
  const records = filesIn(
    recordsFolder(ballHome),
    (name, bytes) => checkedValue(name, bytes) !== undefined,
  );
  const files = [...modules, ...records];
  const damaged = files.filter(({ isWhole }) => !isWhole).map(({ path }) => path);
  for (const path of damaged) rmSync(path, { force: true, recursive: true });
  return { checked: files.length, damaged };
}

/** Removes the modules, records and git mirrors that were last used before `cutoff`. */
export function pruneStore(ballHome: string, cutoff: Date): Pruning {
  const cache = cacheFolder(ballHome);
  const folders = [modulesFolder(ballHome), ...namesIn(cache).map((name) => join(cache, name))];
  const stale = folders
    .flatMap((folder) => namesIn(folder).map((name) => join(folder, name)))
    .map((path) => ({ path, ...usage(path) }))
    .filter(({ lastUsed }) => lastUsed < cutoff.getTime());
  for (const { path } of stale) rmSync(path, { force: true, recursive: true });
  return { removed: stale.length, bytes: stale.reduce((sum, { bytes }) => sum + bytes, 0) };
}

function filesIn(folder: string, check: (name: string, bytes: Buffer) => boolean) {
  if (existsSync(folder)) removeAbandonedFiles(folder);
  return namesIn(folder)
    .filter((name) => !name.startsWith("."))
    .map((name) => {
      const path = join(folder, name);
      const bytes = isFolder(path) ? undefined : readFileIfPresent(path);
      return { path, isWhole: bytes !== undefined && check(name, bytes) };
    });
}

// A folder's own access time says nothing: listing it here would count as a use.
function usage(path: string): { lastUsed: number; bytes: number } {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return { lastUsed: 0, bytes: 0 };
  if (!stats.isDirectory()) {
    return { lastUsed: Math.max(stats.atimeMs, stats.mtimeMs), bytes: stats.size };
  }
  return namesIn(path)
    .map((name) => usage(join(path, name)))
    .reduce((a, b) => ({ lastUsed: Math.max(a.lastUsed, b.lastUsed), bytes: a.bytes + b.bytes }), {
      lastUsed: stats.mtimeMs,
      bytes: 0,
    });
}

const isFolder = (path: string) =>
  statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;

const namesIn = (folder: string) => (isFolder(folder) ? readdirSync(folder) : []);
