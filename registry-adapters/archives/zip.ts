// Reads wheels, jars and nupkgs. Only the files that are asked for are inflated.
import { unzipSync } from "fflate";
import type { FileTree } from "../../support/file-tree.ts";
import { LIMITS, overLimit } from "../../support/limits.ts";
import { entryPath, readingArchive } from "./entries.ts";

export function readZip(
  archive: Uint8Array,
  subject: string,
  decodeName = (name: string) => name,
): FileTree {
  const storedNames = new Map<string, string>();
  let [entries, unpacked] = [0, 0];
  readingArchive(subject, () =>
    unzipSync(archive, {
      filter({ name, originalSize }) {
        if (++entries > LIMITS.archiveEntries) throw overLimit(subject, "archiveEntries");
        unpacked += originalSize;
        if (unpacked > LIMITS.unpackedBytes) throw overLimit(subject, "unpackedBytes");
        if (name.endsWith("/")) return false;
        const path = entryPath(decodeName(name), subject);
        if (storedNames.has(path)) throw new Error(`it holds ${path} twice`);
        storedNames.set(path, name);
        return false;
      },
    }),
  );
  return {
    paths: () => [...storedNames.keys()],
    read(path) {
      const stored = storedNames.get(path);
      if (stored === undefined) return undefined;
      const filter = ({ name }: { name: string }) => name === stored;
      return readingArchive(subject, () => unzipSync(archive, { filter })[stored]);
    },
  };
}
