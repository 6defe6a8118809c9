// Archives whose bytes depend on their files alone: not on the clock, the owner or the Node release.
import { gzipSync, zipSync } from "fflate";
import { Header, Pax } from "tar";
import { bytesOf, type OutputFile } from "../../support/file-tree.ts";

const TAR_BLOCK = 512;
const FILE_MODE = 0o644;
const REGULAR_FILE = 0o100000;
const UNIX = 3;

export function zipOf(files: readonly OutputFile[]): Uint8Array {
  return zipSync(Object.fromEntries(files.map((file) => [file.path, bytesOf(file)])), {
    // A zip holds local time, so a local date gives the same bytes in every time zone.
    mtime: new Date(2000, 0, 1, 12),
    os: UNIX,
    attrs: (REGULAR_FILE | FILE_MODE) << 16,
  });
}

export function tarballOf(files: readonly OutputFile[]): Uint8Array {
  const blocks = files.flatMap((file) => {
    const { path } = file;
    const bytes = bytesOf(file);
    const mtime = new Date("2000-01-01T00:00:00Z");
    const header = new Header({
      path,
      type: "File",
      size: bytes.length,
      mode: FILE_MODE,
      uid: 0,
      gid: 0,
      mtime,
    });
    const block = Buffer.alloc(TAR_BLOCK);
    const needsLongName = header.encode(block);
    const padding = Buffer.alloc(-bytes.length & (TAR_BLOCK - 1));
    return [...(needsLongName ? [new Pax({ path, mtime }).encode()] : []), block, bytes, padding];
  });
  return gzipSync(Buffer.concat([...blocks, Buffer.alloc(2 * TAR_BLOCK)]), { mtime: 0 });
}
