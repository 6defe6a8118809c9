// The one writer of a registry's folder, for `ball publish` and the server alike. A module is on
// the disk before the index that names it, and an index is replaced in one step.
import { join } from "node:path";
import { flushFolder, writeAtomically, writeIfChanged } from "../../support/files.ts";
import { removeAbandonedFiles, withFolderLock } from "../../support/folder-lock.ts";
import { npmVersions } from "../versions/npm.ts";
import { readIndex } from "./folder.ts";
import {
  type IndexEntry,
  indexPath,
  modulePath,
  MODULES,
  type PackageIndex,
  PACKAGES,
  Refusal,
} from "./protocol.ts";
import { checkNameAndVersion, type Upload } from "./upload.ts";

export interface ReleaseName {
  readonly name: string;
  readonly version: string;
}

/** "unchanged" when the same content was already there under that version. */
export type PublishOutcome = "published" | "unchanged";

const DURABLE = { durable: true };

/** `user` is whom a server knows the caller as. Whoever can write to the folder needs none. */
export class FolderWriter {
  private isSwept = false;

  constructor(private readonly folder: string) {}

  async publish(release: ReleaseName, upload: Upload, user?: string): Promise<PublishOutcome> {
    const { name, version } = checkNameAndVersion(release);
    const { file, description, ...facts } = upload;
    return withFolderLock(join(this.folder, PACKAGES, name), () => {
      const index = this.indexFor(name, user) ?? { name, versions: [] };
      const existing = entryOf(index, version);
      if (existing && existing.integrity !== upload.integrity) {
        throw new Refusal(
          409,
          `${name} ${existing.version} is already published with other content`,
          "a version never changes: raise `version` in ball.yaml",
        );
      }
      writeIfChanged(join(this.folder, modulePath(upload.integrity)), file, DURABLE);
      this.sweepOnce();
      if (existing) return "unchanged";
      const entry = { version, ...facts, published: new Date().toISOString(), yanked: false };
      const versions = [...index.versions, entry].sort((a, b) =>
        npmVersions.compare(a.version, b.version),
      );
      this.write(name, {
        ...index,
        description: versions.at(-1) === entry ? description || undefined : index.description,
        owner: index.owner ?? user,
        versions,
      });
      // The folders that a first version creates must survive a power cut too.
      if (versions.length === 1) {
        for (const each of [PACKAGES, "v1", "."]) flushFolder(join(this.folder, each));
      }
      return "published";
    });
  }

  async setYanked(release: ReleaseName, yanked: boolean, user?: string): Promise<void> {
    const { name, version } = checkNameAndVersion(release);
    const find = () => {
      const index = this.indexFor(name, user);
      const entry = index && entryOf(index, version);
      if (index && entry) return { index, entry };
      const newest = index?.versions.at(-1)?.version;
      throw new Refusal(
        404,
        `${name} ${version} is not published`,
        newest ? `the newest version is ${newest}` : "check the name, and BALL_REGISTRY",
      );
    };
    // Taking the lock would create the package's folder.
    find();
    await withFolderLock(join(this.folder, PACKAGES, name), () => {
      const { index, entry } = find();
      this.write(name, {
        ...index,
        versions: index.versions.map((each) => (each === entry ? { ...each, yanked } : each)),
      });
    });
  }

  private indexFor(name: string, user: string | undefined): PackageIndex | undefined {
    const index = readIndex(this.folder, name)?.index;
    if (user === undefined || (index?.owner ?? user) === user) return index;
    throw new Refusal(
      403,
      `${name} belongs to ${index?.owner}, not to ${user}`,
      "use the owner's token, or publish under another name",
    );
  }

  private write(name: string, index: PackageIndex): void {
    writeAtomically(join(this.folder, indexPath(name)), `${JSON.stringify(index)}\n`, DURABLE);
  }

  private sweepOnce(): void {
    if (!this.isSwept) removeAbandonedFiles(join(this.folder, MODULES));
    this.isSwept = true;
  }
}

// Versions that differ only in build metadata are one version to the solver.
const entryOf = ({ versions }: PackageIndex, version: string): IndexEntry | undefined =>
  versions.find((entry) => npmVersions.compare(entry.version, version) === 0);
