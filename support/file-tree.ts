/** Read-only files with `/`-separated relative paths: an archive, a commit or a folder. */
export interface FileTree {
  paths(): readonly string[];
  read(path: string): Uint8Array | undefined;
}

export const fileTreeOf = (files: ReadonlyMap<string, Uint8Array>): FileTree => ({
  paths: () => [...files.keys()],
  read: (path) => files.get(path),
});

/** A file to be written, as data. The path is relative and `/`-separated. */
export interface OutputFile {
  readonly path: string;
  readonly content: string | Uint8Array;
}
