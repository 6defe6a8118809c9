// The folder's indexes, kept parsed in memory. Each use checks the file, since `ball publish` or a
// second server may write to the same folder.
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { isPackageName } from "../manifest/names.ts";
import { integrityOfBytes } from "../proto/integrity.ts";
import { recordOf, recordsOf, textOf } from "../registry-adapters/listing-fields.ts";
import { readIndex } from "../registry-adapters/native/folder.ts";
import { indexPath, type PackageIndex, PACKAGES } from "../registry-adapters/native/protocol.ts";
import { isBallError } from "../support/errors.ts";
import { compareText } from "../support/text.ts";

export interface CatalogEntry {
  readonly index: PackageIndex;
  readonly bytes: Buffer;
  readonly etag: string;
  /** The packages of this registry that any version imports. */
  readonly needs: readonly string[];
}

export class Catalog {
  private readonly cache = new Map<string, CatalogEntry & { stamp: string }>();

  constructor(readonly folder: string) {}

  /** Undefined for any name that is not a package here, whatever it holds. */
  get(spelling: string): CatalogEntry | undefined {
    const name = spelling.toLowerCase();
    const cached = this.cache.get(name);
    if (!cached && !isPackageName("ball", name)) return undefined;
    const stats = statSync(join(this.folder, indexPath(name)), { throwIfNoEntry: false });
    if (!stats) return undefined;
    const stamp = `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
    if (cached?.stamp === stamp) return cached;
    const file = readIndex(this.folder, name);
    if (!file) return undefined;
    const entry = {
      ...file,
      stamp,
      etag: `"${integrityOfBytes(file.bytes)}"`,
      needs: needsOf(file.index),
    };
    this.cache.set(name, entry);
    return entry;
  }

  /** For answers about many packages, which one damaged index must not spoil. Null for that one. */
  getIfWhole(name: string): CatalogEntry | undefined | null {
    try {
      return this.get(name);
    } catch (error) {
      if (isBallError(error)) return null;
      throw error;
    }
  }

  names(): string[] {
    const packages = join(this.folder, PACKAGES);
    if (!existsSync(packages)) return [];
    const folders = readdirSync(packages, { withFileTypes: true }).filter((each) => !each.isFile());
    return folders.map(({ name }) => name).sort(compareText);
  }
}

/** The package of the same registry that an index's import asks for, if it does. */
function ownPackageIn(moduleImport: unknown): string | undefined {
  const { name, registry: source } = recordOf(moduleImport);
  const { registry = "REGISTRY_UNSPECIFIED", registryUrl, package: packageName } = recordOf(source);
  return source && registry === "REGISTRY_UNSPECIFIED" && !registryUrl
    ? (textOf(packageName) ?? textOf(name))?.toLowerCase()
    : undefined;
}

const needsOf = ({ versions }: PackageIndex) => [
  ...new Set(
    versions.flatMap(({ imports }) =>
      recordsOf(imports).flatMap((each) => ownPackageIn(each) ?? []),
    ),
  ),
];
