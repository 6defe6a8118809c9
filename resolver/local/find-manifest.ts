// Finding manifests without parsing them, which the up-to-date check cannot afford.
import { dirname, posix } from "node:path";
import { MANIFEST_NAMES } from "../../manifest/file-names.ts";
import { isBallError } from "../../support/errors.ts";
import { decodeText } from "../../support/text.ts";
import type { LocalFiles } from "./local-files.ts";
import type { SourceFiles } from "./source-files.ts";

export interface ManifestFile {
  readonly path: string;
  readonly bytes: Uint8Array;
}

export function manifestIn(files: SourceFiles, folder: string): ManifestFile | undefined {
  for (const name of MANIFEST_NAMES) {
    const path = posix.join(folder, name);
    const bytes = files.read(path);
    if (bytes) return { path, bytes };
  }
  return undefined;
}

/** The manifests above, nearest first, that may list members. The others are free to be broken. */
export function possibleWorkspacesAbove(files: LocalFiles): ManifestFile[] {
  const found: ManifestFile[] = [];
  for (let [up, folder] = ["..", files.folder]; dirname(folder) !== folder; up += "/..") {
    folder = dirname(folder);
    try {
      const manifest = manifestIn(files, up);
      if (manifest && decodeText(manifest.bytes).text.includes("workspace")) found.push(manifest);
    } catch (error) {
      if (!isBallError(error, "filesystem")) throw error;
    }
  }
  return found;
}
