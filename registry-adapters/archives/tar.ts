// Reads a tar archive in memory, in one synchronous pass: tar's streams cost more than the work.
import { Header } from "tar/header";
import { Pax } from "tar/pax";
import { type FileTree, fileTreeOf } from "../../support/file-tree.ts";
import { LIMITS, overLimit } from "../../support/limits.ts";
import { entryPath, readingArchive } from "./entries.ts";
import { gunzip, isGzip } from "./gzip.ts";

const BLOCK = 512;
const REGULAR_TYPES = ["File", "OldFile", "ContiguousFile"];

/** The regular files of a tar or tar.gz. `topFolder` drops each path's first part. */
export function readTar(
  archive: Uint8Array,
  subject: string,
  { topFolder = false } = {},
): FileTree {
  return readingArchive(subject, () => {
    const tar = isGzip(archive) ? gunzip(archive, "unpackedBytes", subject) : Buffer.from(archive);
    const files = new Map<string, Uint8Array>();
    for (const { name, content } of regularFiles(tar, subject)) {
      const path = entryPath(name, subject);
      files.set(topFolder ? path.slice(path.indexOf("/") + 1) : path, content);
    }
    return fileTreeOf(files);
  });
}

function* regularFiles(tar: Buffer, subject: string): Generator<{ name: string; content: Buffer }> {
  if (tar.length < BLOCK) throw new Error("it is too short");
  let longName: string | undefined;
  let entries = 0;
  for (let offset = 0; offset + BLOCK <= tar.length;) {
    const { nullBlock, cksumValid, type, path = "", size = 0 } = new Header(tar, offset);
    if (nullBlock) return;
    if (!cksumValid || !(size >= 0)) throw new Error("an entry's header is damaged");
    if (++entries > LIMITS.archiveEntries) throw overLimit(subject, "archiveEntries");
    const content = tar.subarray(offset + BLOCK, offset + BLOCK + size);
    if (content.length < size) throw new Error("it ends in the middle of a file");
    offset += BLOCK + Math.ceil(size / BLOCK) * BLOCK;

    if (type === "ExtendedHeader") longName = Pax.parse(content.toString()).path?.toString();
    else if (type === "NextFileHasLongPath") longName = content.toString().split("\0", 1)[0];
    else {
      if (REGULAR_TYPES.includes(type)) yield { name: longName ?? path, content };
      longName = undefined;
    }
  }
}
