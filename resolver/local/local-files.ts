import { type Dirent, readdirSync, statSync } from "node:fs";
import { relative, resolve } from "node:path";
import { systemCode } from "../../support/errors.ts";
import { fileError, readFileIfPresent } from "../../support/files.ts";
import { sha256 } from "../../support/hash.ts";
import { toPosixPath } from "../../support/paths.ts";
import type { SourceFiles } from "./source-files.ts";

/** One look at the disk, and a digest of what was seen. */
export type Observation = readonly [kind: "read" | "list", path: string, digest: string];

/**
 * The user's own files, by path from one folder. It remembers all that it has shown, so that a
 * later check can tell whether a result computed from them still holds.
 */
export class LocalFiles implements SourceFiles {
  private readonly contents = new Map<string, Uint8Array | undefined>();
  private readonly listings = new Map<string, string[]>();

  constructor(readonly folder: string) {}

  read(path: string): Uint8Array | undefined {
    if (!this.contents.has(path)) {
      const absolute = this.describe(path);
      const isFile = statIfPresent(absolute)?.isFile();
      this.contents.set(path, isFile ? readFileIfPresent(absolute) : undefined);
    }
    return this.contents.get(path);
  }

  list(folder: string): readonly string[] {
    let names = this.listings.get(folder);
    if (!names) this.listings.set(folder, (names = listFolder(this.describe(folder))));
    return names;
  }

  describe(path: string): string {
    return resolve(this.folder, path);
  }

  pathOf(absolute: string): string {
    return toPosixPath(relative(this.folder, absolute)) || ".";
  }

  /** Takes note of a write of our own. */
  wrote(path: string, content: Uint8Array): void {
    this.contents.set(path, content);
  }

  observations(): Observation[] {
    return [
      ...[...this.contents.keys()].map((path) => this.observe("read", path)),
      ...[...this.listings.keys()].map((path) => this.observe("list", path)),
    ];
  }

  /** Whether these files, as this instance sees them, are what was observed. */
  matches(observations: readonly Observation[]): boolean {
    return observations.every(([kind, path, digest]) => this.observe(kind, path)[2] === digest);
  }

  private observe(kind: Observation[0], path: string): Observation {
    const seen = kind === "read" ? this.read(path) : this.list(path).join("\n");
    return [kind, path, seen === undefined ? "" : sha256(seen)];
  }
}

function listFolder(folder: string): string[] {
  let entries: Dirent[];
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    if (["ENOENT", "ENOTDIR"].includes(systemCode(error) ?? "")) return [];
    throw fileError("read", folder, error);
  }
  const isFolder = (entry: Dirent) =>
    entry.isDirectory() ||
    (entry.isSymbolicLink() && statIfPresent(resolve(folder, entry.name))?.isDirectory());
  return entries.map((entry) => (isFolder(entry) ? `${entry.name}/` : entry.name)).sort();
}

function statIfPresent(path: string) {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (["ENOTDIR", "ELOOP"].includes(systemCode(error) ?? "")) return undefined;
    throw fileError("read", path, error);
  }
}
